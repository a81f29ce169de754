import { checkAboveZero, checkChoice, checkKeys, checkNumber, quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import type { LinkList } from '../../graph/links';
import type { Random } from '../../common/random';
import { type Named, checkNamed, nameOfFunction } from './user-function';

export const WEIGHT_NAMES = ['normal', 'discrete', 'unit'] as const;

/**
 * A weight law of your own: the cost of the link between two node numbers, zero or more. `random` is
 * seeded by the network's seed, and gives uniform numbers in [0, 1).
 * @example
 * const exponential: WeightFunction = (random) => -Math.log(1 - random());
 */
export type WeightFunction = (random: Random, from: number, to: number) => number;

/** A weight law of your own, with a name or a version. */
export interface UserWeights extends Named {
  weight: WeightFunction;
}

/** How link costs are drawn: a distribution by name, one with other parameters, or your own law. */
export type Weights =
  | (typeof WEIGHT_NAMES)[number]
  | { distribution: 'normal'; mean?: number; deviation?: number }
  | { distribution: 'discrete'; values?: readonly number[]; probabilities?: readonly number[] }
  | WeightFunction
  | UserWeights;

/** Gives the next weight. */
export type DrawWeight = (from: number, to: number) => number;

const THESIS_VALUES = [100, 200, 300, 500, 1000, 2000];
const THESIS_PROBABILITIES = [0.8, 0.04, 0.04, 0.04, 0.04, 0.04];

/** Box and Muller's method. A weight of zero or less is drawn again. */
function normalSampler(mean = 7.5, deviation = 1.25): WeightFunction {
  checkAboveZero('The mean of normal weights', mean);
  checkNumber('The deviation of normal weights', deviation, 0);
  return (random) => {
    for (;;) {
      const radius = Math.sqrt(-2 * Math.log(1 - random()));
      const weight = mean + deviation * radius * Math.cos(2 * Math.PI * random());
      if (weight > 0) return weight;
    }
  };
}

/** One draw for each weight. Values without probabilities are equally likely. */
function discreteSampler(
  givenValues?: readonly number[],
  givenProbabilities?: readonly number[],
): WeightFunction {
  const values = givenValues ?? THESIS_VALUES;
  if (!Array.isArray(values) || values.length === 0) {
    throw new InputError(`Discrete weights need a list of values, such as [1, 10], not ${quote(values)}.`);
  }
  const probabilities =
    givenProbabilities ?? (givenValues ? values.map(() => 1 / values.length) : THESIS_PROBABILITIES);
  if (!Array.isArray(probabilities) || probabilities.length !== values.length) {
    throw new InputError(
      `Give one probability for each of the ${values.length} values, not ${quote(probabilities)}.`,
    );
  }
  for (const value of values) checkAboveZero('A discrete weight', value);
  let total = 0;
  const cumulative = probabilities.map((share) => (total += checkNumber('A probability', share, 0, 1)));
  if (Math.abs(total - 1) > 1e-9) throw new InputError(`The probabilities must add up to 1, not ${total}.`);
  return (random) => {
    const draw = random() * total;
    return values[cumulative.findIndex((bound) => draw < bound)];
  };
}

const isUserWeights = (weights: Weights): weights is WeightFunction | UserWeights =>
  typeof weights === 'function' || (typeof weights === 'object' && weights !== null && 'weight' in weights);

function asUserWeights(given: WeightFunction | UserWeights): UserWeights {
  const named = typeof given === 'function' ? { name: nameOfFunction(given), weight: given } : given;
  return checkNamed<UserWeights>('weight law', named, ['weight'], [...WEIGHT_NAMES, 'given']);
}

/** Undefined for a built-in distribution. */
export const userWeightsOf = (weights?: Weights): UserWeights | undefined =>
  weights && isUserWeights(weights) ? asUserWeights(weights) : undefined;

function userSampler(law: UserWeights): WeightFunction {
  return (random, from, to) => {
    const weight = law.weight(random, from, to);
    if (Number.isFinite(weight) && weight >= 0) return weight;
    throw new InputError(
      `The weight law ${law.name} gave ${quote(weight)} for the link from ${from} to ${to}. It must return a number, zero or more.`,
    );
  };
}

/** The name in rows and notices, such as `normal (mean 3)`. */
export function weightsLabel(weights: Weights): string {
  if (typeof weights === 'string') return weights;
  if (isUserWeights(weights)) return asUserWeights(weights).name;
  const { distribution, ...parameters } = weights;
  const words = Object.entries(parameters)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key} ${[value].flat().join('/')}`);
  return words.length > 0 ? `${distribution} (${words.sort().join(', ')})` : distribution;
}

export function weightSampler(weights: Weights): WeightFunction {
  if (isUserWeights(weights)) return userSampler(asUserWeights(weights));
  if (typeof weights !== 'object' || weights === null) {
    const name = checkChoice('weight distribution', weights, WEIGHT_NAMES);
    return name === 'unit' ? () => 1 : weightSampler({ distribution: name });
  }
  checkChoice('weight distribution', weights.distribution, ['normal', 'discrete']);
  if (weights.distribution === 'normal') {
    checkKeys('normal weight option', weights, ['distribution', 'mean', 'deviation']);
    return normalSampler(weights.mean, weights.deviation);
  }
  checkKeys('discrete weight option', weights, ['distribution', 'values', 'probabilities']);
  return discreteSampler(weights.values, weights.probabilities);
}

/** Draws in link order, tail to head first. No two links may join the same nodes. */
export function drawWeights(links: LinkList, draw: DrawWeight, asymmetric: boolean): void {
  for (let link = 0; link < links.length; link++) {
    const [tail, head] = [links.tails[link], links.heads[link]];
    links.weights[link] = draw(tail, head);
    if (!links.isOneWay(link)) links.backWeights[link] = asymmetric ? draw(head, tail) : links.weights[link];
  }
}

/**
 * As `drawWeights`, for a file's links. Parallel links share one draw, since the cheapest of several
 * would skew the distribution, and so do opposite arcs unless the weights are asymmetric.
 */
export function redrawWeights(links: LinkList, draw: DrawWeight, asymmetric: boolean): void {
  const drawn = new Map<number, number>();
  const weightOf = (tail: number, head: number): number => {
    const key = asymmetric || tail < head ? tail * links.nodes + head : head * links.nodes + tail;
    if (!drawn.has(key)) drawn.set(key, draw(tail, head));
    return drawn.get(key) as number;
  };
  for (let link = 0; link < links.length; link++) {
    const [tail, head] = [links.tails[link], links.heads[link]];
    if (tail === head) continue;
    links.weights[link] = weightOf(tail, head);
    if (!links.isOneWay(link)) links.backWeights[link] = weightOf(head, tail);
  }
}
