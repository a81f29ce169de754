import { inspect } from 'node:util';
import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { type Semiring, type SemiringName, agrees, resolveSemiring } from './semiring';

/** Whether one law held on the samples. */
export interface LawResult {
  law: string;
  /** `semiring` for the laws of every semiring; the others are extra properties that some methods need. */
  kind: 'semiring' | 'idempotent' | 'selective' | 'absorptive';
  holds: boolean;
  /** Weights that break the law, or the empty string. */
  counterexample: string;
}

type Law<T> = [kind: LawResult['kind'], statement: string, holds: (a: T, b: T, c: T) => boolean];

function lawsOf<T>(semiring: Semiring<T>): Law<T>[] {
  const { zero, one } = semiring;
  const add = (a: T, b: T): T => semiring.plus(a, b);
  const mul = (a: T, b: T): T => semiring.times(a, b);
  const is = (a: T, b: T): boolean => agrees(semiring, a, b);
  return [
    ['semiring', '0 ⊕ a = a', (a) => is(add(zero, a), a)],
    ['semiring', '1 ⊗ a = a ⊗ 1 = a', (a) => is(mul(one, a), a) && is(mul(a, one), a)],
    ['semiring', '0 ⊗ a = a ⊗ 0 = 0', (a) => is(mul(zero, a), zero) && is(mul(a, zero), zero)],
    ['semiring', 'a ⊕ b = b ⊕ a', (a, b) => is(add(a, b), add(b, a))],
    ['semiring', '(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c)', (a, b, c) => is(add(add(a, b), c), add(a, add(b, c)))],
    ['semiring', '(a ⊗ b) ⊗ c = a ⊗ (b ⊗ c)', (a, b, c) => is(mul(mul(a, b), c), mul(a, mul(b, c)))],
    [
      'semiring',
      'a ⊗ (b ⊕ c) = (a ⊗ b) ⊕ (a ⊗ c)',
      (a, b, c) => is(mul(a, add(b, c)), add(mul(a, b), mul(a, c))),
    ],
    [
      'semiring',
      '(a ⊕ b) ⊗ c = (a ⊗ c) ⊕ (b ⊗ c)',
      (a, b, c) => is(mul(add(a, b), c), add(mul(a, c), mul(b, c))),
    ],
    ['idempotent', 'a ⊕ a = a', (a) => is(add(a, a), a)],
    ['selective', 'a ⊕ b is a or b', (a, b) => is(add(a, b), a) || is(add(a, b), b)],
    ['absorptive', '1 ⊕ a = 1', (a) => is(add(one, a), one)],
  ];
}

export const describeWeight = (weight: unknown): string => inspect(weight, { breakLength: Infinity });

function findCounterexample<T>(holds: Law<T>[2], weights: readonly T[]): string {
  const [seconds, thirds] = [2, 3].map((arity) => (holds.length >= arity ? weights : weights.slice(0, 1)));
  for (const a of weights) {
    for (const b of seconds) {
      for (const c of thirds) {
        if (holds(a, b, c)) continue;
        const used = [a, b, c].slice(0, holds.length);
        return used.map((weight, index) => `${'abc'[index]} = ${describeWeight(weight)}`).join(', ');
      }
    }
  }
  return '';
}

const MAX_SAMPLES = 100;

/**
 * Tries every law on all triples of the samples, zero and one. A counterexample is a proof; a pass is
 * only as good as the samples. `checkSemiring('least-cost', [1, 2, 5])` finds none.
 */
export function checkSemiring<T = number>(
  semiring: SemiringName | Semiring<T>,
  samples: readonly T[],
): LawResult[] {
  const resolved = resolveSemiring(semiring);
  if (!Array.isArray(samples) || samples.length > MAX_SAMPLES) {
    throw new InputError(
      `Give a list of up to ${MAX_SAMPLES} weights to try the laws on, not ${quote(samples)}.`,
    );
  }
  const weights = [...samples, resolved.zero, resolved.one];
  return lawsOf(resolved).map(([kind, law, holds]) => {
    const counterexample = findCounterexample(holds, weights);
    return { law, kind, holds: counterexample === '', counterexample };
  });
}

const SPOT_CHECKS = 12;

/** Refuses a semiring that, on a spread of the weights in use, breaks a law that `method` rests on. */
export function requireLaws<T>(
  semiring: Semiring<T>,
  weights: readonly T[],
  kinds: readonly LawResult['kind'][],
  method: string,
): void {
  const distinct = [...new Set(weights)];
  const stride = Math.ceil(distinct.length / SPOT_CHECKS);
  const spread = [...distinct.filter((_, index) => index % stride === 0), semiring.zero, semiring.one];
  for (const [kind, law, holds] of lawsOf(semiring)) {
    if (!kinds.includes(kind)) continue;
    const counterexample = findCounterexample(holds, holds.length === 1 ? [...spread, ...distinct] : spread);
    if (counterexample === '') continue;
    const remedy =
      kind === 'semiring'
        ? 'Mend it, with checkSemiring to list the laws'
        : 'Use closure, which does not need it';
    throw new InputError(
      `${method} needs the law ${law}, which ${quote(semiring.name)} breaks for ${counterexample}. ${remedy}.`,
    );
  }
}
