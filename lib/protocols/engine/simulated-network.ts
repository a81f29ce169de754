// The discrete-event core. It is fast because an event is a slot in flat arrays, because one destination's
// routers fit in the cache, and because a converged router is not set up until something reaches it.
import { InputError } from '../../common/errors';
import { type Random, randomStream } from '../../common/random';
import type { Channels } from '../scenario/channels';
import { EventQueue } from './event-queue';
import { Forwarding } from './forwarding';
import { FLAG_BYTES, WORD_BYTES } from '../protocol';
import type { Protocol, ConvergedState, RouterLogic } from '../protocol';
import type { ConvergedRoutes } from './converged-routes';
import { SimulatedRouterView } from './router-view';
import type { Step } from '../scenario/events';
import type { Wiring } from '../scenario/wiring';

const TICK = -1;
const PLAIN_MESSAGE_BYTES = FLAG_BYTES + 2 * WORD_BYTES;

export class SimulatedNetwork {
  now = 0;
  messages = 0;
  bytes = 0;
  /** The events that the run may still handle. */
  eventsLeft = 0;
  /** The last change of any route or of the network, with the traffic up to then. */
  readonly lastChange = { time: 0, messages: 0, bytes: 0 };
  lastRerouteTime = 0;
  onRoute?: (node: number, arc: number, distance: number) => void;

  /** Infinity for an arc that is down. */
  readonly costs: Float64Array;
  /** Each router's own estimate, or NaN. */
  readonly distances: Float64Array;
  readonly forwarding: Forwarding;
  readonly routers: RouterLogic[];
  /** The routers that this run has set up. */
  readonly awake: number[] = [];
  readonly isAwake: Uint8Array;
  readonly scratch: Int32Array;
  private readonly views: SimulatedRouterView[];
  private readonly queue: EventQueue;
  private readonly isStopped: Uint8Array;
  private readonly routerLives: Int32Array;
  private readonly arcLives: Int32Array;
  private readonly isFaulty: boolean;
  private converged?: ConvergedState;
  private faultStream?: Random;

  constructor(
    readonly wiring: Wiring,
    readonly protocol: Protocol,
    private readonly channels: Channels,
    private readonly seed: number,
    lanes: number,
  ) {
    const { nodes, weights } = wiring;
    this.queue = new EventQueue(channels.longestMs);
    this.costs = weights.slice();
    this.distances = new Float64Array(nodes);
    this.forwarding = new Forwarding(wiring, this.costs, lanes);
    this.routers = new Array<RouterLogic>(nodes);
    this.isAwake = new Uint8Array(nodes);
    this.scratch = new Int32Array(nodes);
    this.views = Array.from({ length: nodes }, (_, node) => new SimulatedRouterView(this, node));
    this.isStopped = new Uint8Array(nodes);
    this.routerLives = new Int32Array(nodes);
    this.arcLives = new Int32Array(weights.length);
    this.isFaulty = channels.loss > 0 || channels.duplication > 0 || channels.jitterMs > 0;
  }

  get isSilent(): boolean {
    return this.queue.size === 0;
  }

  /** Begins a run for some destinations, in which no router has been set up yet. */
  reset(destinations: ArrayLike<number>, converged?: ConvergedRoutes): void {
    this.now = 0;
    this.converged = converged;
    this.faultStream = undefined;
    this.queue.clear();
    this.costs.set(this.wiring.weights);
    if (converged) this.distances.set(converged.distances);
    else this.distances.fill(NaN);
    this.isAwake.fill(0);
    this.awake.length = 0;
    this.isStopped.fill(0);
    this.forwarding.destinations.set(destinations);
  }

  /** Forgets what has been counted so far. */
  startMeasuring(): void {
    this.messages = this.bytes = 0;
    this.lastRerouteTime = this.now;
    this.noteChange();
    this.forwarding.startMeasuring(this.now);
  }

  /** A router's logic, which starts converged when this run has not used it yet. */
  wake(node: number): RouterLogic {
    if (this.isAwake[node] === 0) {
      this.isAwake[node] = 1;
      this.awake.push(node);
      this.routers[node] ??= this.protocol.router(this.views[node]);
      this.routers[node].resume?.(this.converged as ConvergedState);
    }
    return this.routers[node];
  }

  boot(node: number): void {
    if (this.isAwake[node] === 0) this.awake.push(node);
    this.isAwake[node] = 1;
    this.isStopped[node] = 0;
    this.routers[node] = this.protocol.router(this.views[node]);
    this.routers[node].start?.();
  }

  apply(step: Step): void {
    this.eventsLeft--;
    if (step.type === 'link') this.changeLink(step.arc, step.cost, step.costBack);
    else if (step.type === 'stop') this.stop(step.node);
    else this.boot(step.node);
    this.noteChange();
  }

  /** Handles the events before a time, or as many as the budget allows. Tells whether it got through. */
  runUntil(end: number): boolean {
    const { queue, arcLives } = this;
    const { offsets, tails } = this.wiring;
    for (let slot = queue.takeBefore(end); slot >= 0; slot = queue.takeBefore(end)) {
      if (--this.eventsLeft < 0) return false;
      const time = queue.times[slot];
      const target = queue.targets[slot];
      if (target < 0) {
        this.fire(time, ~target, queue.lives[slot], queue.kinds[slot]);
      } else if (queue.lives[slot] === arcLives[target]) {
        this.now = time;
        const node = tails[target];
        this.wake(node).receive(
          target - offsets[node],
          queue.kinds[slot],
          queue.values[slot],
          queue.payloads[slot],
        );
      }
    }
    return true;
  }

  transmit(arc: number, kind: number, value: number, payload: unknown): void {
    if (this.costs[arc] === Infinity) return;
    const { protocol } = this;
    this.messages++;
    this.bytes += protocol.messageBytes ? protocol.messageBytes(kind, payload) : PLAIN_MESSAGE_BYTES;
    const arrival = this.now + this.channels.delays[arc];
    if (this.isFaulty) this.deliverWithFaults(arrival, arc, kind, value, payload);
    else this.deliver(arrival, arc, kind, value, payload);
  }

  setTimer(node: number, delayMs: number, kind: number): void {
    this.queue.add(this.now + delayMs, ~node, this.routerLives[node], kind, 0, undefined);
  }

  scheduleTick(node: number, delayMs: number): void {
    this.setTimer(node, delayMs, TICK);
  }

  setRoute(node: number, arc: number, distance: number): void {
    const isRerouted = this.forwarding.setArc(node, 0, arc, this.now);
    if (isRerouted) this.lastRerouteTime = this.now;
    else if (Object.is(distance, this.distances[node])) return;
    this.distances[node] = distance;
    this.noteChange();
    this.onRoute?.(node, arc, distance);
  }

  setTable(node: number, arcOfLane: (lane: number) => number): void {
    for (let lane = 0; lane < this.forwarding.lanes; lane++) {
      const arc = arcOfLane(lane);
      if (!this.forwarding.setArc(node, lane, arc, this.now)) continue;
      this.lastRerouteTime = this.now;
      this.noteChange();
      this.onRoute?.(node, arc, NaN);
    }
    // Link state computes only after news, which counts as a change even if no next hop moves.
    if (this.protocol.builtIn) this.noteChange();
  }

  private noteChange(): void {
    this.lastChange.time = this.now;
    this.lastChange.messages = this.messages;
    this.lastChange.bytes = this.bytes;
  }

  private deliver(time: number, arc: number, kind: number, value: number, payload: unknown): void {
    const arrivalArc = this.wiring.twins[arc];
    // A user's routers get copies, or they would share state through a payload.
    const own = payload === undefined || this.protocol.builtIn ? payload : structuredClone(payload);
    this.queue.add(time, arrivalArc, this.arcLives[arrivalArc], kind, value, own);
  }

  private deliverWithFaults(time: number, arc: number, kind: number, value: number, payload: unknown): void {
    const { loss, duplication, jitterMs } = this.channels;
    // A stream for each run keeps its result apart from which runs came before it.
    const run = this.protocol.wholeTable ? 'all' : this.forwarding.destinations[0];
    const random = (this.faultStream ??= randomStream(this.seed, `faults towards ${run}`));
    if (loss > 0 && random() < loss) return;
    for (let copies = duplication > 0 && random() < duplication ? 2 : 1; copies > 0; copies--) {
      this.deliver(jitterMs > 0 ? time + jitterMs * random() : time, arc, kind, value, payload);
    }
  }

  private fire(time: number, node: number, life: number, kind: number): void {
    if (kind === TICK) {
      this.now = time;
      this.scheduleTick(node, this.protocol.periodMs as number);
      if (this.isStopped[node] === 0) this.wake(node).tick?.();
    } else if (life === this.routerLives[node]) {
      this.now = time;
      const router = this.routers[node];
      if (!router.timer)
        throw new InputError(`A router of ${this.protocol.name} set a timer, but has no method timer.`);
      router.timer(kind);
    }
  }

  private changeLink(arc: number, cost: number, costBack: number): void {
    const { offsets, tails, twins } = this.wiring;
    const [near, far, back] = [tails[arc], this.wiring.heads[arc], twins[arc]];
    const [before, backBefore] = [this.costs[arc], this.costs[back]];
    // Both ends must be set up with the old costs.
    const [nearRouter, farRouter] = [this.wake(near), this.wake(far)];
    this.setCost(arc, cost);
    this.setCost(back, costBack);
    if (this.isStopped[near] === 0) nearRouter.linkChanged(arc - offsets[near], before, backBefore);
    if (this.isStopped[far] === 0) farRouter.linkChanged(back - offsets[far], backBefore, before);
  }

  private setCost(arc: number, cost: number): void {
    const isSwitched = cost === Infinity || this.costs[arc] === Infinity;
    this.costs[arc] = cost;
    if (!isSwitched) return;
    this.arcLives[arc]++;
    this.forwarding.arcSwitched(arc, this.now);
  }

  private stop(node: number): void {
    this.isStopped[node] = 1;
    this.routerLives[node]++;
    if (this.protocol.wholeTable) this.setTable(node, () => -1);
    else this.setRoute(node, -1, NaN);
  }
}
