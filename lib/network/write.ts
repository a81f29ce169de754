import { gzipSync } from 'node:zlib';
import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { writeFileSafely } from '../common/files';
import type { Graph } from '../graph/graph';
import type { LinkList } from '../graph/links';
import { guardFormula } from './formula';
import { csvWriter, entities } from './libraries';
import { toLinkList } from './to-link-list';

type Cell = string | number | null;

/** Text that could pass for a comment or a tuple, or hold another separator, is quoted too. */
export function toCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const guarded = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? guardFormula(cell) : cell)),
  );
  return csvWriter().stringify([header, ...guarded], { quoted_match: /^([#%(]|\/\/)|[;|]/ });
}

/** A column of zeros is read as no cost, so costs that are all zero are written as `-0`. */
function costCells({ weights }: LinkList): (number | string)[] {
  return weights.every((weight) => weight === 0) ? weights.map(() => '-0') : weights;
}

/** An isolated node is written as a link to itself, the only way in which an edge list can name it. */
function networkCsv(graph: Graph): string {
  const links = toLinkList(graph);
  const isDirected = links.length > 0 && links.isOneWay(0);
  const isLinked = new Uint8Array(graph.nodes);
  for (let link = 0; link < links.length; link++)
    isLinked[links.tails[link]] = isLinked[links.heads[link]] = 1;
  for (let node = 0; node < graph.nodes; node++) if (!isLinked[node]) links.addLink(node, node, 0);
  const costs = costCells(links);
  const direction = isDirected ? ['true'] : [];
  return toCsv(
    ['source', 'target', 'weight', ...(isDirected ? ['directed'] : [])],
    links.tails.map((tail, link) => [
      graph.label(tail),
      graph.label(links.heads[link]),
      costs[link],
      ...direction,
    ]),
  );
}

/** Labels serve as ids, which makes them the nodes' names in NetworkX. */
function networkGraphml(graph: Graph): string {
  const links = toLinkList(graph);
  const costs = costCells(links);
  const { coordinates, geographic, regions } = graph.details;
  const [x, y] = geographic ? ['Longitude', 'Latitude'] : ['x', 'y'];
  const ids = Array.from({ length: graph.nodes }, (_, node) => entities().escapeUTF8(graph.label(node)));
  const key = (name: string, domain: string, type: string): string =>
    `  <key id="${name}" for="${domain}" attr.name="${name}" attr.type="${type}"/>`;
  const data = (name: string, value: number | string = NaN): string =>
    Number.isNaN(value) ? '' : `<data key="${name}">${value}</data>`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...(coordinates ? [key(x, 'node', 'double'), key(y, 'node', 'double')] : []),
    ...(regions ? [key('region', 'node', 'long')] : []),
    key('weight', 'edge', 'double'),
    `  <graph edgedefault="${links.length > 0 && links.isOneWay(0) ? 'directed' : 'undirected'}">`,
    ...ids.map((id, node) => {
      const position = data(x, coordinates?.[2 * node]) + data(y, coordinates?.[2 * node + 1]);
      return `    <node id="${id}">${position}${data('region', regions?.[node])}</node>`;
    }),
    ...links.tails.map(
      (tail, link) =>
        `    <edge source="${ids[tail]}" target="${ids[links.heads[link]]}">${data('weight', costs[link])}</edge>`,
    ),
    '  </graph>',
    '</graphml>',
    '',
  ].join('\n');
}

/** The extension of a path to be written, without any `.gz`. */
export function checkExtension(path: string, known: readonly string[]): string {
  const extension = typeof path === 'string' && /\.(\w+?)(\.gz)?$/.exec(path.toLowerCase())?.[1];
  if (extension && known.includes(extension)) return extension;
  const endings = known.map((each) => `.${each}`).join(' or ');
  throw new InputError(
    `The name of the file must end in ${endings}, with or without .gz, and ${quote(path)} does not.`,
  );
}

/** Replaces a file in one step. A name ending in `.gz` is gzipped. */
export function writeText(path: string, text: string): void {
  writeFileSafely(path, /\.gz$/i.test(path) ? gzipSync(text) : text);
}

export function writeGraph(graph: Graph, path: string): void {
  const write = checkExtension(path, ['csv', 'graphml']) === 'csv' ? networkCsv : networkGraphml;
  writeText(path, write(graph));
}
