import { InputError } from '../common/errors';
import { type CostModel, routerCost } from '../results/cost';
import { type CheckedBudget, deliversAll, limitsTime, meetsBudget, stretchOf } from './budget';
import type { MeasuredRow } from './result';

/** The items in the order of the first key, with ties settled by the next. */
export function sortedBy<T>(items: readonly T[], ...keys: ((item: T) => number)[]): T[] {
  return [...items].sort((a, b) => keys.reduce((order, key) => order || key(a) - key(b), 0));
}

/**
 * The cheapest row within a stretch budget, or the one of least stretch within a time budget. When none
 * is within it, the nearest that delivers every packet. No such row beats it in both cost and stretch.
 */
export function pickRow<Row extends MeasuredRow>(
  rows: readonly Row[],
  budget: CheckedBudget,
  model: CostModel,
): Row {
  const sound = rows.filter(deliversAll);
  if (sound.length === 0) {
    throw new InputError(
      `Every cap tried loops or drops packets on ${rows[0].network}, so none can be recommended.`,
    );
  }
  const cost = (row: Row): number => routerCost(row, model);
  const stretch = (row: Row): number => stretchOf(row, budget);
  const bound = (row: Row): number => row.L ?? 0;
  const fitting = sound.filter((row) => meetsBudget(row, budget, model));
  const isFeasible = fitting.length > 0;
  const keys = limitsTime(budget) === isFeasible ? [stretch, cost, bound] : [cost, bound, stretch];
  return sortedBy(isFeasible ? fitting : sound, ...keys)[0];
}
