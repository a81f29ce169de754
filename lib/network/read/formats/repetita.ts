import type { ParsedNetwork } from '../parsed-network';
import type { Format } from '../format';
import { checkCount, forEachLine, splitWords, unexpectedLine } from '../text/lines';

const COLUMNS = { NODES: ['label', 'x', 'y'], EDGES: ['label', 'src', 'dest', 'weight', 'bw', 'delay'] };

type Section = keyof typeof COLUMNS;

/** Edges refer to a node by its place in the list. The position 0, 0 stands for unknown. */
function readNode(draft: ParsedNetwork, fields: string[], columns: readonly string[], line: number): void {
  const node = draft.declareNode(String(draft.declared?.size), line);
  const values = fields.splice(fields.length - columns.length + 1);
  draft.nodeAttributes.set('label', node, fields.join(' '));
  if (values.every((value) => Number(value) === 0)) return;
  values.forEach((value, column) => draft.nodeAttributes.set(columns[column + 1], node, value));
}

function readEdge(draft: ParsedNetwork, fields: string[], columns: readonly string[], line: number): void {
  const link = draft.addLink(fields[1], fields[2], line, true);
  for (let column = 3; column < columns.length; column++)
    draft.linkAttributes.set(columns[column], link, fields[column]);
}

/** REPETITA's `.graph`: a section of nodes and one of arcs, each under its count and its column names. */
export const repetita: Format = {
  title: 'REPETITA',
  recognises: ([{ text }]) => /^NODES(\s+\d+)?$/.test(text.trim()),
  read(text, draft) {
    const { origin } = draft;
    const promised: { NODES?: number; EDGES?: number } = {};
    let section: Section | undefined;
    let columns: readonly string[] = [];
    let isAtHeading = false;
    draft.declared = new Set();
    draft.suggestsGeographic = true;
    const lastLine = forEachLine(text, origin, (line, number) => {
      const fields = splitWords(line);
      const followsHeading = isAtHeading;
      isAtHeading = false;
      if (fields.length <= 2 && (fields[0] === 'NODES' || fields[0] === 'EDGES')) {
        section = fields[0];
        promised[section] = Number(fields[1]) || 0;
        columns = COLUMNS[section];
        isAtHeading = true;
      } else if (!section) {
        throw unexpectedLine(origin, line, number, '"NODES" and their number');
      } else if (followsHeading && fields[0] === 'label' && fields.length >= 3) {
        columns = fields;
      } else if (fields.length < columns.length || (section === 'EDGES' && fields.length > columns.length)) {
        throw unexpectedLine(origin, line, number, `the fields ${columns.slice(0, 10).join(', ')}`);
      } else {
        (section === 'NODES' ? readNode : readEdge)(draft, fields, columns, number);
      }
    });
    if (promised.NODES) checkCount(origin, 'node', draft.declared.size, promised.NODES, lastLine);
    if (promised.EDGES === undefined)
      throw origin.error('there is no "EDGES" section. The file seems to be truncated.', lastLine);
    if (promised.EDGES) checkCount(origin, 'edge', draft.tails.length, promised.EDGES, lastLine);
  },
};
