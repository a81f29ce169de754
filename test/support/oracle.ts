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
    length += graph.neighbours(at).find(({ node }) => node === tables[at][destination]).weight;
  }
  return { outcome: 'delivered', length };
}

export const isClose = (actual, expected, relative = 1e-9) =>
  actual === expected || Math.abs(actual - expected) <= relative * Math.abs(expected);
