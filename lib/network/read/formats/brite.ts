import type { ParsedNetwork } from '../parsed-network';
import type { Format } from './format';
import { checkCount, forEachLine, splitWords, unexpectedLine } from '../text/lines';

const NODE_FIELDS = 'a node: id, x, y, in-degree, out-degree, AS and type';
const EDGE_FIELDS = 'an edge: id, from, to, length, delay, bandwidth, two ASes and type';

function readNode(parsed: ParsedNetwork, [id, x, y, , , as]: string[], line: number): void {
  const node = parsed.declareNode(id, line);
  parsed.nodeAttributes.set('x', node, x);
  parsed.nodeAttributes.set('y', node, y);
  if (as !== '-1') parsed.nodeAttributes.set('as', node, as);
}

/** The tenth field is U or D. Older versions write none. */
function readEdge(parsed: ParsedNetwork, fields: string[], line: number): void {
  const oneWay = fields[9] === undefined ? undefined : fields[9] === 'D';
  const link = parsed.addLink(fields[1], fields[2], line, oneWay);
  ['length', 'delay', 'bandwidth'].forEach((name, column) => {
    const value = fields[3 + column];
    // Links between ASes have a delay of -1, for none.
    if (name !== 'delay' || Number(value) !== -1) parsed.linkAttributes.set(name, link, value);
  });
}

/** The output of the BRITE topology generator, in its Java and C++ versions. */
export const brite: Format = {
  title: 'BRITE',
  extensions: ['brite'],
  recognises: ({ sample: [{ text }] }) =>
    /^\s*(Topology:\s*\(\s*\d+\s+Nodes|Nodes:\s*\(\s*\d+\s*\))/i.test(text),
  read(text, parsed) {
    const { messages } = parsed;
    const promised: { nodes?: number; edges?: number } = {};
    let section: 'nodes' | 'edges' | undefined;
    let width: number | undefined;
    parsed.declared = new Set();
    const lastLine = forEachLine(text, messages, (line, number) => {
      const heading = /^\s*(Nodes|Edges):\s*\(\s*(\d+)\s*\)/i.exec(line);
      if (heading) {
        section = heading[1].toLowerCase() as 'nodes' | 'edges';
        promised[section] = Number(heading[2]);
        width = undefined;
      } else if (section) {
        const fields = splitWords(line);
        width ??= Math.max(6, Math.min(fields.length, section === 'nodes' ? 7 : 10));
        if (fields.length < width)
          throw unexpectedLine(messages, line, number, section === 'nodes' ? NODE_FIELDS : EDGE_FIELDS);
        (section === 'nodes' ? readNode : readEdge)(parsed, fields, number);
      }
    });
    checkCount(messages, 'node', parsed.declared.size, promised.nodes ?? 0, lastLine);
    if (promised.edges === undefined)
      throw messages.error('there is no "Edges:" section. The file seems to be truncated.', lastLine);
    checkCount(messages, 'edge', parsed.tails.length, promised.edges, lastLine);
  },
};
