// Plain, slow versions that share nothing with lib/ but the graph.

/** Floyd and Warshall: `[source][destination]`, Infinity where there is no path. */
export function allDistances(graph) {
  const nodes = [...Array(graph.nodes).keys()];
  const distance = nodes.map((from) => nodes.map((to) => (from === to ? 0 : Infinity)));
  for (const from of nodes)
    for (const { node, weight } of graph.neighbours(from)) distance[from][node] = weight;
  for (const via of nodes) {
    for (const from of nodes) {
      for (const to of nodes)
        distance[from][to] = Math.min(distance[from][to], distance[from][via] + distance[via][to]);
    }
  }
  return distance;
}

/** Follows one packet through `tables[router][destination]`, which holds next hops or -1. */
export function followPacket(graph, tables, source, destination) {
  const seen = new Set();
  let length = 0;
  for (let at = source; at !== destination; at = tables[at][destination]) {
    if (seen.has(at)) return { outcome: 'loop', length };
    seen.add(at);
    if (tables[at][destination] < 0) return { outcome: 'dropped', length };
    length += graph.weights[graph.findArc(at, tables[at][destination])];
  }
  return { outcome: 'delivered', length };
}

export const isClose = (actual, expected, relative = 1e-9) =>
  actual === expected || Math.abs(actual - expected) <= relative * Math.abs(expected);

/** Section 3.4 the direct way: every packet on its own, every stretch in a list. */
export function directQuality(graph, tables, pairs = undefined) {
  const distance = allDistances(graph);
  const nodes = [...Array(graph.nodes).keys()];
  const counts = { unreachable: 0, loops: 0, dropped: 0, pairs: 0 };
  const [distances, stretches] = [[], []];
  for (const [source, destination] of pairs ?? nodes.flatMap((from) => nodes.map((to) => [from, to]))) {
    if (source === destination) continue;
    counts.pairs++;
    const shortest = distance[source][destination];
    if (shortest === Infinity) {
      counts.unreachable++;
      continue;
    }
    distances.push(shortest);
    const { outcome, length } = followPacket(graph, tables, source, destination);
    if (outcome !== 'delivered') counts[outcome === 'loop' ? 'loops' : 'dropped']++;
    else if (shortest > 0)
      stretches.push(isClose(length, shortest, 2 ** -40) ? 0 : (100 * (length - shortest)) / shortest);
  }
  stretches.sort((a, b) => a - b);
  const mean = (values) =>
    values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : null;
  const rank = (percent) => stretches[Math.ceil((percent * stretches.length) / 100) - 1] ?? null;
  return {
    ...counts,
    meanDistance: mean(distances),
    stretchAvgPct: mean(stretches),
    stretchMedianPct: rank(50),
    stretchP90Pct: rank(90),
    stretchMaxPct: rank(100),
  };
}
