import { studentT95 } from '../../common/statistics';

/**
 * Half the 95 % interval for the mean of a `side` x `side` matrix whose rows and columns were each
 * drawn from `population` without replacement. NaN marks a cell that does not count.
 *
 * Cells in one row or column are not independent, so the variance is that of the row sums plus that
 * of the column sums. This counts each cell's own variance twice, which errs on the wide side.
 */
export function crossedHalfInterval(values: Float64Array, side: number, population: number): number {
  const counted = values.filter((value) => !Number.isNaN(value));
  const mean = counted.reduce((sum, value) => sum + value, 0) / counted.length;
  const residualSums = new Float64Array(2 * side);
  values.forEach((value, cell) => {
    if (Number.isNaN(value)) return;
    residualSums[Math.floor(cell / side)] += value - mean;
    residualSums[side + (cell % side)] += value - mean;
  });
  const squares = residualSums.reduce((sum, residual) => sum + residual ** 2, 0);
  const variance = ((1 - side / population) * (side / (side - 1)) * squares) / counted.length ** 2;
  return studentT95(side - 1) * Math.sqrt(variance);
}
