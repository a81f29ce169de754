import { Counts, Work } from './shared/work';

/** Where the counting build adds up its steps. */
export function workCounts(): Counts {
  return Work.counts;
}
