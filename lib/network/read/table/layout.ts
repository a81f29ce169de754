// Finds an edge list's separator, header and first link from its first lines.
import { quote } from '../../../common/checks';
import type { ParsedNetwork } from '../parsed-network';
import {
  DELIMITERS,
  type SplitLine,
  TUPLE,
  WHITESPACE,
  isDictionary,
  splitLine,
  statedDelimiter,
} from '../text/fields';
import { type Line, SAMPLE_LINES, isComment, sampleLines, scanLines } from '../text/lines';
import { findEnds, findName, guessEnds, isCostName, namesNodes, positionalColumns } from './column-names';
import { isMissing, looksNumeric } from './cell-values';
import type { ReadOptions } from '../options';
import { count, optionText } from '../messages';
import { type Counts, findCountLine } from './count-line';
import { hasIndexColumn, hasPositionalHeader, hasUnnamedIndex } from './data-frames';
import { numberedColumns } from './link-table';
import {
  type TableSample,
  adjacencyError,
  listsNeighbours,
  nodeTableError,
  refuseAdjacency,
  refuseLookalike,
} from './lookalikes';

/** "5 nodes 6 edges" or "Nodes: 5". */
const WORDED_COUNTS =
  /^(\d+ (nodes|vertices|edges|links|arcs),? ?)+$|^((nodes|vertices|edges|links|arcs):? \d+,? ?)+$/i;

export interface Layout {
  readonly delimiter: string;
  /** Numbers from 1 when there is no header. A column that numbers the rows has the empty name. */
  readonly names: readonly string[];
  readonly headerLine?: number;
  /** No link stands above this line. */
  readonly firstLine: number;
  readonly counts?: Counts;
}

function splitRows(lines: readonly Line[], delimiter: string): SplitLine[] {
  return lines.flatMap(({ text, number }) => {
    const fields = splitLine(text, delimiter);
    while (fields.at(-1) === '') fields.pop();
    return fields.length > 0 ? [{ fields: fields.map((field) => field.trim()), text, number }] : [];
  });
}

/** Whether the fields name the ends of a link. "start,end,4" does not: it is one. */
function namesEnds(fields: readonly string[], { sourceColumn, targetColumn }: ReadOptions): boolean {
  if (sourceColumn && targetColumn && !/^\d+$/.test(sourceColumn)) {
    if (findName(fields, sourceColumn) >= 0 && findName(fields, targetColumn) >= 0) return true;
  }
  return findEnds(fields) !== undefined && !fields.some(looksNumeric);
}

/** How much the rows look like links: two ends, and better still a number after them. */
function fit(rows: readonly SplitLine[], delimiter: string): number {
  return rows.reduce((sum, { fields: [source, target, cost] }) => {
    if (!source || !target) return sum;
    if (isDictionary(cost) || (delimiter === WHITESPACE && cost?.startsWith('{'))) return sum + 2;
    const [from, to] = [source, target].map((end) => end.replace(TUPLE, ''));
    const cutsTuple = delimiter === ',' && from.includes('(');
    if (cutsTuple) return sum;
    const hasOtherDelimiter = delimiter === WHITESPACE && /[,;|]/.test(from + to);
    return sum + (looksNumeric(cost) && !hasOtherDelimiter ? 2 : 1);
  }, 0);
}

function detectDelimiter(lines: readonly Line[], options: ReadOptions): string {
  const splits = DELIMITERS.map((delimiter) => splitRows(lines, delimiter));
  // Split at spaces, the title "Links from Oslo to Bergen" would pass for a header.
  const headed = splits
    .slice(0, -1)
    .findIndex(
      (rows) => findHeader(rows, options) >= 0 || positionalColumns(rows[0]?.fields ?? [])?.[0] === 1,
    );
  const fits = splits.map((rows, index) => fit(rows, DELIMITERS[index]));
  return DELIMITERS[headed >= 0 ? headed : fits.indexOf(Math.max(...fits))];
}

function usualWidth(rows: readonly SplitLine[]): number {
  const widths = rows.map(({ fields }) => fields.length).sort((a, b) => a - b);
  return widths[widths.length >> 1] ?? 0;
}

/** The row that names the ends, or -1. "Router 1,Router 2" is a link if those names recur as nodes. */
function findHeader(rows: readonly SplitLine[], options: ReadOptions): number {
  const header = rows.findIndex(({ fields }) => namesEnds(fields, options));
  if (header < 0) return header;
  const [source, target, ...rest] = rows[header].fields;
  if (rest.some(isCostName) || (header === 0 && !/^(node|router|as)/i.test(source))) return header;
  const isNamed = (end: string): boolean => end === source || end === target;
  return rows.some(({ fields }) => isNamed(fields[0]) !== isNamed(fields[1])) ? -1 : header;
}

/** The number of rows at the top that do not have the shape of the links below them. */
function countPreamble(rows: readonly SplitLine[], delimiter: string): number {
  const body = rows.slice(rows.length >> 1);
  const width = usualWidth(body);
  const hasNumberedEnds = body.every(({ fields }) => looksNumeric(fields[0]) && looksNumeric(fields[1]));
  const hasCosts = body.some(({ fields }) => looksNumeric(fields[2]));
  const isLink = ({ fields }: SplitLine, row: number): boolean => {
    if (fields.length < 2) return false;
    const ends = fields.slice(0, 2);
    if (fields.slice(2).some(isCostName) || WORDED_COUNTS.test(fields.join(' '))) return false;
    if (rows.some((other, at) => at > row && other.fields.slice(0, 2).some((end) => ends.includes(end))))
      return true;
    if (hasNumberedEnds && !ends.some(looksNumeric) && !looksNumeric(fields[2])) return false;
    if (delimiter === WHITESPACE && fields.length > width && !looksNumeric(fields[2])) return false;
    return !hasCosts || isMissing(fields[2]) || /\d/.test(fields[2]);
  };
  const first = rows.findIndex(isLink);
  return first < 0 ? rows.length : first;
}

/** A header in the last comment above the links, as SNAP and NumPy write it. */
function commentedHeader(
  text: string,
  before: number,
  delimiter: string,
  width: number,
): SplitLine | undefined {
  let header: SplitLine | undefined;
  scanLines(text, (line, number) => {
    if (number < before && isComment(line) && line.length < 1000) {
      const words = line.replace(/^[\s#%/]+/, '');
      const fields = [delimiter, WHITESPACE, ',']
        .map((each) => splitLine(words, each))
        .find((each) => each.length === width);
      const ends = fields && findEnds(fields);
      // Adjacent ends tell a header from a sentence with "from" and "to" in it.
      if (ends && ends[1] === ends[0] + 1) header = { fields, text: line, number };
    }
    return number < before;
  });
  return header;
}

/** The number of rows above the links, and which of them is the header, or -1. */
function findTop(sample: TableSample, parsed: ParsedNetwork): { preamble: number; headerRow: number } {
  const { rows, delimiter } = sample;
  const { options } = parsed;
  if (options.header)
    return options.header === 'names' ? { preamble: 1, headerRow: 0 } : { preamble: 0, headerRow: -1 };
  let headerRow = findHeader(rows, options);
  if (
    delimiter === WHITESPACE &&
    rows[headerRow]?.fields.length > usualWidth(rows.slice(headerRow + 1)) + 1
  ) {
    const next = findHeader(rows.slice(headerRow + 1), options);
    if (next >= 0 || !rows[headerRow].fields.some(isCostName))
      headerRow = next < 0 ? -1 : headerRow + 1 + next;
  }
  if (headerRow < 0)
    headerRow = rows
      .slice(0, 3)
      .findIndex(({ fields }) => fields.some(isCostName) && guessEnds(fields) && !fields.some(looksNumeric));
  if (headerRow >= 0) return { preamble: headerRow + 1, headerRow };
  const titles = rows.findIndex(({ fields }) => fields.length > 1);
  if (hasPositionalHeader({ ...sample, rows: rows.slice(titles) }, parsed))
    return { preamble: titles + 1, headerRow: titles };

  const preamble = countPreamble(rows, delimiter);
  const below = { ...sample, rows: rows.slice(preamble) };
  const width = usualWidth(below.rows);
  const above = rows[preamble - 1]?.fields ?? [];
  const isHeader =
    above.length === width ||
    (above.length > width && above.some(isCostName)) ||
    (above.length > 1 && hasUnnamedIndex(below, above));
  return { preamble, headerRow: isHeader ? preamble - 1 : -1 };
}

/** An edge list needs evidence: a header that names the ends, or else no likeness to another kind of table. */
function checkEvidence(
  sample: TableSample,
  preamble: number,
  header: SplitLine | undefined,
  parsed: ParsedNetwork,
): void {
  const { rows } = sample;
  const body = { ...sample, rows: rows.slice(preamble) };
  if (!header || !findEnds(header.fields)) {
    const nodeHeader = rows.slice(0, Math.max(preamble, 1) + 1).find(({ fields }) => namesNodes(fields));
    if (nodeHeader) throw nodeTableError(parsed, nodeHeader.number);
  }
  if (!header) refuseLookalike(body, parsed);
  if (listsNeighbours(body)) throw adjacencyError(parsed, body.rows[0].number);
}

export function findLayout(text: string, parsed: ParsedNetwork): Layout {
  const { options, messages } = parsed;
  const lines = sampleLines(text);
  const isWhole = lines.length < SAMPLE_LINES;
  const excelHint = /^"?sep=(.)"?\s*$/i.exec(lines[0]?.text ?? '')?.[1];
  if (excelHint) lines.shift();
  const delimiter = statedDelimiter(options) ?? excelHint ?? detectDelimiter(lines, options);
  const rows = splitRows(lines, delimiter);
  if (!rows.some(({ fields }) => fields.length >= 2)) {
    throw messages.error(
      `expected a link, as in "A,B,10", or the start of a known format, not ${quote(lines[0]?.text ?? '')}. For an unusual separator, set ${optionText('delimiter')}.`,
      lines[0]?.number,
    );
  }
  const sample = { rows, delimiter, isWhole };
  const sampleFrom = (row: number): TableSample => ({ ...sample, rows: rows.slice(row) });
  const guessesEnds = options.sourceColumn === undefined;
  const needsEvidence = guessesEnds && !options.format;

  const top = findTop(sample, parsed);
  let { preamble } = top;
  const width = usualWidth(rows.slice(preamble));
  let header: SplitLine | undefined = rows[top.headerRow];
  // What looks like titles or a header may be the first nodes of an adjacency list.
  const isKnownHeader = options.header || (header && guessEnds(header.fields));
  if (needsEvidence && preamble > 0 && !isKnownHeader) refuseAdjacency(sample, parsed);
  const titles = header ? top.headerRow : preamble;
  if (titles > 0) {
    messages.notice(
      `skipped ${count(titles, 'line')} above the links, from ${quote(rows[0].fields.join(' '))}.`,
      rows[0].number,
    );
  }
  const mayCount = !header && preamble < rows.length && options.header !== 'none';
  const counts = mayCount ? findCountLine(text, sampleFrom(preamble), parsed) : undefined;
  if (counts) preamble++;
  if (options.header !== 'none')
    header ??= commentedHeader(text, rows[preamble]?.number ?? 0, delimiter, width);
  if (needsEvidence) checkEvidence(sample, preamble, header, parsed);

  const body = sampleFrom(preamble);
  let names = header?.fields ?? numberedColumns(counts ? usualWidth(body.rows) : width);
  if (header && hasUnnamedIndex(body, names)) names = ['', ...names];
  else if (!header && guessesEnds && hasIndexColumn(body, parsed)) {
    names = names.with(0, '');
    messages.notice('took the first column as the numbers of the rows.');
  }
  const firstLine = preamble > 0 ? rows[preamble - 1].number + 1 : rows[0].number;
  return { delimiter, names, headerLine: header?.number, firstLine, counts };
}
