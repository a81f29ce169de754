// DUAL, after RFC 7868, section 3. Numbers in parentheses are the transitions of its figure 1.
//
// Why it never loops: no neighbour believes a router to be nearer than its feasible distance, and a
// successor must report less than that, so feasible distances fall strictly along every route. A router
// raises its own only to a value that all its neighbours have been queried with and have answered.
import { checkFlag, checkKeys } from '../../common/checks';
import { FLAG_BYTES, WORD_BYTES } from '../protocol';
import type { Protocol, ConvergedState, RouterLogic, RouterView } from '../protocol';

export interface DualOptions {
  /** Also queries the successor whose query is being passed on. The RFC's split horizon spares it. */
  querySuccessor?: boolean;
}

const UPDATE = 0;
const QUERY = 1;
const REPLY = 2;

// The active states are the RFC's query origin flag.
const PASSIVE = -1;
const OWN_QUERY_OUTDATED = 0;
const OWN_QUERY = 1;
const RELAYED_QUERY_OUTDATED = 2;
const RELAYED_QUERY = 3;

// Flags of a port.
const AWAITED = 1;
const UNINFORMED = 2;

/** Distance, feasible and reported distance, successor and state; a distance and flags for each neighbour. */
const dualBytes = (ports: number): number => 4 * WORD_BYTES + FLAG_BYTES + ports * (WORD_BYTES + FLAG_BYTES);

class DualRouter implements RouterLogic {
  private readonly heard: number[];
  private readonly flags: number[];
  private state = PASSIVE;
  private successor = -1;
  private feasible = Infinity;
  /** What the neighbours were last told. In the passive state it is the distance itself. */
  private reported = Infinity;
  private awaited = 0;

  constructor(
    private readonly self: RouterView,
    private readonly querySuccessor: boolean,
  ) {
    this.heard = new Array<number>(self.ports).fill(Infinity);
    this.flags = new Array<number>(self.ports).fill(0);
  }

  start(): void {
    if (this.self.id === this.self.destination) this.settle(-1, 0, -1);
  }

  resume(converged: ConvergedState): void {
    const { self, heard, flags } = this;
    for (let port = 0; port < heard.length; port++) {
      heard[port] = converged.distance(self.neighbour(port));
      flags[port] = 0;
    }
    this.state = PASSIVE;
    this.awaited = 0;
    this.successor = converged.port(self.id);
    this.feasible = this.reported = converged.distance(self.id);
  }

  receive(port: number, kind: number, distance: number): void {
    this.heard[port] = distance;
    if (this.state === PASSIVE) return this.decide(port, kind === QUERY);
    if (kind === QUERY) {
      if (port === this.successor)
        this.state = RELAYED_QUERY_OUTDATED; // (5)
      else this.self.send(port, REPLY, this.reported); // (6)
    }
    this.noteWhileActive(port, kind === REPLY);
  }

  linkChanged(port: number, costBefore: number): void {
    const isDown = this.self.cost(port) === Infinity;
    if (isDown) this.heard[port] = Infinity;
    if (costBefore === Infinity) {
      // An active router sends no update, so a new neighbour has to wait for one.
      if (this.state !== PASSIVE) this.flags[port] |= UNINFORMED;
      else if (this.reported < Infinity) this.self.send(port, UPDATE, this.reported);
    } else if (this.state === PASSIVE) {
      this.decide(port, false);
    } else {
      this.noteWhileActive(port, isDown);
    }
  }

  stateBytes(): number {
    return dualBytes(this.self.ports);
  }

  private through(port: number): number {
    return port < 0 ? Infinity : this.self.cost(port) + this.heard[port];
  }

  /** A neighbour of least distance that meets the feasibility condition, or -1. Ties keep the successor. */
  private feasibleBest(): number {
    let best = -1;
    let least = Infinity;
    for (let port = 0; port < this.heard.length; port++) {
      const distance = this.through(port);
      if (distance > least || distance === Infinity) continue;
      if (distance < least) best = -1;
      least = distance;
      if (this.heard[port] < this.feasible && (best < 0 || port === this.successor)) best = port;
    }
    return best;
  }

  /** The passive state's answer to news from a port. */
  private decide(port: number, isQuery: boolean): void {
    const asker = isQuery ? port : -1;
    if (port !== this.successor && this.through(port) >= this.reported) {
      if (isQuery) this.self.send(port, REPLY, this.reported); // (1)
      return;
    }
    const best = this.feasibleBest();
    if (best >= 0) return this.settle(best, this.through(best), asker); // (1), (2)
    const isRelayed = isQuery && port === this.successor;
    if (isQuery && !isRelayed) this.self.send(port, REPLY, this.through(this.successor));
    this.query(isRelayed ? RELAYED_QUERY : OWN_QUERY); // (3), (4)
  }

  /** Starts a diffusing computation. Until it ends, the successor and the reported distance stay. */
  private query(state: number): void {
    const { self } = this;
    if (this.successor >= 0 && self.cost(this.successor) === Infinity) this.successor = -1;
    this.state = state;
    this.reported = this.through(this.successor);
    self.setRoute(this.successor, this.reported);
    const spared = state === RELAYED_QUERY && !this.querySuccessor ? this.successor : -1;
    for (let port = 0; port < self.ports; port++) {
      if (port === spared || self.cost(port) === Infinity) continue;
      this.flags[port] = AWAITED;
      this.awaited++;
      self.send(port, QUERY, this.reported);
    }
    if (this.awaited === 0) this.conclude();
  }

  private noteWhileActive(port: number, countsAsReply: boolean): void {
    if (port === this.successor) {
      if (this.through(port) > this.reported) {
        if (this.state === OWN_QUERY) this.state = OWN_QUERY_OUTDATED; // (9)
        if (this.state === RELAYED_QUERY) this.state = RELAYED_QUERY_OUTDATED; // (10)
      }
      if (this.self.cost(port) === Infinity) {
        // The reply that the successor may be waiting for is void, also if the link comes back.
        this.successor = -1;
        this.self.setRoute(-1, this.reported);
      }
    }
    if (!countsAsReply || !(this.flags[port] & AWAITED)) return; // (7)
    this.flags[port] &= ~AWAITED; // (8)
    if (--this.awaited === 0) this.conclude();
  }

  /** The last reply is in. */
  private conclude(): void {
    const isRelayed = this.state === RELAYED_QUERY || this.state === RELAYED_QUERY_OUTDATED;
    const isOutdated = this.state === OWN_QUERY_OUTDATED || this.state === RELAYED_QUERY_OUTDATED;
    this.feasible = isOutdated ? this.reported : Infinity;
    const best = this.feasibleBest();
    if (best < 0 && this.feasible < Infinity) return this.query(isRelayed ? RELAYED_QUERY : OWN_QUERY); // (11), (12)
    this.settle(best, this.through(best), isRelayed ? this.successor : -1); // (13) to (16)
  }

  /** Takes a route in the passive state, replies to `asker` (or -1) and updates the other neighbours. */
  private settle(successor: number, distance: number, asker: number): void {
    const { self, flags } = this;
    const hasChanged = distance !== this.reported;
    this.state = PASSIVE;
    this.successor = successor;
    this.reported = distance;
    this.feasible = Math.min(this.feasible, distance);
    self.setRoute(successor, distance);
    for (let port = 0; port < flags.length; port++) {
      if (port === asker) self.send(port, REPLY, distance);
      else if (hasChanged || flags[port] & UNINFORMED) self.send(port, UPDATE, distance);
      flags[port] = 0;
    }
  }
}

export function dual(options: DualOptions): Omit<Protocol, 'name'> {
  checkKeys('dual option', options, ['querySuccessor']);
  const querySuccessor = checkFlag('querySuccessor', options.querySuccessor ?? false);
  return { router: (self) => new DualRouter(self, querySuccessor), builtIn: { convergedBytes: dualBytes } };
}
