/** Both BFS algorithms as the thesis and its notes describe them. Returns the next hops. */
export function plainBfs(graph, source, onlyToNextLevel) {
  const [order, level] = [[source], new Map([[source, 0]])];
  for (const at of order) {
    for (const { node } of graph.neighbours(at)) {
      if (level.has(node)) continue;
      level.set(node, level.get(at) + 1);
      order.push(node);
    }
  }
  const cost = Array(graph.nodes).fill(Infinity);
  const nextHops = Array(graph.nodes).fill(-1);
  cost[source] = 0;
  for (const at of order) {
    for (const { node, weight } of graph.neighbours(at)) {
      if (onlyToNextLevel && level.get(node) !== level.get(at) + 1) continue;
      if (cost[at] + weight >= cost[node]) continue;
      cost[node] = cost[at] + weight;
      nextHops[node] = at === source ? node : nextHops[at];
    }
  }
  return nextHops;
}
