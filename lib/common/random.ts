import seedrandom from 'seedrandom';
import { checkChoice, checkInteger } from './checks';
import { mt19937x64 } from './mt19937-64';

/** Each call gives a uniform number in [0, 1). */
export type Random = () => number;

export const RNG_NAMES = ['seedrandom', 'mt19937-64'] as const;
export type RngName = (typeof RNG_NAMES)[number];

/** The stream that draws a network's weights. */
export function weightStream(seed: number, rng: RngName): Random {
  checkInteger('The seed', seed, 0);
  if (checkChoice('random generator', rng, RNG_NAMES) === 'seedrandom') return randomStream(seed, 'weights');
  const next = mt19937x64(seed);
  return () => Number(next() >> 11n) / 2 ** 53;
}

/** A stream of its own for each purpose, so that one seed can drive several things independently. */
export function randomStream(seed: number, purpose: string): Random {
  checkInteger('The seed', seed, 0);
  // The closing mark keeps seedrandom from treating a repeated key ("11") like its period ("1").
  return seedrandom(`${seed}:${purpose}\0`);
}

/** `count` distinct numbers below `limit`, in random order. */
export function sampleDistinct(random: Random, limit: number, count: number): Uint32Array {
  const deck = new Uint32Array(limit).map((_, index) => index);
  for (let drawn = 0; drawn < count; drawn++) {
    const pick = drawn + Math.floor(random() * (limit - drawn));
    [deck[drawn], deck[pick]] = [deck[pick], deck[drawn]];
  }
  return deck.slice(0, count);
}
