// One table in the thesis's layout. A column is named `GROUP / HEADING`.
import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import type { ThesisRow } from './replay';

type Line = Record<string, string | number | null>;

const SIZE_NAMES: Record<string, string> = { grid: 'S', 'dual-homed': 'n', 'fat-tree': 'k' };

/** The thesis's three groups of columns, then ours. */
const GROUPS = [
  { family: 'dijkstra', title: 'Model (dijkstra)', headings: ['T (s)', 'avg', 'med', 'ok'] },
  { family: 'bfs-pass', title: '“BFS-DAG” (bfs-pass)', headings: ['×', 'avg', 'med', 'ok'] },
  { family: 'bfs-pass+ld', title: '“BFS-DAG + LD”', headings: ['×', 'avg', 'med', 'ok'] },
  { family: 'bfs-dag', title: 'bfs-dag', headings: ['×', 'avg'] },
  { family: 'exact', title: 'exact', headings: ['×'] },
];

const mark = (agrees: boolean | null): string => (agrees === null ? '' : agrees ? '✓' : '✗');

/** Time, average, median and verdict. The model's time is in seconds, and the others' a speed-up over it. */
function figures(row: ThesisRow, isPrintedLine: boolean): (number | string | null)[] {
  const isModel = row.family === 'dijkstra';
  if (isPrintedLine)
    return [isModel ? row.printedSeconds : row.printedSpeedup, row.printedAvgPct, row.printedMedianPct, ''];
  const verdict = `${mark(row.avgAgrees)} ${mark(row.medianAgrees)}`.trim();
  return [isModel ? row.totalSeconds : row.speedup, row.stretchAvgPct, row.stretchMedianPct, verdict];
}

function lineOf(rows: readonly ThesisRow[], source: string): Line {
  const line: Line = { [SIZE_NAMES[rows[0].topology] ?? 'size']: rows[0].size, source };
  for (const { family, title, headings } of GROUPS) {
    const row = rows.find((other) => other.family === family);
    const cells = row ? figures(row, source === 'printed') : [null, null, null, ''];
    headings.forEach((heading, index) => (line[`${title} / ${heading}`] = cells[index]));
  }
  return line;
}

/** For each size: the printed line, the measured one, and the other bound's if the stated one disagrees. */
export function layOutTable(results: readonly ThesisRow[], topology: string, weights: string): Line[] {
  const rows = results.filter(
    (row) => row.topology === topology && row.weights === weights && 'family' in row,
  );
  if (rows.length === 0) {
    const tables = [...new Set(results.map((row) => `${row.topology} with ${row.weights}`))].join(', ');
    throw new InputError(
      `Found no rows of replayThesis for ${quote(topology)} with ${quote(weights)} weights. There are: ${tables || 'none'}.`,
    );
  }
  return [...new Set(rows.map(({ size }) => size))].flatMap((size) => {
    const stated = rows.filter((row) => row.size === size && !row.isOtherL);
    if (stated.length > GROUPS.length)
      throw new InputError(
        `Two tables have ${topology}:${size} with ${weights} weights. Pass the rows of one.`,
      );
    const other = rows.find((row) => row.size === size && row.isOtherL);
    const misses = stated.some((row) => row.L !== null && row.avgAgrees === false);
    return [
      ...(stated.some((row) => row.printedSeconds !== null) ? [lineOf(stated, 'printed')] : []),
      lineOf(stated, 'measured'),
      ...(other && misses ? [lineOf([other], `at L = ${other.L}`)] : []),
    ];
  });
}
