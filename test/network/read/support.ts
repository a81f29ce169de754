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
