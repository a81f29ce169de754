import { checkAboveZero, checkChoice, checkKeys, checkNumber, quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import type { LinkList } from '../../graph/links';
import type { Random } from '../../common/random';

export const WEIGHT_NAMES = ['normal', 'discrete', 'unit'] as const;

/** A distribution by name, with the thesis's parameters, or with others. */
export type Weights =
  | (typeof WEIGHT_NAMES)[number]
  | { distribution: 'normal'; mean?: number; deviation?: number }
  | { distribution: 'discrete'; values?: readonly number[]; probabilities?: readonly number[] };

type Sampler = (random: Random) => number;

const THESIS_VALUES = [100, 200, 300, 500, 1000, 2000];
const THESIS_PROBABILITIES = [0.8, 0.04, 0.04, 0.04, 0.04, 0.04];

/** Box and Muller's method. A weight of zero or less is drawn again. */
function normalSampler(mean = 7.5, deviation = 1.25): Sampler {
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
function discreteSampler(givenValues?: readonly number[], givenProbabilities?: readonly number[]): Sampler {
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

export function weightSampler(weights: Weights): Sampler {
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
export function drawWeights(links: LinkList, draw: () => number, asymmetric: boolean): void {
  for (let link = 0; link < links.length; link++) {
    links.weights[link] = draw();
    if (!links.isOneWay(link)) links.backWeights[link] = asymmetric ? draw() : links.weights[link];
  }
}

/**
 * As `drawWeights`, for a file's links. Parallel links share one draw, since the cheapest of several
 * would skew the distribution, and so do opposite arcs unless the weights are asymmetric.
 */
export function redrawWeights(links: LinkList, draw: () => number, asymmetric: boolean): void {
  const drawn = new Map<number, number>();
  const weightOf = (tail: number, head: number): number => {
    const key = asymmetric || tail < head ? tail * links.nodes + head : head * links.nodes + tail;
    if (!drawn.has(key)) drawn.set(key, draw());
    return drawn.get(key) as number;
  };
  for (let link = 0; link < links.length; link++) {
    const [tail, head] = [links.tails[link], links.heads[link]];
    if (tail === head) continue;
    links.weights[link] = weightOf(tail, head);
    if (!links.isOneWay(link)) links.backWeights[link] = weightOf(head, tail);
  }
}
