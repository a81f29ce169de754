import { readFileSync } from 'node:fs';
import { dataPath } from '../../common/workspace';

/** One algorithm's three cells in one row of the thesis's tables. */
export interface PrintedCells {
  network: string;
  weights: string;
  /** Our name for it, with the bound that the thesis states. */
  algorithm: string;
  seconds: number;
  stretchAvgPct: number;
  stretchMedianPct: number;
}

/** Covers the thesis's two decimals, and its order of neighbours, which the text does not fix. */
const TOLERANCE_POINTS = 0.05;

export function printedCells(): PrintedCells[] {
  const [, ...lines] = readFileSync(dataPath('thesis-tables.csv'), 'utf8').trim().split(/\r?\n/);
  return lines.map((line) => {
    const [network, weights, algorithm, ...figures] = line.split(',');
    const [seconds, stretchAvgPct, stretchMedianPct] = figures.map(Number);
    return { network, weights, algorithm, seconds, stretchAvgPct, stretchMedianPct };
  });
}

/** Null where nothing was printed. */
export function agrees(measuredPct: number | null, printedPct: number | undefined): boolean | null {
  if (printedPct === undefined) return null;
  return measuredPct !== null && Math.abs(measuredPct - printedPct) <= TOLERANCE_POINTS;
}

/** Whether a printed stretch could refute anything. The others would agree with an algorithm that has no stretch. */
export function canTell(printedPct: number | null): boolean {
  return printedPct !== null && printedPct > TOLERANCE_POINTS;
}

/** Another language and another machine leave a ratio of times only roughly the same. */
export const SPEEDUP_FACTOR = 2;

export function speedupAgrees(measured: number | null, printed: number | null): boolean | null {
  if (measured === null || printed === null) return null;
  return Math.max(measured / printed, printed / measured) <= SPEEDUP_FACTOR;
}
