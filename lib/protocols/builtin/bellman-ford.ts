// Distributed asynchronous Bellman-Ford in two forms. One keeps each neighbour's last distance and takes
// the least (D'Angelo, Frigioni and Maurizio). The other keeps only its table: it takes any better offer,
// and whatever its next hop says (Qrator, "Adaptation of shortest path algorithms for dynamic routing").
import { checkAboveZero, checkChoice, checkFlag, checkKeys, checkNumber } from '../../common/checks';
import { InputError } from '../../common/errors';
import { FLAG_BYTES, LINK_FAULTS, WORD_BYTES, checkInfinity } from '../protocol';
import type { Protocol, ConvergedState, RouterLogic, RouterView } from '../protocol';

export interface BellmanFordOptions {
  /** The interval of regular updates. The default is none, or 1000 for the form with only a table. */
  periodMs?: number;
  /** Announces every change at once. That is the default when there are no regular updates. */
  triggered?: boolean;
  /** Sends an emergency update when a distance worsens by at least this much. */
  threshold?: number;
  /** What the next hop is told: the distance, nothing (split horizon) or infinity (poisoned reverse). */
  horizon?: 'none' | 'split' | 'poison';
  /** Distances from here up mean "unreachable". Without it, a partition sets off an endless count. */
  infinity?: number;
}

type Settings = Required<Omit<BellmanFordOptions, 'periodMs'>> & { keepsVectors: boolean };

const UPDATE = 0;
/** Under split horizon, silence withdraws a route. The ratio is that of RIP's timers. */
const SILENT_PERIODS = 6;

/** Distance and next hop, each neighbour's distance if kept, and under split horizon their ages. */
function bellmanFordBytes({ keepsVectors, horizon }: Settings, ports: number): number {
  const ageBytes = horizon === 'split' ? FLAG_BYTES : 0;
  return 2 * WORD_BYTES + (keepsVectors ? ports * (WORD_BYTES + ageBytes) : ageBytes);
}

class BellmanFordRouter implements RouterLogic {
  private distance = Infinity;
  private nextPort = -1;
  /** The form with only a table reads the next hop's entry alone, which is its distance less the link. */
  private readonly heard: number[];
  private readonly ages: number[];

  constructor(
    private readonly self: RouterView,
    private readonly settings: Settings,
  ) {
    this.heard = new Array<number>(self.ports).fill(Infinity);
    this.ages = new Array<number>(settings.horizon === 'split' ? self.ports : 0).fill(0);
  }

  start(): void {
    if (this.self.id === this.self.destination) this.take(-1, 0);
  }

  resume(converged: ConvergedState): void {
    const { self, heard } = this;
    const hidesRoutes = this.settings.horizon !== 'none';
    for (let port = 0; port < heard.length; port++) {
      const neighbour = self.neighbour(port);
      heard[port] =
        hidesRoutes && converged.forwardsTo(neighbour, self.id) ? Infinity : converged.distance(neighbour);
    }
    if (this.ages.length > 0) this.ages.fill(0);
    this.distance = converged.distance(self.id);
    this.nextPort = converged.port(self.id);
  }

  receive(port: number, _kind: number, distance: number): void {
    this.heard[port] = distance;
    if (this.ages.length > 0) this.ages[port] = 0;
    this.reconsider(port);
  }

  linkChanged(port: number, costBefore: number): void {
    if (this.self.cost(port) === Infinity) this.heard[port] = Infinity;
    if (costBefore === Infinity && this.distance < Infinity) this.tell(port);
    if (this.settings.keepsVectors || port === this.nextPort) this.reconsider(port);
  }

  tick(): void {
    for (let port = 0; port < this.ages.length; port++) {
      if (++this.ages[port] > SILENT_PERIODS) this.receive(port, UPDATE, Infinity);
    }
    this.announce();
  }

  stateBytes(): number {
    return bellmanFordBytes(this.settings, this.self.ports);
  }

  private through(port: number): number {
    const distance = this.self.cost(port) + this.heard[port];
    return distance < this.settings.infinity ? distance : Infinity;
  }

  private reconsider(port: number): void {
    let best = port;
    let least = this.through(port);
    if (least >= this.distance && port !== this.nextPort) return;
    if (least > this.distance && this.settings.keepsVectors) {
      for (let other = 0; other < this.heard.length; other++) {
        if (this.through(other) < least) least = this.through((best = other));
      }
    }
    this.take(least < Infinity ? best : -1, least);
  }

  private take(port: number, distance: number): void {
    const { distance: before, nextPort: portBefore } = this;
    const { triggered, threshold, horizon } = this.settings;
    if (distance === before && port === portBefore) return;
    this.self.setRoute((this.nextPort = port), (this.distance = distance));
    if (distance !== before) {
      if (triggered || distance - before >= threshold) this.announce();
    } else if (triggered && horizon !== 'none') {
      this.tell(portBefore);
      this.tell(port);
    }
  }

  private announce(): void {
    for (let port = 0; port < this.heard.length; port++) this.tell(port);
  }

  private tell(port: number): void {
    const { horizon } = this.settings;
    if (port !== this.nextPort || horizon === 'none') this.self.send(port, UPDATE, this.distance);
    else if (horizon === 'poison') this.self.send(port, UPDATE, Infinity);
  }
}

export function bellmanFord(keepsVectors: boolean, options: BellmanFordOptions): Omit<Protocol, 'name'> {
  checkKeys('bellman-ford option', options, ['periodMs', 'triggered', 'threshold', 'horizon', 'infinity']);
  // With only a table, a router whose route got worse learns of a better one from regular updates alone.
  const { periodMs = keepsVectors ? undefined : 1000, threshold } = options;
  const isPeriodic = periodMs !== undefined;
  const settings: Settings = {
    keepsVectors,
    triggered: checkFlag('triggered', options.triggered ?? !isPeriodic),
    threshold: threshold === undefined ? NaN : checkNumber('threshold', threshold, 0),
    horizon: checkChoice('horizon', options.horizon ?? 'none', ['none', 'split', 'poison']),
    infinity: checkInfinity(options.infinity),
  };
  if (isPeriodic) checkAboveZero('periodMs', periodMs);
  if (!isPeriodic && (!settings.triggered || settings.horizon === 'split')) {
    const cause = settings.triggered ? 'Split horizon withdraws a route by silence' : 'triggered is false';
    throw new InputError(`${cause}, so bellman-ford needs regular updates: set periodMs.`);
  }
  if (settings.triggered && threshold !== undefined) {
    throw new InputError(
      'threshold has no effect when every change is announced at once. Set periodMs, and leave out triggered.',
    );
  }
  return {
    router: (self) => new BellmanFordRouter(self, settings),
    periodMs,
    bears: isPeriodic ? LINK_FAULTS : ['duplication'],
    builtIn: { infinity: settings.infinity, convergedBytes: (ports) => bellmanFordBytes(settings, ports) },
  };
}
