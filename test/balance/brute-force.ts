// Every simple path, listed. Weights are compared in whole ten-thousandths, so ties are exact.

const exact = (weight) => Math.round(weight * 1e4);

const least = (items, key) => {
  const best = Math.min(...items.map(key));
  return items.filter((item) => key(item) === best);
};

/** The shortest paths of a pair with the fewest free arcs, as lists of nodes. */
export function shortestPaths(graph, source, destination) {
  const found = [];
  const extend = (nodes, cost, free) => {
    if (nodes.at(-1) === destination) return found.push({ nodes, cost, free });
    for (const { node, weight } of graph.neighbours(nodes.at(-1))) {
      if (!nodes.includes(node)) extend([...nodes, node], cost + exact(weight), free + Number(weight === 0));
    }
  };
  extend([source], 0, 0);
  return least(
    least(found, ({ cost }) => cost),
    ({ free }) => free,
  ).map(({ nodes }) => nodes);
}

export function extendedRoute(graph, identifiers, source, destination) {
  const sign = identifiers[source] < identifiers[destination] ? -1 : 1;
  let paths = least(
    shortestPaths(graph, source, destination),
    (path) => sign * path.reduce((sum, node) => sum + identifiers[node], 0),
  );
  for (let hop = 1; paths.length > 1; hop++) paths = least(paths, (path) => identifiers[path[hop]]);
  return paths[0] ?? [];
}

/** The textbook's loop, for graphs without free links. */
export function plainRoute(graph, identifiers, source, destination, rank = (node) => identifiers[node]) {
  const reached = new Map([[source, { cost: 0, path: [source] }]]);
  for (const settled = new Set(); settled.size < reached.size;) {
    const open = [...reached.keys()].filter((node) => !settled.has(node));
    const [next] = least(
      least(open, (node) => reached.get(node).cost),
      rank,
    );
    settled.add(next);
    for (const { node, weight } of graph.neighbours(next)) {
      const cost = reached.get(next).cost + exact(weight);
      if (cost < (reached.get(node)?.cost ?? Infinity))
        reached.set(node, { cost, path: [...reached.get(next).path, node] });
    }
  }
  return reached.get(destination)?.path ?? [];
}

/** Each path of a pair with its share, when every router splits evenly over its next hops. */
export function ecmpShares(graph, source, destination) {
  if (source === destination) return [{ path: [source], share: 1 }];
  const hops = [...new Set(shortestPaths(graph, source, destination).map((path) => path[1]))];
  return hops.flatMap((hop) =>
    ecmpShares(graph, hop, destination).map(({ path, share }) => ({
      path: [source, ...path],
      share: share / hops.length,
    })),
  );
}

export const pairsOf = (graph) =>
  [...Array(graph.nodes ** 2).keys()]
    .map((pair) => [Math.floor(pair / graph.nodes), pair % graph.nodes])
    .filter(([source, destination]) => source !== destination);

export const arcsOf = (graph, path) => path.slice(1).map((node, hop) => graph.findArc(path[hop], node));

/** The routes on each arc, from `{ path, share }` items. */
export function loadsOf(graph, routes) {
  const loads = new Array(graph.arcs).fill(0);
  for (const { path, share = 1 } of routes) for (const arc of arcsOf(graph, path)) loads[arc] += share;
  return loads;
}
