import { randomStream } from '../generate/random';
import { withDistancesTo } from './distances-to';
import type { Protocol } from './protocol';
import { RestingRoutes } from './resting';
import type { Setup } from './setup';
import { Simulator } from './simulator';
import { type Tally, addToTally, emptyTally } from './tally';
import { judge } from './verdict';
import { type Wiring, componentsOf } from './wiring';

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
  private readonly resting?: RestingRoutes;
  private readonly componentsAfter: Map<number, Int32Array>;
  private readonly phases: number[] = [];
  private readonly longestDelayMs: number;
  private readonly maxEvents: number;
  private readonly maxTimeMs: number;
  private components: Int32Array;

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
      this.resting = new RestingRoutes(wiring, builtIn.infinity ?? Infinity);
    this.componentsAfter = componentsOverTime(wiring, setup);
    this.components = this.componentsAfter.get(-1) as Int32Array;
    if (periodMs) {
      const random = randomStream(seed, 'phases');
      this.phases = Array.from({ length: wiring.nodes }, () => periodMs * random());
    }
    this.longestDelayMs = channels.delays.reduce((a, b) => Math.max(a, b), 0) + channels.jitterMs;
    const stepMs = Math.max(1, this.longestDelayMs + (builtIn?.longestWaitMs ?? 0) + (periodMs ?? 0));
    this.maxTimeMs = setup.maxTimeMs ?? (1000 + 4 * wiring.nodes) * stepMs;
    // Regular updates that wait for a late event are not the protocol's fault.
    const idleRounds = periodMs ? Math.ceil((steps.at(-1)?.atMs ?? 0) / periodMs) : 0;
    const eventsPerRound = (wiring.nodes + wiring.graph.arcs) * (wholeTable ? wiring.nodes : 1);
    this.maxEvents = setup.maxEvents ?? 100_000 + (200 + 2 * steps.length + 2 * idleRounds) * eventsPerRound;
  }

  run(destinations: readonly number[]): Tally {
    const tally = emptyTally(this.wiring.nodes);
    if (this.protocol.wholeTable) {
      this.runOnce(destinations, tally);
      return tally;
    }
    withDistancesTo(this.wiring.graph, (distancesTo) => {
      for (const destination of destinations) {
        this.resting?.derive(distancesTo(destination));
        this.runOnce([destination], tally);
      }
    });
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
      ...judge(simulator),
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
    const { forwarding } = simulator;
    const isBooted = this.setup.coldStart || !this.protocol.builtIn;
    this.components = this.componentsAfter.get(-1) as Int32Array;
    simulator.reset(destinations, resting);
    simulator.eventsLeft = this.maxEvents;
    if (resting) {
      simulator.distances.set(resting.distances);
      forwarding.arcs.set(resting.arcs);
      forwarding.adopt(this.components);
    } else {
      forwarding.clear(this.components);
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
    const pauseMs = periodMs + this.longestDelayMs;
    let judgedChange = NaN;
    for (let end = simulator.now + pauseMs; ; end += pauseMs) {
      if (!simulator.runUntil(Math.min(end, deadline)) || end > deadline) return false;
      const changedAt = simulator.lastChange.time;
      if (changedAt + pauseMs > end) continue;
      if (builtIn?.isAtRest) {
        if (builtIn.isAtRest(simulator.routers, this.components)) return true;
      } else if (changedAt !== judgedChange && judge(simulator).wrongRoutes === 0) return true;
      judgedChange = changedAt;
    }
  }

  private addStateBytes(total: Float64Array): void {
    const { routers, isAwake } = this.simulator;
    const { offsets } = this.wiring;
    const restingBytes = this.protocol.builtIn?.restingBytes;
    const bestHops = this.resting?.bestHops;
    for (let node = 0; node < total.length; node++) {
      total[node] +=
        restingBytes && bestHops && isAwake[node] === 0
          ? restingBytes(offsets[node + 1] - offsets[node], bestHops[node])
          : (routers[node].stateBytes?.() ?? NaN);
    }
  }
}
