import { randomStream } from '../../common/random';
import type { Graph } from '../../graph/graph';
import { reverseGraph } from '../../graph/reverse';
import { withDistancesTo } from './distances-to';
import type { Protocol } from '../protocol';
import { ConvergedRoutes } from './converged-routes';
import type { Setup } from '../scenario/setup';
import { Simulator } from './simulator';
import { type Tally, addToTally, emptyTally } from './tally';
import { judge } from './verdict';
import { type Wiring, componentsOf } from '../scenario/wiring';

/** The components at the start, and after each step that ends an instant in which links went down or up. */
function componentsOverTime(wiring: Wiring, { steps }: Setup): Map<number, Int32Array> {
  const costs = wiring.weights.slice();
  const byStep = new Map([[-1, componentsOf(wiring, costs)]]);
  let hasSwitched = false;
  steps.forEach((step, index) => {
    if (step.type === 'link') {
      hasSwitched ||= step.cost === Infinity || costs[step.arc] === Infinity;
      costs[step.arc] = costs[wiring.twins[step.arc]] = step.cost;
    }
    if (!hasSwitched || steps[index + 1]?.atMs === step.atMs) return;
    byStep.set(index, componentsOf(wiring, costs));
    hasSwitched = false;
  });
  return byStep;
}

/** Takes a protocol through a scenario: once for each destination, or once for all with `wholeTable`. */
export class Runner {
  readonly simulator: Simulator;
  /** Called when the scenario's clock reads 0. */
  onStart?: () => void;
  private readonly resting?: ConvergedRoutes;
  private readonly componentsAfter: Map<number, Int32Array>;
  private readonly phases: number[] = [];
  private readonly maxEvents: number;
  private readonly maxTimeMs: number;
  private components: Int32Array;
  private reversed?: Graph;

  constructor(
    private readonly wiring: Wiring,
    private readonly protocol: Protocol,
    private readonly setup: Setup,
  ) {
    const { channels, seed, steps, coldStart } = setup;
    const { builtIn, wholeTable, periodMs } = protocol;
    const lanes = wholeTable ? setup.destinations.length : 1;
    this.simulator = new Simulator(wiring, protocol, channels, seed, lanes);
    if (builtIn && !wholeTable && !coldStart)
      this.resting = new ConvergedRoutes(wiring, builtIn.infinity ?? Infinity);
    this.componentsAfter = componentsOverTime(wiring, setup);
    this.components = this.componentsAfter.get(-1) as Int32Array;
    if (periodMs) {
      const random = randomStream(seed, 'phases');
      this.phases = Array.from({ length: wiring.nodes }, () => periodMs * random());
    }
    const stepMs = Math.max(1, channels.longestMs + (builtIn?.longestWaitMs ?? 0) + (periodMs ?? 0));
    this.maxTimeMs = setup.maxTimeMs ?? (1000 + 4 * wiring.nodes) * stepMs;
    // Regular updates that wait for a late event are not the protocol's fault.
    const idleRounds = periodMs ? Math.ceil((steps.at(-1)?.atMs ?? 0) / periodMs) : 0;
    const eventsPerRound = (wiring.nodes + wiring.graph.arcs) * (wholeTable ? wiring.nodes : 1);
    this.maxEvents = setup.maxEvents ?? 100_000 + (200 + 2 * steps.length + 2 * idleRounds) * eventsPerRound;
  }

  run(destinations: readonly number[]): Tally {
    const tally = emptyTally(this.wiring.nodes);
    const { resting } = this;
    if (this.protocol.wholeTable) {
      this.runOnce(destinations, tally);
    } else if (!resting) {
      for (const destination of destinations) this.runOnce([destination], tally);
    } else {
      tally.stateBytes = tally.stateBytes.map((_, node) => destinations.length * this.restingBytes(node, 0));
      withDistancesTo((this.reversed ??= reverseGraph(this.wiring.graph)), (distancesTo) => {
        for (const destination of destinations) {
          resting.derive(destination, distancesTo(destination));
          this.runOnce([destination], tally);
        }
      });
    }
    return tally;
  }

  private runOnce(destinations: readonly number[], tally: Tally): void {
    const { simulator, setup } = this;
    const { forwarding, lastChange } = simulator;
    const isReady = this.bringToRest(destinations);
    const start = simulator.now;
    this.onStart?.();
    const hasEnded = isReady && this.play(start) && this.runToEnd();
    const { now, messages, bytes } = simulator;
    forwarding.passTime(now);

    // Regular updates never fall silent, so there the count ends with the last change.
    const end = hasEnded && this.protocol.periodMs ? lastChange : { time: now, messages, bytes };
    const firstEvent = start + (setup.coldStart ? 0 : (setup.steps[0]?.atMs ?? 0));
    addToTally(tally, {
      ...judge(simulator, this.resting),
      messages: end.messages,
      bytes: end.bytes,
      unfinished: hasEnded ? 0 : 1,
      transientLoops: forwarding.loopsFormed,
      loopPairMs: forwarding.loopPairMs,
      dropPairMs: forwarding.dropPairMs,
      convergenceMs: end.time - firstEvent,
      lastRerouteMs: simulator.lastRerouteTime - firstEvent,
    });
    this.addStateBytes(tally.stateBytes);
  }

  /** Leaves the network as the scenario finds it. False when it did not even finish booting. */
  private bringToRest(destinations: readonly number[]): boolean {
    const { simulator, resting, wiring } = this;
    const isBooted = this.setup.coldStart || !this.protocol.builtIn;
    this.components = this.componentsAfter.get(-1) as Int32Array;
    simulator.reset(destinations, resting);
    simulator.eventsLeft = this.maxEvents;
    simulator.forwarding.begin(this.components, resting);
    if (!resting) {
      simulator.startMeasuring();
      for (let node = 0; node < wiring.nodes; node++) {
        if (isBooted) simulator.boot(node);
        else simulator.wake(node);
      }
    }
    this.phases.forEach((phase, node) => simulator.scheduleTick(node, phase));
    if (this.setup.coldStart) return true;
    if (isBooted && !this.runToEnd()) return false;
    simulator.eventsLeft = this.maxEvents;
    simulator.startMeasuring();
    return true;
  }

  private play(start: number): boolean {
    const { simulator } = this;
    const { steps } = this.setup;
    for (let index = 0; index < steps.length; index++) {
      const time = start + steps[index].atMs;
      if (!simulator.runUntil(time)) return false;
      simulator.now = time;
      simulator.apply(steps[index]);
      const components = this.componentsAfter.get(index);
      if (components) simulator.forwarding.setComponents((this.components = components), time);
    }
    return true;
  }

  /** Runs until the protocol has ended, or its budget has. */
  private runToEnd(): boolean {
    const { simulator } = this;
    const { periodMs, builtIn } = this.protocol;
    const deadline = simulator.now + this.maxTimeMs;
    if (!periodMs) return simulator.runUntil(deadline) && simulator.isSilent;
    // After such a pause, all that is still on its way was sent by routers in their present state.
    const pauseMs = periodMs + this.setup.channels.longestMs;
    let judgedChange = NaN;
    for (let end = simulator.now + pauseMs; ; end += pauseMs) {
      if (!simulator.runUntil(Math.min(end, deadline)) || end > deadline) return false;
      const changedAt = simulator.lastChange.time;
      if (changedAt + pauseMs > end) continue;
      if (builtIn?.isAtRest) {
        if (builtIn.isAtRest(simulator.routers, this.components)) return true;
      } else if (changedAt !== judgedChange && judge(simulator, this.resting).wrongRoutes === 0) return true;
      judgedChange = changedAt;
    }
  }

  private restingBytes(node: number, spareHops: number): number {
    const bytesOf = this.resting && this.protocol.builtIn?.restingBytes;
    return bytesOf ? bytesOf(this.wiring.graph.degree(node), 1 + spareHops) : 0;
  }

  /** Adds what routers store beyond the state of rest with a single best next hop, which `run` adds. */
  private addStateBytes(total: Float64Array): void {
    const { routers, awake, isAwake } = this.simulator;
    for (const node of awake)
      total[node] += (routers[node].stateBytes?.() ?? NaN) - this.restingBytes(node, 0);
    if (!this.resting) return;
    for (const node of this.resting.tied) {
      if (isAwake[node] === 1) continue;
      total[node] += this.restingBytes(node, this.resting.spareHops[node]) - this.restingBytes(node, 0);
    }
  }
}
