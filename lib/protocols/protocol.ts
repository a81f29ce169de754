import { checkAboveZero } from '../common/checks';

/** All that a router can see and do. A port is one of its links, numbered from 0. */
export interface RouterView {
  readonly id: number;
  /** How many routers the network has. */
  readonly nodes: number;
  readonly ports: number;
  /** The one destination of this run, or -1 in a protocol with `wholeTable`. */
  readonly destination: number;
  /** The router's clock, which a restart does not set back. */
  readonly nowMs: number;
  /** The router at the other end of a port. */
  neighbour(port: number): number;
  /** The cost of sending over a port: Infinity while its link is down. */
  cost(port: number): number;
  /** The cost of the same link in the other direction. */
  costBack(port: number): number;
  /** `kind` is a small whole number of your choice. Nothing is sent over a link that is down. */
  send(port: number, kind: number, value: number, payload?: unknown): void;
  /** Sends over every port but `except`. */
  sendAll(kind: number, value: number, payload?: unknown, except?: number): void;
  /** Forwards packets for the destination over `port` (-1: no route), at an estimated distance. */
  setRoute(port: number, distance?: number): void;
  /** With `wholeTable`: installs a next hop node (-1: none) for every destination. */
  setTable(nextHops: ArrayLike<number>): void;
  /** Calls `timer(kind)` once, after a delay, unless the router restarts first. */
  setTimer(delayMs: number, kind?: number): void;
}

/** One router's side of a protocol. */
export interface RouterLogic {
  /** The router boots with an empty memory. After a restart its links come up next, one by one. */
  start?(): void;
  /** A message has arrived over a port. The payload is this router's own copy. */
  receive(port: number, kind: number, value: number, payload: unknown): void;
  /** A link changed its cost, failed or came back. The arguments are its costs until now. */
  linkChanged(port: number, costBefore: number, costBackBefore: number): void;
  /** Called every `periodMs` of the protocol. */
  tick?(): void;
  /** Called when a delay of `setTimer` is over. */
  timer?(kind: number): void;
  /** What the router stores, in bytes. It is asked when the run ends. */
  stateBytes?(): number;
  /** @internal Replaces all state by that of a converged network, which saves simulating its boot. */
  resume?(converged: ConvergedState): void;
}

export const LINK_FAULTS = ['loss', 'duplication', 'reordering'] as const;
export type LinkFault = (typeof LINK_FAULTS)[number];

/** A routing protocol of your own. */
export interface Protocol {
  name: string;
  /** Makes one router's logic: once for each destination, and again when the router restarts. */
  router(self: RouterView): RouterLogic;
  /** The interval of `tick`. Each router has a seeded phase of its own. */
  periodMs?: number;
  /** The faults of links that the protocol claims to survive. The default is none. */
  bears?: readonly LinkFault[];
  /** One run serves all destinations, as in link state. By default each has a run of its own. */
  wholeTable?: boolean;
  /** The default is 9: a kind, a destination and a distance. */
  messageBytes?(kind: number, payload: unknown): number;
  /** Change it when something that `router` reads from outside changes, so that sweeps run it again. */
  version?: string | number;
  /** @internal */
  builtIn?: BuiltIn;
}

/** What a router knows of one destination once the network has converged. */
export interface ConvergedState {
  distance(node: number): number;
  /** The port of a router's next hop, or -1. */
  port(node: number): number;
  forwardsTo(node: number, neighbour: number): boolean;
}

/** @internal What the simulator may rely on in the protocols that ship with it. They all have `resume`. */
interface BuiltIn {
  /** Distances from here up mean "unreachable". */
  infinity?: number;
  /** `stateBytes` of a converged router that has `bestHops` equally good next hops. */
  convergedBytes?(ports: number, bestHops: number): number;
  /** Tells when a periodic run may end, for a protocol whose final routes need not be the shortest. */
  hasConverged?(routers: readonly RouterLogic[], components: Int32Array): boolean;
  /** The longest that a router waits for a timer. */
  longestWaitMs?: number;
}

/** @internal The accounting of state and messages: a distance, cost or node takes a word. */
export const WORD_BYTES = 4;
/** @internal A kind, a TTL or a set of flags. */
export const FLAG_BYTES = 1;

/** @internal The distance that a protocol takes for "unreachable". */
export function checkInfinity(infinity = Infinity): number {
  return infinity === Infinity ? infinity : checkAboveZero('infinity', infinity);
}
