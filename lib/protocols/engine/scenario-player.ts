import { randomStream } from '../../common/random';
import type { Graph } from '../../graph/graph';
import { reverseGraph } from '../../graph/reverse';
import { withDistancesTo } from './distances-to';
import type { Protocol } from '../protocol';
import { ConvergedRoutes } from './converged-routes';
import { type Scenario, periodsBeforeLastEvent } from '../scenario/scenario';
import { SimulatedNetwork } from './simulated-network';
import { type RunTotals, addToTotals, emptyTotals } from './run-totals';
import { checkRoutes } from './check-routes';
import { type Wiring, componentsOf } from '../scenario/wiring';

/** The components at the start, and after each step that ends an instant in which links went down or up. */
function componentsOverTime(wiring: Wiring, { steps }: Scenario): Map<number, Int32Array> {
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
export class ScenarioPlayer {
  readonly network: SimulatedNetwork;
  /** Called when the scenario's clock reads 0. */
  onStart?: () => void;
  private readonly converged?: ConvergedRoutes;
  private readonly componentsAfter: Map<number, Int32Array>;
  private readonly phases: number[] = [];
  private readonly maxEvents: number;
  private readonly maxTimeMs: number;
  private components: Int32Array;
  private reversed?: Graph;

  constructor(
    private readonly wiring: Wiring,
    private readonly protocol: Protocol,
    private readonly scenario: Scenario,
  ) {
    const { channels, seed, steps, coldStart } = scenario;
    const { builtIn, wholeTable, periodMs } = protocol;
    const lanes = wholeTable ? scenario.destinations.length : 1;
    this.network = new SimulatedNetwork(wiring, protocol, channels, seed, lanes);
    if (builtIn && !wholeTable && !coldStart)
      this.converged = new ConvergedRoutes(wiring, builtIn.infinity ?? Infinity);
    this.componentsAfter = componentsOverTime(wiring, scenario);
    this.components = this.componentsAfter.get(-1) as Int32Array;
    if (periodMs) {
      const random = randomStream(seed, 'phases');
      this.phases = Array.from({ length: wiring.nodes }, () => periodMs * random());
    }
    const stepMs = Math.max(1, channels.longestMs + (builtIn?.longestWaitMs ?? 0) + (periodMs ?? 0));
    this.maxTimeMs = scenario.maxTimeMs ?? (1000 + 4 * wiring.nodes) * stepMs;
    // Regular updates that wait for a late event are not the protocol's fault.
    const idleRounds = periodsBeforeLastEvent(scenario, periodMs);
    const eventsPerRound = (wiring.nodes + wiring.graph.arcs) * (wholeTable ? wiring.nodes : 1);
    this.maxEvents =
      scenario.maxEvents ?? 100_000 + (200 + 2 * steps.length + 2 * idleRounds) * eventsPerRound;
  }

  run(destinations: readonly number[]): RunTotals {
    const totals = emptyTotals(this.wiring.nodes);
    const { converged } = this;
    if (this.protocol.wholeTable) {
      this.runOnce(destinations, totals);
    } else if (!converged) {
      for (const destination of destinations) this.runOnce([destination], totals);
    } else {
      totals.stateBytes = totals.stateBytes.map(
        (_, node) => destinations.length * this.convergedBytes(node, 0),
      );
      withDistancesTo((this.reversed ??= reverseGraph(this.wiring.graph)), (distancesTo) => {
        for (const destination of destinations) {
          converged.derive(destination, distancesTo(destination));
          this.runOnce([destination], totals);
        }
      });
    }
    return totals;
  }

  private runOnce(destinations: readonly number[], totals: RunTotals): void {
    const { network, scenario } = this;
    const { forwarding, lastChange } = network;
    const isReady = this.bringToStart(destinations);
    const start = network.now;
    this.onStart?.();
    const hasEnded = isReady && this.play(start) && this.runToEnd();
    const { now, messages, bytes } = network;
    forwarding.passTime(now);

    // Regular updates never fall silent, so there the count ends with the last change.
    const end = hasEnded && this.protocol.periodMs ? lastChange : { time: now, messages, bytes };
    const firstEvent = start + (scenario.coldStart ? 0 : (scenario.steps[0]?.atMs ?? 0));
    addToTotals(totals, {
      ...checkRoutes(network, this.converged),
      messages: end.messages,
      bytes: end.bytes,
      unfinished: hasEnded ? 0 : 1,
      transientLoops: forwarding.loopsFormed,
      loopPairMs: forwarding.loopPairMs,
      dropPairMs: forwarding.dropPairMs,
      convergenceMs: end.time - firstEvent,
      lastRerouteMs: network.lastRerouteTime - firstEvent,
    });
    this.addStateBytes(totals.stateBytes);
  }

  /** Leaves the network as the scenario finds it. False when it did not even finish booting. */
  private bringToStart(destinations: readonly number[]): boolean {
    const { network, converged, wiring } = this;
    const isBooted = this.scenario.coldStart || !this.protocol.builtIn;
    this.components = this.componentsAfter.get(-1) as Int32Array;
    network.reset(destinations, converged);
    network.eventsLeft = this.maxEvents;
    network.forwarding.begin(this.components, converged);
    if (!converged) {
      network.startMeasuring();
      for (let node = 0; node < wiring.nodes; node++) {
        if (isBooted) network.boot(node);
        else network.wake(node);
      }
    }
    this.phases.forEach((phase, node) => network.scheduleTick(node, phase));
    if (this.scenario.coldStart) return true;
    if (isBooted && !this.runToEnd()) return false;
    network.eventsLeft = this.maxEvents;
    network.startMeasuring();
    return true;
  }

  private play(start: number): boolean {
    const { network } = this;
    const { steps } = this.scenario;
    for (let index = 0; index < steps.length; index++) {
      const time = start + steps[index].atMs;
      if (!network.runUntil(time)) return false;
      network.now = time;
      network.apply(steps[index]);
      const components = this.componentsAfter.get(index);
      if (components) network.forwarding.setComponents((this.components = components), time);
    }
    return true;
  }

  /** Runs until the protocol has ended, or its budget has. */
  private runToEnd(): boolean {
    const { network } = this;
    const { periodMs, builtIn } = this.protocol;
    const deadline = network.now + this.maxTimeMs;
    if (!periodMs) return network.runUntil(deadline) && network.isSilent;
    // After such a pause, all that is still on its way was sent by routers in their present state.
    const pauseMs = periodMs + this.scenario.channels.longestMs;
    let checkedChange = NaN;
    for (let end = network.now + pauseMs; ; end += pauseMs) {
      if (!network.runUntil(Math.min(end, deadline)) || end > deadline) return false;
      const changedAt = network.lastChange.time;
      if (changedAt + pauseMs > end) continue;
      if (builtIn?.hasConverged) {
        if (builtIn.hasConverged(network.routers, this.components)) return true;
      } else if (changedAt !== checkedChange && checkRoutes(network, this.converged).wrongRoutes === 0)
        return true;
      checkedChange = changedAt;
    }
  }

  private convergedBytes(node: number, spareHops: number): number {
    const bytesOf = this.converged && this.protocol.builtIn?.convergedBytes;
    return bytesOf ? bytesOf(this.wiring.graph.degree(node), 1 + spareHops) : 0;
  }

  /** Adds what routers store beyond the converged state with a single best next hop, which `run` adds. */
  private addStateBytes(total: Float64Array): void {
    const { routers, awake, isAwake } = this.network;
    for (const node of awake)
      total[node] += (routers[node].stateBytes?.() ?? NaN) - this.convergedBytes(node, 0);
    if (!this.converged) return;
    for (const node of this.converged.tied) {
      if (isAwake[node] === 1) continue;
      total[node] += this.convergedBytes(node, this.converged.spareHops[node]) - this.convergedBytes(node, 0);
    }
  }
}
