import { checkAboveZero, checkFlag, checkKeys, checkList, checkNumber } from '../../common/checks';
import { InputError } from '../../common/errors';
import { randomStream } from '../../common/random';
import { uniformOver } from './events';
import type { LinkFault, Protocol } from '../protocol';
import { type LinkEnds, type Wiring, findLink, oneArcPerLink } from './wiring';

/** How links carry messages. By default they are reliable and first in, first out. */
export interface ChannelOptions {
  /** One delay for all links, a range to draw each link's from, or its first cost. The default is [1, 10]. */
  delayMs?: number | readonly [number, number] | 'cost';
  /** Exceptions to `delayMs`. */
  delays?: readonly { link: LinkEnds; delayMs: number }[];
  /** The probability that a message is lost. */
  loss?: number;
  /** The probability that a message arrives twice. */
  duplication?: number;
  /** Each message takes up to this much longer, so that messages overtake each other. */
  jitterMs?: number;
  /** Runs a protocol over faults that it does not tolerate, to see it fail. */
  allowAnyFault?: boolean;
}

export const CHANNEL_KEYS = [
  'delayMs',
  'delays',
  'loss',
  'duplication',
  'jitterMs',
  'allowAnyFault',
] as const;

export interface Channels {
  /** For each arc. */
  readonly delays: Float64Array;
  /** The longest that a message can take. */
  readonly longestMs: number;
  readonly loss: number;
  readonly duplication: number;
  readonly jitterMs: number;
}

function delaysOf(wiring: Wiring, options: ChannelOptions, seed: number): Float64Array {
  const { delayMs = [1, 10], delays: exceptions = [] } = options;
  const delays = wiring.weights.slice();
  const setDelay = (arc: number, delay: number): number => (delays[arc] = delays[wiring.twins[arc]] = delay);
  if (typeof delayMs === 'object') {
    const [delayOf, random] = [uniformOver('delayMs', delayMs), randomStream(seed, 'link delays')];
    for (const arc of oneArcPerLink(wiring)) setDelay(arc, delayOf(random()));
  } else if (delayMs !== 'cost') {
    delays.fill(checkAboveZero('delayMs, unless it is a range or "cost",', delayMs));
  }
  for (const exception of checkList('delays', exceptions)) {
    checkKeys('delay field', exception, ['link', 'delayMs']);
    setDelay(findLink(wiring, exception.link), checkAboveZero("A link's delayMs", exception.delayMs));
  }
  return delays;
}

export function buildChannels(wiring: Wiring, options: ChannelOptions, seed: number): Channels {
  const delays = delaysOf(wiring, options, seed);
  const jitterMs = checkNumber('jitterMs', options.jitterMs ?? 0, 0);
  return {
    delays,
    jitterMs,
    longestMs: delays.reduce((longest, delay) => Math.max(longest, delay), 0) + jitterMs,
    loss: checkNumber('loss', options.loss ?? 0, 0, 1),
    duplication: checkNumber('duplication', options.duplication ?? 0, 0, 1),
  };
}

const OPTION_OF_FAULT = { loss: 'loss', duplication: 'duplication', reordering: 'jitterMs' } as const;

export function checkFaultsTolerated(
  protocol: Pick<Protocol, 'name' | 'bears'>,
  options: ChannelOptions,
): void {
  if (checkFlag('allowAnyFault', options.allowAnyFault ?? false)) return;
  for (const [fault, option] of Object.entries(OPTION_OF_FAULT)) {
    if (!options[option] || protocol.bears?.includes(fault as LinkFault)) continue;
    throw new InputError(
      `${protocol.name} is not designed for message ${fault}. Leave out ${option}, choose a protocol that ` +
        'repeats itself (bellman-ford or link-state with periodMs), or set allowAnyFault to see it fail.',
    );
  }
}
