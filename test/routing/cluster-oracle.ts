// Section 4.3 of the thesis, written plainly. A network is `{ nodes, arcs: [{ tail, head, weight }] }`.

export function plainNetwork(graph) {
  const arcs = [...Array(graph.nodes).keys()].flatMap((tail) =>
    graph.neighbours(tail).map(({ node, weight }) => ({ tail, head: node, weight })),
  );
  return { nodes: graph.nodes, arcs };
}

/** The cluster of each node, numbered in the order of their lowest nodes. */
export function plainClusters({ nodes, arcs }, cap) {
  const present = new Set(arcs.map(({ tail, head }) => `${tail} ${head}`));
  const twoWay = arcs.filter(({ tail, head }) => present.has(`${head} ${tail}`));
  const groupOf = Array.from({ length: nodes }, (_, node) => [node]);
  for (const { tail, head } of twoWay.sort((a, b) => a.weight - b.weight)) {
    if (groupOf[tail] === groupOf[head] || groupOf[tail].length + groupOf[head].length > cap) continue;
    const merged = [...groupOf[tail], ...groupOf[head]];
    for (const node of merged) groupOf[node] = merged;
  }
  const groups = [...new Set(groupOf)];
  return groupOf.map((group) => groups.indexOf(group));
}
