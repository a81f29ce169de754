import { quote } from '../../../common/checks';
import type { Attributes, ParsedNetwork } from '../parsed-network';
import type { Format } from './format';
import { lineOfItem, parseJson } from '../text/json';
import { findEnds } from '../table/column-names';
import { refuseOptions } from '../options';
import { readRows } from '../table/link-rows';
import { toDirection, toId } from '../table/link-table';

type Item = Record<string, unknown>;

const isItem = (value: unknown): value is Item =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Nodes take the positions below zero, and links those from zero on. */
const nodePosition = (index: number): number => -1 - index;

/** graphology keeps attributes under `attributes`, the others beside the id. */
function copyAttributes(item: Item, attributes: Attributes, index: number, skipped: readonly string[]): void {
  for (const name in item) {
    if (name === 'attributes' && isItem(item.attributes))
      copyAttributes(item.attributes, attributes, index, []);
    else if (!skipped.includes(name)) attributes.set(name, index, item[name]);
  }
}

/** Returns the ids in the order of the list. A node without one goes by its name or, failing that, its index. */
function readNodes(parsed: ParsedNetwork, nodes: readonly unknown[], endsAreNumbers: boolean): string[] {
  const hasKey = (key: string): boolean => nodes.some((node) => isItem(node) && key in node);
  const idKey = ['id', 'key', ...(endsAreNumbers ? [] : ['name', 'label'])].find(hasKey);
  parsed.declared = new Set();
  return nodes.map((node, index) => {
    const id = isItem(node) ? toId(idKey ? node[idKey] : index) : toId(node);
    if (id === undefined)
      throw parsed.messages.error(`the node ${quote(node)} has no id.`, nodePosition(index));
    const declared = parsed.declareNode(id, nodePosition(index));
    if (isItem(node)) copyAttributes(node, parsed.nodeAttributes, declared, []);
    return id;
  });
}

/** NetworkX states `directed`. In graphology's form a link is one-way unless it or the graph says otherwise. */
function directionOf(graph: Item, link: Item): boolean | undefined {
  if (link.undirected === true) return false;
  if (isItem(graph.options) && 'type' in graph.options) return graph.options.type !== 'undirected';
  return toDirection(link.directed ?? graph.directed);
}

function readGraph(parsed: ParsedNetwork, graph: Item, links: readonly unknown[]): void {
  const { messages } = parsed;
  const keys = isItem(links[0]) ? Object.keys(links[0]) : [];
  const endKeys = findEnds(keys)?.map((at) => keys[at]) ?? ['source', 'target'];
  const endsAreNumbers = links.every(
    (link) => isItem(link) && endKeys.every((key) => typeof link[key] === 'number'),
  );
  const ids = Array.isArray(graph.nodes) ? readNodes(parsed, graph.nodes, endsAreNumbers) : [];
  // NetworkX 1 and D3 3 refer to a node by its index in the list.
  const areIndices = endsAreNumbers && ids.length > 0 && ids.every((id) => Number.isNaN(Number(id)));
  const structural = [...endKeys, 'key'];
  links.forEach((link, index) => {
    if (!isItem(link))
      throw messages.error(`expected a link with a source and a target, not ${quote(link)}.`, index);
    const [source, target] = endKeys.map((key) => {
      const end = link[key];
      const id = (areIndices ? ids[end as number] : undefined) ?? toId(isItem(end) ? end.id : end);
      if (id === undefined) throw messages.error(`the link has no ${quote(key)}.`, index);
      return id;
    });
    copyAttributes(
      link,
      parsed.linkAttributes,
      parsed.addLink(source, target, index, directionOf(graph, link)),
      structural,
    );
  });
  // TopoHub's files, which carry these statistics, give longitude and latitude as `pos`.
  parsed.suggestsGeographic = isItem(graph.graph) && isItem(graph.graph.stats);
}

/** Node-link JSON as NetworkX, D3 and graphology write it, or a bare list of links. */
export const nodeLink: Format = {
  title: 'node-link JSON',
  recognises: ([{ text }]) => /^\s*(\{\s*($|["}'/])|\[\s*($|[[\]{]))/.test(text),
  read(text, parsed) {
    const { messages } = parsed;
    const graph = parseJson(text, messages);
    const lists = isItem(graph) ? ['links', 'edges'].filter((name) => Array.isArray(graph[name])) : [];
    const [key] = lists;
    if (lists.length > 1)
      throw messages.error('there are both "links" and "edges". Remove one of the two lists.');
    if (!key && !Array.isArray(graph)) {
      throw messages.error('this JSON is not a node-link network: it has no list named "links" or "edges".');
    }
    messages.place = (position) => {
      const [list, index] = position < 0 ? ['nodes', nodePosition(position)] : [key, position];
      return `line ${lineOfItem(text, list, index)}, ${list ?? 'item '}[${index}]`;
    };
    if (!isItem(graph)) return readRows(parsed, graph as object[]);
    refuseOptions(
      parsed.options,
      ['sourceColumn'],
      `${messages.source} is node-link JSON, which has no columns`,
    );
    readGraph(parsed, graph, graph[key] as unknown[]);
  },
};
