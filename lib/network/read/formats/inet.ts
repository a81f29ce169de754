import { looksNumeric } from '../table/cell-values';
import { checkCount, countLines, forEachLine, unexpectedLine } from '../text/lines';
import type { Format } from './format';

const splitFields = (line: string): string[] => line.split(/[\s,;"]+/).filter(Boolean);

function readCounts(line: string): number[] | undefined {
  const fields = splitFields(line);
  return fields.length === 2 && fields.every((field) => /^\d+$/.test(field)) ? fields.map(Number) : undefined;
}

/** The output of the Inet generator: `NODES LINKS`, an `id x y` for each node, a `from to weight` for each link. */
export const inet: Format = {
  title: 'Inet',
  extensions: ['inet'],
  recognises({ sample, text }) {
    const [nodes = 0, links = 0] = readCounts(sample[0].text) ?? [];
    const rows = sample.slice(1, nodes + 1).map((line) => splitFields(line.text));
    const ids = new Set(rows.map(([id]) => id));
    const isNode = ([, ...position]: string[]): boolean =>
      position.length === 2 && position.every(looksNumeric);
    if (rows.length < 2 || ids.size < rows.length || !rows.every(isNode)) return false;
    // The links of a ring also start at each node in turn, but they end at nodes.
    const first = Number(rows[0][0]);
    const isNumbered = first <= 1 && rows.every(([id], at) => Number(id) === first + at);
    if (isNumbered && rows.some(([, x]) => Number(x) > Math.max(nodes, links))) return true;
    if (nodes === links && rows.every(([, x]) => ids.has(x))) return false;
    return (
      (isNumbered || !looksNumeric(rows[0][0])) && countLines(text, nodes + links + 2) === 1 + nodes + links
    );
  },
  read(text, parsed) {
    const { messages } = parsed;
    const declared = (parsed.declared = new Set());
    let counts: number[] | undefined;
    const lastLine = forEachLine(text, messages, (line, number) => {
      if (!counts) {
        counts = readCounts(line);
        if (!counts) throw unexpectedLine(messages, line, number, 'the numbers of nodes and links');
        return;
      }
      const fields = splitFields(line);
      if (declared.size < counts[0]) {
        if (fields.length !== 3) throw unexpectedLine(messages, line, number, 'a node: id, x and y');
        const node = parsed.declareNode(fields[0], number);
        parsed.nodeAttributes.set('x', node, fields[1]);
        parsed.nodeAttributes.set('y', node, fields[2]);
      } else {
        if (fields.length < 2 || fields.length > 3)
          throw unexpectedLine(messages, line, number, 'a link: from, to and weight');
        const link = parsed.addLink(fields[0], fields[1], number);
        if (fields.length === 3) parsed.linkAttributes.set('weight', link, fields[2]);
      }
    });
    checkCount(messages, 'node', declared.size, counts?.[0] ?? 0, lastLine);
    checkCount(messages, 'link', parsed.tails.length, counts?.[1] ?? 0, lastLine);
  },
};
