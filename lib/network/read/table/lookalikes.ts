// Tables that split into fields as an edge list does, but mean something else.
import { quote } from '../../../common/checks';
import { optionText } from '../messages';
import type { ParsedNetwork } from '../parsed-network';
import { type SplitLine, WHITESPACE, isDictionary } from '../text/fields';
import { isMissing, looksNumeric } from './cell-values';

export interface TableSample {
  /** The first rows below any header. */
  readonly rows: readonly SplitLine[];
  readonly delimiter: string;
  /** Whether the table has no more rows than these. */
  readonly isWhole: boolean;
}

export const columnOf = (rows: readonly SplitLine[], column: number): string[] =>
  rows.map(({ fields }) => fields[column] ?? '');

export const areDistinct = (cells: readonly string[]): boolean => new Set(cells).size === cells.length;

/** The two ends of links share nodes. */
export function overlap(one: readonly string[], other: readonly string[]): boolean {
  const seen = new Set(one);
  return other.some((cell) => cell !== '' && seen.has(cell));
}

const shareAmong = (cells: readonly string[], known: ReadonlySet<string>): number =>
  cells.filter((cell) => known.has(cell)).length / (cells.length || 1);

/** A node and its degree, then a line for each neighbour. */
function isMultilineAdjacency({ rows }: TableSample): boolean {
  const isNeighbour = ({ fields }: SplitLine): boolean => fields.length === 1 || isDictionary(fields[1]);
  let neighbours = 0;
  for (let at = 0; at < rows.length;) {
    const { fields } = rows[at++];
    if (fields.length !== 2 || !/^\d+$/.test(fields[1])) return false;
    const block = rows.slice(at, (at += Number(fields[1])));
    if (!block.every(isNeighbour)) return false;
    neighbours += block.length;
  }
  return neighbours > 1;
}

/** `A: B C`, `A -> B, C` and `A B:2 C:5`. */
function isMarkedAdjacency({ rows }: TableSample): boolean {
  const lines = rows.map(({ fields }) => fields.join(' '));
  if (lines.every((line) => /^[^\s:]+ ?:( |$)/.test(line))) return true;
  if (lines.some((line) => /^\S+ -+> [^\s,]+,? [a-z]/i.test(line))) return true;
  const weighted = /^[^\s:]+(( [^\s:(]+(:[\d.]+|\([\d.]+\)),?)|( \([^\s,]+[, ] ?[\d.]+\),?))*$/;
  return lines.every((line) => weighted.test(line)) && rows.some(({ fields }) => fields.length > 2);
}

/** A second field that lists several nodes, such as "B C" or "['B', 'C']". */
export function listsNeighbours({ rows }: TableSample): boolean {
  const firsts = columnOf(rows, 0);
  const nodes = new Set(firsts);
  if (nodes.size < firsts.length) return false;
  const lists = columnOf(rows, 1)
    .filter((cell) => !nodes.has(cell) && cell[0] !== '(')
    .map((cell) =>
      cell
        .split(/[,;|]/.test(cell) ? /[,;|'"[\]{}]/ : /[\s'"[\]{}]/)
        .map((name) => name.trim())
        .filter(Boolean),
    )
    .filter((names) => names.length > 1);
  return shareAmong(lists.flat(), nodes) > 0.7;
}

/** `possible` where the third fields may also be costs. */
function adjacencyLikelihood(sample: TableSample, hasDefault: boolean): 'certain' | 'possible' | undefined {
  const { rows, isWhole } = sample;
  if (rows.length < 2) return undefined;
  if (isMultilineAdjacency(sample) || isMarkedAdjacency(sample) || listsNeighbours(sample)) return 'certain';
  const firsts = columnOf(rows, 0);
  const extras = rows.flatMap(({ fields }) => fields.slice(2));
  if (!areDistinct(firsts) || extras.length === 0 || extras.some(isDictionary)) return undefined;
  const nodes = new Set([...firsts, ...columnOf(rows, 1).filter(Boolean)]);
  const widths = new Set(rows.map(({ fields }) => fields.length));
  // "A B 2 C 5": each neighbour is followed by its cost.
  const later = rows.flatMap(({ fields }) => fields.filter((_, at) => at > 2 && at % 2 === 1));
  const isPaired =
    [...widths].every((width) => width % 2 === 1) && (widths.size > 1 || !later.some(looksNumeric));
  if (isPaired && shareAmong(later, nodes) > 0.7) return 'certain';
  if (!extras.some(looksNumeric)) {
    if (firsts.every(looksNumeric)) return undefined;
    const hasNodes = shareAmong(extras, nodes) > 0.5 || shareAmong(extras, new Set(firsts)) > 0.3;
    return hasNodes || (!isWhole && widths.size > 2 && extras.every((cell) => /\d/.test(cell)))
      ? 'certain'
      : undefined;
  }
  if (![...nodes, ...extras].every((cell) => /^\d+$/.test(cell))) return undefined;
  if (!rows.every(({ fields }) => areDistinct(fields))) return undefined;
  // One short row at the end is more likely cut off.
  const innerWidths = new Set(rows.slice(0, -1).map(({ fields }) => fields.length));
  const isClosed = rows.every(({ fields }) => shareAmong(fields, new Set(firsts)) === 1);
  if (innerWidths.size > 2 && (!isWhole || shareAmong(extras, nodes) > 0.5)) return 'certain';
  if (isClosed && widths.size > 1) return hasDefault ? 'possible' : 'certain';
  const neighbours = new Map(rows.map(({ fields }) => [fields[0], fields]));
  const isMutual = rows.every(({ fields }) =>
    fields.every((cell) => neighbours.get(cell)?.includes(fields[0])),
  );
  if (isMutual) return Math.max(...widths) > 3 ? 'certain' : 'possible';
  return innerWidths.size > 1 && shareAmong(extras, nodes) > 0.5 && !hasDefault ? 'certain' : undefined;
}

export function adjacencyError({ messages }: ParsedNetwork, line: number): Error {
  return messages.error(
    'this looks like an adjacency list, with all of a node\'s neighbours together, which is not read. Write one link on each row, with a cost on all rows or on none: "A B C" becomes "A,B" and "A,C".',
    line,
  );
}

/** Returns whether the table may still be an adjacency list. */
export function refuseAdjacency(sample: TableSample, parsed: ParsedNetwork): boolean {
  const likelihood = adjacencyLikelihood(sample, parsed.options.defaultCost !== undefined);
  if (likelihood === 'certain') throw adjacencyError(parsed, sample.rows[0].number);
  return likelihood === 'possible';
}

/** Each row has its own first field, and the second is no node but a number or a label. */
function isNodeTable({ rows, isWhole }: TableSample): boolean {
  const [firsts, seconds] = [columnOf(rows, 0), columnOf(rows, 1)];
  if (rows.length < 3 || !areDistinct(firsts) || seconds.some(isMissing)) return false;
  const isFraction = (cell: string): boolean =>
    looksNumeric(cell) && /[.,]\d*[1-9]/.test(cell) && !/e/i.test(cell);
  if (seconds.every(looksNumeric) && seconds.some(isFraction) && !firsts.some(isFraction)) return true;
  // Such as "city,population", a header that was not known as one.
  if (!firsts.some(looksNumeric) && !looksNumeric(seconds[0]) && seconds.slice(1).every(looksNumeric))
    return true;
  const differ = (one: string[], other: string[]): boolean =>
    one.every(looksNumeric) && !other.some(looksNumeric);
  return isWhole && areDistinct(seconds) && (differ(firsts, seconds) || differ(seconds, firsts));
}

/** "A,B 5" or "A--B 5": the ends share nodes, or are named alike, only once every kind of separator counts. */
function mixesSeparators({ rows, delimiter }: TableSample): boolean {
  const otherSeparator = delimiter === WHITESPACE ? /[,;|-]/ : /[\s,;|-]/;
  if (!rows.every(({ fields }) => otherSeparator.test(fields[0] + fields[1]) && fields[0][0] !== '('))
    return false;
  const split = rows.map((row) => ({ ...row, fields: row.fields.join(' ').split(/[\s,;|<>-]+/) }));
  const isLink = ({ fields: [from, to, ...numbers] }: SplitLine): boolean =>
    numbers.length > 0 && numbers.every(looksNumeric) && looksNumeric(from) === looksNumeric(to);
  const stem = (name: string): string => name.replace(/\d/g, '');
  const areAlike = split.every(({ fields: [from, to = ''] }) => stem(from) !== '' && stem(from) === stem(to));
  return (
    split.every((row) => isLink(row) && row.fields.length === split[0].fields.length) &&
    !overlap(columnOf(rows, 0), columnOf(rows, 1)) &&
    (areAlike || overlap(columnOf(split, 0), columnOf(split, 1)))
  );
}

/** "A,->,B", or Cytoscape's "A pp B": one word between the ends. */
function hasRelationColumn({ rows }: TableSample): boolean {
  const [firsts, seconds, thirds] = [0, 1, 2].map((column) => columnOf(rows, column));
  return !overlap(firsts, seconds) && !thirds.some(looksNumeric) && overlap(firsts, thirds);
}

/** For a table whose header, if it has one, does not name the ends of a link. */
export function refuseLookalike(sample: TableSample, parsed: ParsedNetwork): void {
  const { messages, options } = parsed;
  const [first] = sample.rows;
  if (!first) return;
  const isRelation = hasRelationColumn(sample);
  if (isRelation && sample.rows.every(({ fields }) => fields.length === 3)) {
    throw messages.error(
      `expected two nodes and a cost, but the third word is ${quote(first.fields[2])}. To take the first and the third as the ends, set ${optionText('sourceColumn', '1')} and ${optionText('targetColumn', '3')}.`,
      first.number,
    );
  }
  if (refuseAdjacency(sample, parsed)) {
    messages.doubt(
      'the third column was taken as costs. If this is an adjacency list, write one link on each row.',
    );
  }
  if (options.delimiter === undefined && mixesSeparators(sample)) {
    throw messages.error(
      'the rows have one separator between the nodes and another before the numbers. Use the same throughout.',
      first.number,
    );
  }
  if (isNodeTable(sample)) throw nodeTableError(parsed, first.number);
}

export function nodeTableError({ messages }: ParsedNetwork, position?: number): Error {
  return messages.error(
    'this looks like a table of nodes. Give the table of links, which has a row such as "A,B,10" for each, or export both as GraphML.',
    position,
  );
}
