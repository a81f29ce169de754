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

/** The strongly connected parts of the given clusters, numbered in the order of their lowest nodes. */
export function plainSplit({ arcs }, labels) {
  const inside = arcs.filter(({ tail, head }) => labels[tail] === labels[head]);
  const reached = labels.map((_, node) => cheapestWays({ arcs: inside }, node));
  const lowest = reached.map((ways, node) =>
    reached.findIndex((back, other) => ways.has(other) && back.has(node)),
  );
  return lowest.map((node) => [...new Set(lowest)].indexOf(node));
}

/** Grown clusters as the manual defines them, with `light` as the heaviest link that a cluster grows over. */
export function plainGrown(network, cap, light) {
  const out = (node) => network.arcs.filter(({ tail }) => tail === node);
  const startOf = Array(network.nodes).fill(undefined);
  for (const start of startOf.keys()) {
    if (startOf[start] !== undefined) continue;
    for (let [level, size] = [[start], 0]; level.length > 0;) {
      for (const node of level) startOf[node] = start;
      size += level.length;
      const open = level
        .flatMap(out)
        .filter(
          ({ head, weight }) => startOf[head] === undefined && (weight <= light || out(head).length === 1),
        );
      level = [...new Set(open.map(({ head }) => head))];
      if (size === 1) level = level.slice(0, cap - 1);
      else if (size + level.length > Math.min(cap, 3 * size)) break;
    }
  }
  return plainSplit(network, startOf);
}

/** For each node, the cheapest way to it from `source` as `{ hops, length, first }`, by Bellman and Ford. */
function cheapestWays({ arcs }, source, search) {
  const ways = new Map([[source, { hops: 0, length: 0, first: undefined }]]);
  const beats = (a, b) => ((search === 'bfs-dag' && a.hops - b.hops) || a.length - b.length) < 0;
  for (let changed = true; changed;) {
    changed = false;
    for (const arc of arcs.filter(({ tail }) => ways.has(tail))) {
      const { hops, length, first } = ways.get(arc.tail);
      const way = { hops: hops + 1, length: length + arc.weight, first: first ?? arc };
      if (ways.has(arc.head) && !beats(way, ways.get(arc.head))) continue;
      ways.set(arc.head, way);
      changed = true;
    }
  }
  return ways;
}

/** The arc that `source` forwards along for each destination. Ties between paths are not defined. */
export function plainClusteredTable(network, cap, { inner, outer, levels }, source) {
  const destinations = [...Array(network.nodes).keys()];
  if (levels === 0) {
    const ways = cheapestWays(network, source, outer);
    return destinations.map((node) => ways.get(node)?.first);
  }
  const clusterOf = plainClusters(network, cap);
  const cheapest = new Map();
  for (const origin of network.arcs) {
    const [tail, head] = [clusterOf[origin.tail], clusterOf[origin.head]];
    if (tail === head || cheapest.get(`${tail} ${head}`)?.weight <= origin.weight) continue;
    cheapest.set(`${tail} ${head}`, { tail, head, weight: origin.weight, origin });
  }
  const reduced = { nodes: Math.max(...clusterOf) + 1, arcs: [...cheapest.values()] };
  const between = plainClusteredTable(reduced, cap, { inner, outer, levels: levels - 1 }, clusterOf[source]);
  const inside = network.arcs.filter(({ tail, head }) => clusterOf[tail] === clusterOf[head]);
  const within = cheapestWays({ arcs: inside }, source, inner);
  return destinations.map((node) => {
    if (clusterOf[node] === clusterOf[source]) return within.get(node).first;
    const exit = between[clusterOf[node]]?.origin;
    return exit && (exit.tail === source ? exit : within.get(exit.tail).first);
  });
}

/**
 * The cost that `clustered-transit` minimises, `[source][destination]`, from its definition. It takes a
 * network without leaves, and also says how many borders each router looks over.
 */
export function plainTransitCosts(network, cap) {
  const nodes = [...Array(network.nodes).keys()];
  const clusterOf = plainClusters(network, cap);
  const inside = network.arcs.filter(({ tail, head }) => clusterOf[tail] === clusterOf[head]);
  const exits = network.arcs.filter(({ tail, head }) => clusterOf[tail] !== clusterOf[head]);
  const within = nodes.map((node) => cheapestWays({ arcs: inside }, node));
  const innerLength = (from, to) => within[from].get(to)?.length ?? Infinity;
  const headsOf = (node) => inside.filter(({ tail }) => tail === node).map(({ head }) => head);
  const walks = nodes.map((node) => headsOf(node).length + headsOf(node).flatMap(headsOf).length);
  const hubOf = nodes.map(
    (node) =>
      nodes.filter((other) => clusterOf[other] === clusterOf[node]).sort((a, b) => walks[b] - walks[a])[0],
  );
  const hubArcs = exits.map(({ tail, head, weight }) => ({
    tail: hubOf[tail],
    head: hubOf[head],
    weight: innerLength(hubOf[tail], tail) + weight + innerLength(head, hubOf[head]),
  }));
  const fromHub = new Map([...new Set(hubOf)].map((hub) => [hub, cheapestWays({ arcs: hubArcs }, hub)]));
  const viaHubs = (from, to) =>
    innerLength(from, hubOf[from]) +
    (fromHub.get(hubOf[from]).get(hubOf[to])?.length ?? Infinity) +
    innerLength(hubOf[to], to);

  const borders = nodes.map((node) => {
    const near = new Set(
      exits.filter(({ tail }) => clusterOf[tail] === clusterOf[node]).map(({ head }) => clusterOf[head]),
    );
    return 12 * network.arcs.filter(({ tail }) => near.has(clusterOf[tail])).length <= network.arcs.length
      ? 2
      : 1;
  });
  const costs = nodes.map((source) => {
    let seen = nodes.map((node) => innerLength(source, node));
    for (let crossed = 0; crossed < borders[source]; crossed++) {
      const open = exits.filter(({ tail }) => seen[tail] < Infinity);
      seen = seen.map((held, to) =>
        Math.min(held, ...open.map(({ tail, head, weight }) => seen[tail] + weight + innerLength(head, to))),
      );
    }
    const inView = nodes.filter((node) => seen[node] < Infinity);
    return nodes.map((to) => Math.min(seen[to], ...inView.map((from) => seen[from] + viaHubs(from, to))));
  });
  return { costs, borders };
}
