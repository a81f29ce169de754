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
    const rows = sample.slice(1, nodes + 1).map((line) => splitFields(line.text).map(Number));
    const first = rows[0]?.[0];
    if (rows.length < 2 || first > 1) return false;
    if (!rows.every((row, at) => row.length === 3 && row[0] === first + at && !row.includes(NaN)))
      return false;
    // The links of a ring start with 0, 1, 2 as well, but end at nodes.
    return (
      rows.some(([, x]) => x > Math.max(nodes, links)) ||
      countLines(text, nodes + links + 2) === 1 + nodes + links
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
