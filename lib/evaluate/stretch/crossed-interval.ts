// The 95 % interval for the mean stretch of a sample that crosses sources with destinations.
// test/bench/coverage.ts measures how often it holds.
import { studentT95 } from '../../common/statistics';

/** With fewer sources or destinations behind it, a sample says too little about those that it missed. */
export const LEAST_CARRIERS = 5;

export interface CrossedEstimate {
  /** How many equal rows, or columns if fewer, would hold the sum as unevenly as these do. 0 for a sum of 0. */
  carriers: number;
  carriedBy: 'sources' | 'destinations';
  /** Absent with fewer than `LEAST_CARRIERS`. */
  interval?: readonly [low: number, high: number];
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
const sumOfSquares = (values: Float64Array): number => values.reduce((sum, value) => sum + value ** 2, 0);

/** The quantile of a gamma law that lies at `score` on a normal one (Wilson and Hilferty's cube). */
function gammaQuantile(mean: number, variance: number, score: number): number {
  const ninth = variance / (9 * mean ** 2);
  return mean * Math.max(0, 1 - ninth + score * Math.sqrt(ninth)) ** 3;
}

/**
 * Estimates the mean of a matrix of stretches from `side` rows (sources) and `side` columns, each drawn
 * from `population` without replacement. NaN marks a cell that does not count.
 *
 * Cells in one row or column are not independent, so the variance is that of the row sums plus that of
 * the column sums. A sample that misses the few heavy rows has both a low mean and a low variance. So
 * the ends come from a gamma law, and the upper one adds a row and a column as heavy as the heaviest
 * seen, after Fay and Feuer's interval for weighted sums of rare counts.
 */
export function crossedEstimate(values: Float64Array, side: number, population: number): CrossedEstimate {
  // Rows first, then columns.
  const [sums, counts] = [new Float64Array(2 * side), new Float64Array(2 * side)];
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const value = values[row * side + column];
      if (Number.isNaN(value)) continue;
      sums[row] += value;
      counts[row]++;
      sums[side + column] += value;
      counts[side + column]++;
    }
  }
  const [total, counted] = [sumOf(sums) / 2, sumOf(counts) / 2];
  const [byRow, byColumn] = [sums.subarray(0, side), sums.subarray(side)].map(sumOfSquares);
  const carriers = total > 0 ? total ** 2 / Math.max(byRow, byColumn) : 0;
  const carriedBy = byRow >= byColumn ? 'sources' : 'destinations';
  if (carriers < LEAST_CARRIERS) return { carriers, carriedBy };

  const mean = total / counted;
  const residuals = sums.map((sum, line) => (sum - mean * counts[line]) / counted);
  const variance = (side / (side - 1)) * sumOfSquares(residuals);
  const heaviest = Math.max(...residuals);
  const score = studentT95(side - 1);
  // Only the lower end gains from a sample that covers much of the network: one missed pair can be heavy.
  const low = gammaQuantile(mean, (1 - side / population) * variance, -score);
  const high = gammaQuantile(mean + 2 * heaviest, variance + 2 * heaviest ** 2, score);
  return { carriers, carriedBy, interval: [low, high] };
}

/** A sample that is likely to get an interval. Carriers grow in step with the side, and their count is noisy. */
export function sideNeeded({ carriers }: CrossedEstimate, side: number): number {
  const needed = (side * 2 * LEAST_CARRIERS) / Math.max(1, carriers);
  const step = 10 ** Math.floor(Math.log10(needed));
  return step * Math.ceil(needed / step);
}
