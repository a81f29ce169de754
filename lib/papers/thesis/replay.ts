import { checkChoice, checkInteger, checkKeys, checkNumber, quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { JOB_OPTION_KEYS, type JobOptions } from '../../common/job';
import { evaluate } from '../../evaluate/evaluate';
import { partOf } from '../../evaluate/job';
import type { NetworkOptions } from '../../network/load';
import type { ResultRow, Timing } from '../../evaluate/result';
import { TOPOLOGIES, parseTopology } from '../../network/generate/topologies';
import { WEIGHT_NAMES } from '../../network/generate/weights';
import { isClearlyFaster } from '../../evaluate/timing/compare-times';
import { type PrintedCells, agrees, printedCells } from './printed';

/** What one of the thesis's tables varies and fixes. */
export interface ThesisTable {
  topology: string;
  weights: string;
  sizes: readonly number[];
  /** The bound of Limited Dijkstra. */
  L: number;
  /** A second bound to measure, and to compare with the same printed cells. */
  otherL?: number;
  asymmetric?: boolean;
}

export interface ReplayOptions extends JobOptions, Pick<NetworkOptions, 'seed' | 'rng'> {}

/** A measurement beside the printed one. The printed fields are null where the thesis has no such cell. */
export interface ThesisRow extends ResultRow {
  topology: string;
  size: number;
  weights: string;
  asymmetric: boolean;
  /** The algorithm without its bound. */
  family: string;
  L: number | null;
  /** True for the row of `otherL`. */
  isOtherL: boolean;
  speedup: number;
  speedupOverExact: number;
  /** `level` unless the times differ by more than their spread. */
  againstExact: 'faster' | 'level' | 'slower';
  printedSeconds: number | null;
  printedSpeedup: number | null;
  printedAvgPct: number | null;
  printedMedianPct: number | null;
  /** Whether the measured stretch is within 0.05 points of the printed one. */
  avgAgrees: boolean | null;
  medianAgrees: boolean | null;
}

const TABLE_KEYS = ['topology', 'weights', 'sizes', 'L', 'otherL', 'asymmetric'];
export const REPLAY_OPTION_KEYS = [...JOB_OPTION_KEYS, 'seed', 'rng'];

interface Line {
  table: ThesisTable;
  size: number;
  network: string;
  /** In proportion to the time that it takes. */
  work: number;
}

function linesOf(table: ThesisTable): Line[] {
  checkKeys('table setting', table, TABLE_KEYS);
  checkChoice('topology', table.topology, [...TOPOLOGIES.keys()]);
  checkChoice('weight distribution', table.weights, WEIGHT_NAMES);
  checkNumber('The bound L', table.L, 0);
  if (table.otherL !== undefined) checkNumber('The bound otherL', table.otherL, 0);
  if (!Array.isArray(table.sizes) || table.sizes.length === 0)
    throw new InputError(`A table needs a list of sizes, such as [30, 80], not ${quote(table.sizes)}.`);
  return [...new Set(table.sizes)].map((size) => {
    const network = `${table.topology}:${checkInteger('A size', size, 1)}`;
    const { nodes, arcs } = parseTopology(network)!;
    return { table, size, network, work: nodes * (nodes + arcs) };
  });
}

function compareTimes(row: Timing, exact: Timing): ThesisRow['againstExact'] {
  if (isClearlyFaster(row, exact)) return 'faster';
  return isClearlyFaster(exact, row) ? 'slower' : 'level';
}

async function replayLine(
  { table, size, network }: Line,
  allPrinted: readonly PrintedCells[],
  options: ReplayOptions,
): Promise<ThesisRow[]> {
  const { topology, asymmetric = false } = table;
  const weights = table.weights as (typeof WEIGHT_NAMES)[number];
  const bounds = [...new Set([table.L, table.otherL ?? table.L])];
  const plain = ['dijkstra', 'exact', 'bfs-dag', 'bfs-pass'];
  const algorithms = [...plain, ...bounds.map((bound) => `bfs-pass+ld:${bound}`)];
  const rows = await evaluate(network, algorithms, { ...options, weights, asymmetric });
  const [model, exact] = rows;
  const printedFor = (algorithm: string): PrintedCells | undefined =>
    allPrinted.find(
      (cells) => cells.network === network && cells.weights === weights && cells.algorithm === algorithm,
    );

  return rows.map((row, index) => {
    const L = bounds[index - plain.length] ?? null;
    const printed = printedFor(L === null ? row.algorithm : algorithms[plain.length]);
    return {
      ...{ topology, size, weights, asymmetric },
      family: row.algorithm.split(':')[0],
      L,
      isOtherL: L !== null && L !== table.L,
      ...row,
      speedup: model.totalSeconds / row.totalSeconds,
      speedupOverExact: exact.totalSeconds / row.totalSeconds,
      againstExact: compareTimes(row, exact),
      printedSeconds: printed?.seconds ?? null,
      printedSpeedup: printed ? printedFor('dijkstra')!.seconds / printed.seconds : null,
      printedAvgPct: printed?.stretchAvgPct ?? null,
      printedMedianPct: printed?.stretchMedianPct ?? null,
      avgAgrees: agrees(row.stretchAvgPct, printed?.stretchAvgPct),
      medianAgrees: agrees(row.stretchMedianPct, printed?.stretchMedianPct),
    };
  });
}

/** Measures every row of the tables afresh, and sets the printed figures beside the results. */
export async function replayRows(
  tables: readonly ThesisTable[],
  options: ReplayOptions,
): Promise<ThesisRow[]> {
  if (!Array.isArray(tables) || tables.length === 0) {
    throw new InputError(
      `Give a list of tables, such as [{ topology: 'grid', weights: 'normal', sizes: [30], L: 100 }], not ${quote(tables)}.`,
    );
  }
  const lines = tables.flatMap(linesOf);
  const total = lines.reduce((sum, { work }) => sum + work, 0);
  const printed = printedCells();
  const rows: ThesisRow[] = [];
  let done = 0;
  for (const line of lines) {
    const job = partOf(options, done / total, (done += line.work) / total);
    rows.push(...(await replayLine(line, printed, { ...job, rng: options.rng ?? 'mt19937-64' })));
  }
  return rows;
}
