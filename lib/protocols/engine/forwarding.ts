import type { ConvergedRoutes } from './converged-routes';
import type { Wiring } from '../scenario/wiring';

const DELIVERED = 0;
const DROPPED = 1;
const LOOPING = 2;

/**
 * Watches the routers' tables from outside, and knows at every moment what would become of each
 * packet. A lane is one destination. A change costs a walk along one path, and only when it alters a
 * packet's fate a visit to the routers upstream.
 */
export class Forwarding {
  /** The arc that each router forwards over, or -1, at `node * lanes + lane`. */
  readonly arcs: Int32Array;
  readonly destinations: Int32Array;
  loopsFormed = 0;
  /** The time for which pairs of source and destination looped, or were dropped though they had a path. */
  loopPairMs = 0;
  dropPairMs = 0;
  loopingPairs = 0;
  private droppedPairs = 0;
  private readonly fates: Uint8Array;
  private readonly stack: Int32Array;
  private components: Int32Array;
  private clock = 0;

  constructor(
    private readonly wiring: Wiring,
    private readonly costs: Float64Array,
    readonly lanes: number,
  ) {
    this.arcs = new Int32Array(wiring.nodes * lanes);
    this.fates = new Uint8Array(wiring.nodes * lanes);
    this.destinations = new Int32Array(lanes);
    this.stack = new Int32Array(wiring.nodes);
    this.components = new Int32Array(wiring.nodes);
  }

  /** Starts with the tables of one converged destination, or else with empty ones. */
  begin(components: Int32Array, converged?: ConvergedRoutes): void {
    const { arcs, fates, lanes } = this;
    this.loopingPairs = this.droppedPairs = 0;
    this.components = components;
    this.startMeasuring(0);
    if (converged) arcs.set(converged.arcs);
    else arcs.fill(-1);
    fates.fill(DELIVERED);
    if (converged?.routed === this.wiring.nodes - 1) return;
    for (let entry = 0; entry < arcs.length; entry++) if (arcs[entry] < 0) fates[entry] = DROPPED;
    this.destinations.forEach((destination, lane) => (fates[destination * lanes + lane] = DELIVERED));
    this.countDrops();
  }

  startMeasuring(now: number): void {
    this.loopsFormed = this.loopPairMs = this.dropPairMs = 0;
    this.clock = now;
  }

  /** Adds the time since the last change to the totals. */
  passTime(now: number): void {
    this.loopPairMs += this.loopingPairs * (now - this.clock);
    this.dropPairMs += this.droppedPairs * (now - this.clock);
    this.clock = now;
  }

  /** The router that a packet goes to next, or -1 when there is no route or its link is down. */
  nextHop(node: number, lane: number): number {
    const arc = this.arcs[node * this.lanes + lane];
    return arc < 0 || this.costs[arc] === Infinity ? -1 : this.wiring.heads[arc];
  }

  isLooping(node: number, lane: number): boolean {
    return this.fates[node * this.lanes + lane] === LOOPING;
  }

  /** Tells whether the entry changed. */
  setArc(node: number, lane: number, arc: number, now: number): boolean {
    const entry = node * this.lanes + lane;
    if (this.arcs[entry] === arc || node === this.destinations[lane]) return false;
    this.arcs[entry] = arc;
    this.review(node, lane, now);
    return true;
  }

  /** Call it when an arc has just gone down or come up. */
  arcSwitched(arc: number, now: number): void {
    const tail = this.wiring.tails[arc];
    for (let lane = 0; lane < this.lanes; lane++) {
      if (this.arcs[tail * this.lanes + lane] === arc) this.review(tail, lane, now);
    }
  }

  setComponents(components: Int32Array, now: number): void {
    this.passTime(now);
    this.components = components;
    this.countDrops();
  }

  private countDrops(): void {
    const { fates, components, destinations, lanes } = this;
    let dropped = 0;
    for (let node = 0, entry = 0; node < components.length; node++) {
      for (let lane = 0; lane < lanes; lane++, entry++) {
        if (fates[entry] === DROPPED && components[node] === components[destinations[lane]]) dropped++;
      }
    }
    this.droppedPairs = dropped;
  }

  private review(node: number, lane: number, now: number): void {
    const before = this.fates[node * this.lanes + lane];
    const next = this.nextHop(node, lane);
    let after = next < 0 ? DROPPED : this.fates[next * this.lanes + lane];
    // All routers upstream share this one's fate, so only then can the new next hop be one of them.
    if (after === before && this.leadsTo(next, node, lane)) {
      after = LOOPING;
      this.loopsFormed++;
    }
    if (after === before) return;
    this.passTime(now);
    this.spread(node, lane, before, after);
  }

  /** The moving landmark (Brent's method) ends a walk that has entered some other loop. */
  private leadsTo(start: number, goal: number, lane: number): boolean {
    let landmark = -1;
    for (let at = start, steps = 1; at >= 0 && at !== landmark; at = this.nextHop(at, lane), steps++) {
      if (at === goal) return true;
      if ((steps & (steps - 1)) === 0) landmark = at;
    }
    return false;
  }

  private spread(origin: number, lane: number, before: number, after: number): void {
    const { fates, stack, lanes, components } = this;
    const { offsets, heads } = this.wiring;
    const home = components[this.destinations[lane]];
    const loopStep = +(after === LOOPING) - +(before === LOOPING);
    const dropStep = +(after === DROPPED) - +(before === DROPPED);
    fates[origin * lanes + lane] = after;
    stack[0] = origin;
    for (let size = 1; size > 0;) {
      const node = stack[--size];
      this.loopingPairs += loopStep;
      if (components[node] === home) this.droppedPairs += dropStep;
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        const neighbour = heads[arc];
        if (fates[neighbour * lanes + lane] === after || this.nextHop(neighbour, lane) !== node) continue;
        fates[neighbour * lanes + lane] = after;
        stack[size++] = neighbour;
      }
    }
  }
}
