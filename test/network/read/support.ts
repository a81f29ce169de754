import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../../lib/common/errors';
import { importSummary, loadNetwork } from '../../../lib/network/load';

export const folder = mkdtempSync(join(tmpdir(), 'routelab-formats-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export const load = (network, options = {}) => loadNetwork(network, { onNotice() {}, ...options });

/** The file has no extension unless it is given a name, so its format has to come from the content. */
export function read(content, options = {}, name = 'net') {
  writeFileSync(join(folder, name), content);
  return load(join(folder, name), options);
}

/** Each arc as "from>to:cost", sorted. */
export function arcsOf(graph) {
  const from = (node) =>
    graph.neighbours(node).map((arc) => `${graph.label(node)}>${graph.label(arc.node)}:${arc.weight}`);
  return [...Array(graph.nodes).keys()].flatMap(from).sort();
}

/** Checks all arcs of a graph. "A-B:3" stands for both directions, and "A>B:3" for one. */
export function assertLinks(graph, ...links) {
  const arcs = links.flatMap((link) => {
    const [, from, to, cost] = /^([^>]+?)-([^>]+):(.+)$/.exec(link) ?? [];
    return from ? [`${from}>${to}:${cost}`, `${to}>${from}:${cost}`] : [link];
  });
  assert.deepEqual(arcsOf(graph), arcs.sort());
}

export const noticesOf = (graph) => importSummary(graph).notices.join('\n');

export function assertRefused(action, pattern) {
  assert.throws(action, (error) => {
    assert.ok(error instanceof InputError, error.stack);
    assert.match(error.message, pattern);
    return true;
  });
}

/** What a user is told: the error, or else the notices. */
export function messageOf(action) {
  try {
    return noticesOf(action());
  } catch (error) {
    assert.ok(error instanceof InputError, error.stack);
    return error.message;
  }
}

/** The options that a message advises, from their form for code: `(cost: "hops" in code)`. */
export const adviceIn = (message) =>
  Object.fromEntries(
    Array.from(message.matchAll(/\((\w+): (\S+) in code\)/g), ([, key, value]) => [key, JSON.parse(value)]),
  );

/** By Floyd and Warshall, over the pairs that have a path. */
export function meanDistance(graph) {
  const nodes = [...Array(graph.nodes).keys()];
  const distances = nodes.map((from) =>
    nodes.map((to) => graph.weights[graph.findArc(from, to)] ?? Infinity),
  );
  for (const via of nodes)
    for (const row of distances)
      for (const to of nodes) row[to] = Math.min(row[to], row[via] + distances[via][to]);
  const found = distances.flatMap((row, from) =>
    row.filter((distance, to) => to !== from && distance < Infinity),
  );
  return found.reduce((sum, distance) => sum + distance) / found.length;
}
