import { isDeepStrictEqual } from 'node:util';
import { checkChoice, checkKeys, quote } from '../common/checks';
import { InputError } from '../common/errors';

/** A routing metric: `plus` chooses between routes, and `times` joins them end to end. */
export interface Semiring<T = number> {
  readonly name: string;
  /** The weight of no path: the identity of `plus`. */
  readonly zero: T;
  /** The weight of the empty path: the identity of `times`. */
  readonly one: T;
  plus(a: T, b: T): T;
  /** The weight of `first` followed by `second`. It need not commute. */
  times(first: T, second: T): T;
  /** The default compares by value, also inside arrays, sets and objects. */
  equals?(a: T, b: T): boolean;
  /** Whether a value is a weight of this semiring. */
  contains?(value: T): boolean;
  /** An arc's weight from its cost in the graph. The default is the cost itself. */
  fromCost?(cost: number): T;
}

const SEMIRING_NAMES = ['least-cost', 'max-capacity', 'most-reliable', 'usable-path'] as const;
/** A built-in semiring. */
export type SemiringName = (typeof SEMIRING_NAMES)[number];

const isWithin = (max: number) => (value: number) => typeof value === 'number' && value >= 0 && value <= max;

/** Figure 1 of Alim and Griffin, with 1 as the usable path's identity, where the paper prints 0. */
const BUILT_IN: Record<SemiringName, Omit<Semiring, 'name'>> = {
  'least-cost': {
    zero: Infinity,
    one: 0,
    plus: (a, b) => (b < a ? b : a),
    times: (a, b) => a + b,
    contains: isWithin(Infinity),
  },
  'max-capacity': { zero: 0, one: Infinity, plus: Math.max, times: Math.min, contains: isWithin(Infinity) },
  'most-reliable': { zero: 0, one: 1, plus: Math.max, times: (a, b) => a * b, contains: isWithin(1) },
  'usable-path': {
    zero: 0,
    one: 1,
    plus: Math.max,
    times: Math.min,
    contains: (value) => value === 0 || value === 1,
    fromCost: () => 1,
  },
};

/** A built-in semiring by name, or the user's own once its shape is checked. */
export function resolveSemiring<T>(given: SemiringName | Semiring<T>): Semiring<T> {
  if (typeof given !== 'object' || given === null) {
    const name = checkChoice('semiring', given, SEMIRING_NAMES);
    return { name, ...BUILT_IN[name] } as Semiring<unknown> as Semiring<T>;
  }
  checkKeys('semiring field', given, [
    'name',
    'zero',
    'one',
    'plus',
    'times',
    'equals',
    'contains',
    'fromCost',
  ]);
  const isComplete =
    typeof given.name === 'string' &&
    given.zero !== undefined &&
    given.one !== undefined &&
    typeof given.plus === 'function' &&
    typeof given.times === 'function';
  if (isComplete) return given;
  throw new InputError(
    `A semiring needs a name, zero, one, plus(a, b) and times(a, b), and this has ${quote(Object.keys(given))}.`,
  );
}

export function isSame<T>(semiring: Semiring<T>, a: T, b: T): boolean {
  if (a === b) return true;
  return semiring.equals ? semiring.equals(a, b) : typeof a === 'object' && isDeepStrictEqual(a, b);
}

/** Whether `plus` strictly prefers the candidate. */
export function isBetter<T>(semiring: Semiring<T>, candidate: T, incumbent: T): boolean {
  return !isSame(semiring, semiring.plus(incumbent, candidate), incumbent);
}

// Far above what adding or multiplying along a path in another order can change.
const ROUNDING = 1e-12;

function agreesUpToRounding(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') {
    return a === b || Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
  }
  const isRecord = (value: unknown): value is Record<string, unknown> =>
    Array.isArray(value) || (value as object | null)?.constructor?.name === 'Object';
  if (!isRecord(a) || !isRecord(b)) return isDeepStrictEqual(a, b);
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => agreesUpToRounding(a[key], b[key]));
}

/** As `isSame`, but (0.1 + 0.2) + 0.3 agrees with 0.1 + (0.2 + 0.3). */
export function agrees<T>(semiring: Semiring<T>, a: T, b: T): boolean {
  return semiring.equals ? semiring.equals(a, b) : agreesUpToRounding(a, b);
}
