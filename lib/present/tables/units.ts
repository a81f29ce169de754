// Times in the unit that a reader expects: 0.316 ms, not 0.000316 s.
import { checkChoice, quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { extent } from '../../results/rows';
import { unitOf } from '../labels';

const MICROS_IN = { s: 1e6, ms: 1e3, µs: 1 };
const UNITS = ['s', 'ms', 'µs'] as const;

export type TimeUnit = (typeof UNITS)[number];

const timeUnitOf = (column: string): TimeUnit | undefined => UNITS.find((unit) => unit === unitOf(column));

/** A better unit for a column of times, if its own gives leading zeros or six digits. */
export function suitableUnit(column: string, values: readonly unknown[]): TimeUnit | undefined {
  const own = timeUnitOf(column);
  const [least, most] = extent(values.filter((value) => (value as number) > 0));
  if (!own || (least >= 0.1 && most < 1e5)) return undefined;
  return UNITS.find((unit) => least * unitFactor(column, unit) >= 0.1) ?? 'µs';
}

/** What a column's values are multiplied by to be in `unit`. */
export function unitFactor(column: string, unit: TimeUnit): number {
  const own = timeUnitOf(column);
  if (own) return MICROS_IN[own] / MICROS_IN[checkChoice('unit', unit, UNITS)];
  throw new InputError(
    `${quote(column)} takes no unit: only names that end in Seconds, Ms, Millis or Micros do.`,
  );
}
