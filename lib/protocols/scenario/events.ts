import {
  checkAboveZero,
  checkChoice,
  checkInteger,
  checkKeys,
  checkList,
  checkNumber,
  quote,
} from '../../common/checks';
import { InputError } from '../../common/errors';
import { randomStream, sampleDistinct } from '../../common/random';
import { type LinkEnds, type Wiring, describeLink, findLink, oneArcPerLink } from './wiring';

/**
 * Something that happens to the network, at `atMs` (by default 0). It affects both directions of a link, and
 * messages on a failing link are lost. A router that restarts is down for `downMs` (100) and loses its memory.
 */
export type NetworkEvent = { atMs?: number } & (
  | { type: 'cost'; link: LinkEnds; cost: number }
  | { type: 'scale'; link: LinkEnds; factor: number }
  | { type: 'fail' | 'repair'; link: LinkEnds }
  | { type: 'restart'; router: string | number; downMs?: number }
);

export interface EventOptions {
  /** Events of your own, beside the random ones. */
  events?: readonly NetworkEvent[];
  /** Scales the costs of this many links, chosen at random. */
  changes?: number;
  /** The range of those factors. The default is [0.5, 1.5]. */
  factors?: readonly [number, number];
  /** Fails this many links, chosen at random. */
  failures?: number;
  /** Repairs each of those after this long. By default they stay down. */
  repairAfterMs?: number;
  /** Restarts this many routers, chosen at random. */
  restarts?: number;
  /** The random events fall within this time. The default is 0: all at once. */
  spreadMs?: number;
}

export const EVENT_KEYS = [
  'events',
  'changes',
  'factors',
  'failures',
  'repairAfterMs',
  'restarts',
  'spreadMs',
] as const;

/** An event as routers meet it: a link takes new costs (Infinity: down), or a router stops or boots. */
export type Step = { atMs: number } & (
  { type: 'link'; arc: number; cost: number; costBack: number } | { type: 'stop' | 'boot'; node: number }
);

const DEFAULT_DOWN_MS = 100;
const FIELDS = {
  cost: ['link', 'cost'],
  scale: ['link', 'factor'],
  fail: ['link'],
  repair: ['link'],
  restart: ['router', 'downMs'],
};

/** Checks a range `[least, most]` of positive numbers, and gives the map from [0, 1) onto it. */
export function uniformOver(what: string, range: readonly [number, number]): (draw: number) => number {
  if (!Array.isArray(range) || range.length !== 2) {
    throw new InputError(`${what} must be a range such as [0.5, 1.5], not ${quote(range)}.`);
  }
  const least = checkAboveZero(`The lower end of ${what}`, range[0]);
  const most = checkNumber(`The upper end of ${what}`, range[1], least);
  return (draw) => least + draw * (most - least);
}

function randomEvents(wiring: Wiring, options: EventOptions, seed: number): NetworkEvent[] {
  const { graph, tails, heads } = wiring;
  const { factors = [0.5, 1.5], repairAfterMs } = options;
  const spreadMs = checkNumber('spreadMs', options.spreadMs ?? 0, 0);
  const factorOf = uniformOver('factors', factors);
  if (repairAfterMs !== undefined) checkAboveZero('repairAfterMs', repairAfterMs);
  const links = oneArcPerLink(wiring);
  const ends = (link: number): LinkEnds => [tails[links[link]], heads[links[link]]];

  // Choices and details have a stream each, so that a scenario holds every smaller one of its seed.
  function draw(
    key: 'changes' | 'failures' | 'restarts',
    limit: number,
    make: (choice: number, atMs: number, draw: number) => NetworkEvent[],
  ): NetworkEvent[] {
    const count = checkInteger(`The number of ${key} in ${graph.name}`, options[key] ?? 0, 0, limit);
    if (count === 0) return [];
    const detail = randomStream(seed, `details of ${key}`);
    const choices = Array.from(sampleDistinct(randomStream(seed, key), limit, count));
    return choices.flatMap((choice) => make(choice, spreadMs * detail(), detail()));
  }

  return [
    ...draw('changes', links.length, (link, atMs, share) => [
      { type: 'scale', link: ends(link), factor: factorOf(share), atMs },
    ]),
    ...draw('failures', links.length, (link, atMs) => [
      { type: 'fail', link: ends(link), atMs },
      ...(repairAfterMs ? [{ type: 'repair', link: ends(link), atMs: atMs + repairAfterMs } as const] : []),
    ]),
    ...draw('restarts', graph.nodes, (router, atMs) => [{ type: 'restart', router, atMs }]),
  ];
}

/** Follows the state of links and routers through the events, and notes what routers would notice. */
class Timeline {
  readonly steps: Step[] = [];
  /** What each arc costs when it is up, and what it costs now. */
  private readonly nominal: Float64Array;
  private readonly current: Float64Array;
  private readonly failed = new Set<number>();
  /** For each router, how many restarts are under way. */
  private readonly outages: Int32Array;

  constructor(private readonly wiring: Wiring) {
    this.nominal = wiring.weights.slice();
    this.current = wiring.weights.slice();
    this.outages = new Int32Array(wiring.nodes);
  }

  changeLink(atMs: number, event: Exclude<NetworkEvent, { type: 'restart' }>): void {
    const arc = findLink(this.wiring, event.link);
    if (event.type === 'repair' && !this.failed.has(arc)) {
      throw new InputError(
        `At ${atMs} ms ${describeLink(this.wiring, arc)} is to be repaired, but it has not failed by then.`,
      );
    }
    for (const side of [arc, this.wiring.twins[arc]]) {
      if (event.type === 'cost') this.nominal[side] = checkAboveZero("An event's cost", event.cost);
      else if (event.type === 'scale')
        this.nominal[side] *= checkAboveZero("An event's factor", event.factor);
      else if (event.type === 'fail') this.failed.add(side);
      else this.failed.delete(side);
      checkNumber(`The cost of ${describeLink(this.wiring, side)}`, this.nominal[side]);
    }
    this.update(atMs, arc);
  }

  switchRouter(atMs: number, node: number, type: 'stop' | 'boot'): void {
    const wasUp = this.outages[node] === 0;
    this.outages[node] += type === 'stop' ? 1 : -1;
    if (wasUp === (this.outages[node] === 0)) return;
    this.steps.push({ atMs, type, node });
    const { offsets } = this.wiring;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) this.update(atMs, arc);
  }

  private update(atMs: number, arc: number): void {
    const { tails, heads, twins } = this.wiring;
    const isDown = this.failed.has(arc) || this.outages[tails[arc]] > 0 || this.outages[heads[arc]] > 0;
    const [cost, costBack] = isDown ? [Infinity, Infinity] : [this.nominal[arc], this.nominal[twins[arc]]];
    if (cost === this.current[arc] && costBack === this.current[twins[arc]]) return;
    [this.current[arc], this.current[twins[arc]]] = [cost, costBack];
    this.steps.push({ atMs, type: 'link', arc, cost, costBack });
  }
}

/** The given events and the random ones, in order of time. Those of one instant keep their order. */
export function scheduleEvents(wiring: Wiring, options: EventOptions, seed: number): Step[] {
  const timeline = new Timeline(wiring);
  const events = [...checkList('events', options.events ?? []), ...randomEvents(wiring, options, seed)];
  const actions = events.flatMap((event): [number, () => void][] => {
    const type = checkChoice('event type', event?.type, Object.keys(FIELDS) as NetworkEvent['type'][]);
    checkKeys(`${type} event field`, event, ['type', 'atMs', ...FIELDS[type]]);
    const atMs = checkNumber("An event's atMs", event.atMs ?? 0, 0);
    if (event.type !== 'restart') return [[atMs, () => timeline.changeLink(atMs, event)]];
    const node = wiring.graph.node(event.router);
    const bootMs = atMs + checkAboveZero('downMs', event.downMs ?? DEFAULT_DOWN_MS);
    return [
      [atMs, () => timeline.switchRouter(atMs, node, 'stop')],
      [bootMs, () => timeline.switchRouter(bootMs, node, 'boot')],
    ];
  });
  for (const [, act] of actions.sort(([a], [b]) => a - b)) act();
  return timeline.steps;
}
