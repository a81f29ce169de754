// CONFU, after D'Angelo, Frigioni and Maurizio, "An experimental study of distributed algorithms for
// shortest paths on real networks". A router keeps only its distance and the set VIA of neighbours that
// give it, and asks its neighbours again when that set runs empty. docs/protocols.md lists the cases that
// the paper leaves open.
import { checkKeys } from '../../common/checks';
import { FLAG_BYTES, WORD_BYTES, checkInfinity } from '../protocol';
import type { Protocol, ConvergedState, RouterLogic, RouterView } from '../protocol';

export interface ConfuOptions {
  /** Distances from here up mean "unreachable". Without it, a partition can set off an endless count. */
  infinity?: number;
}

const DECREASE = 0;
const INCREASE = 1;
const GET_DIST = 2;
const DIST = 3;
/** Takes the place of a deferred message whose link has failed. */
const VOID = 4;

const AWAITED = -1;

/** The distance and VIA, which has room for one neighbour even when it is empty. */
const confuBytes = (_ports: number, vias: number): number => WORD_BYTES * (1 + Math.max(1, vias));

class ConfuRouter implements RouterLogic {
  private distance = Infinity;
  private readonly isVia: boolean[];
  private vias = 0;
  /** The member of VIA that packets take. */
  private nextPort = -1;
  /** Whether the only member of VIA has been told "infinity" since the distance was last sent. */
  private hasMisled = false;
  /** While the entry is being rebuilt: the answers so far, and the port, kind and value of what must wait. */
  private readonly answers: number[];
  private awaited = 0;
  private readonly deferred: number[] = [];
  private deferredFrom = 0;
  private deferredTo = 0;

  constructor(
    private readonly self: RouterView,
    private readonly infinity: number,
  ) {
    this.isVia = new Array<boolean>(self.ports).fill(false);
    this.answers = new Array<number>(self.ports).fill(Infinity);
  }

  start(): void {
    if (this.self.id !== this.self.destination) return;
    this.self.setRoute(-1, (this.distance = 0));
    this.self.sendAll(DECREASE, 0);
  }

  resume(converged: ConvergedState): void {
    const { self, answers } = this;
    for (let port = 0; port < answers.length; port++)
      answers[port] = converged.distance(self.neighbour(port));
    this.awaited = this.deferredFrom = this.deferredTo = 0;
    this.adopt(converged.distance(self.id));
  }

  receive(port: number, kind: number, value: number): void {
    if (kind === GET_DIST) {
      const isOnlyVia = this.vias === 1 && this.isVia[port];
      this.hasMisled ||= isOnlyVia;
      this.self.send(port, DIST, isOnlyVia || this.awaited > 0 ? Infinity : this.distance);
    } else if (kind === DIST) {
      this.noteAnswer(port, value);
    } else if (this.awaited > 0) {
      // The answer that is still to come from this neighbour will be newer.
      if (this.answers[port] === AWAITED) return;
      this.deferred[this.deferredTo++] = port;
      this.deferred[this.deferredTo++] = kind;
      this.deferred[this.deferredTo++] = value;
    } else if (kind === DECREASE) {
      this.decrease(port, value);
    } else if (kind === INCREASE) {
      this.increase(port);
    }
  }

  linkChanged(port: number, _costBefore: number, costBackBefore: number): void {
    const { self } = this;
    // The neighbour's routes depend on the direction from it to here.
    const costBack = self.costBack(port);
    if (costBack < costBackBefore) self.send(port, DECREASE, this.distance);
    else if (costBack === Infinity) this.lose(port);
    else if (costBack > costBackBefore) self.send(port, INCREASE, 0);
  }

  stateBytes(): number {
    return confuBytes(this.self.ports, this.vias);
  }

  private through(port: number, theirs: number): number {
    const distance = this.self.cost(port) + theirs;
    return distance < this.infinity ? distance : Infinity;
  }

  private decrease(port: number, theirs: number): void {
    const distance = this.through(port, theirs);
    if (distance < this.distance) {
      if (this.vias === 1) this.isVia[this.nextPort] = false;
      else this.isVia.fill(false);
      this.isVia[port] = true;
      this.vias = 1;
      this.hasMisled = false;
      this.self.setRoute((this.nextPort = port), (this.distance = distance));
      this.self.sendAll(DECREASE, distance);
    } else if (distance === this.distance && distance < Infinity && !this.isVia[port]) {
      this.isVia[port] = true;
      this.vias++;
      // The paper counts on a later decrease to set that right, but after a tie none need follow.
      if (this.hasMisled) this.self.send(this.nextPort, DECREASE, distance);
      this.hasMisled = false;
    }
  }

  private increase(port: number): void {
    const { self } = this;
    if (!this.isVia[port]) return;
    this.isVia[port] = false;
    if (--this.vias > 0) {
      if (port === this.nextPort) self.setRoute((this.nextPort = this.isVia.indexOf(true)), this.distance);
      return;
    }
    // Packets keep to the old next hop until the answers are in. Those will be newer than anything deferred.
    this.deferredFrom = this.deferredTo = 0;
    for (let other = 0; other < self.ports; other++) {
      const isUp = self.cost(other) < Infinity;
      this.answers[other] = isUp ? AWAITED : Infinity;
      if (isUp) this.awaited++;
    }
    if (this.awaited > 0) self.sendAll(GET_DIST, 0);
    else this.rebuild();
  }

  /** A failed link carries no message, so its ends act as if it had said "increase" and "infinity". */
  private lose(port: number): void {
    if (this.awaited === 0) return this.increase(port);
    for (let at = this.deferredFrom; at < this.deferredTo; at += 3) {
      if (this.deferred[at] === port) this.deferred[at + 1] = VOID;
    }
    if (this.answers[port] === AWAITED) this.noteAnswer(port, Infinity);
    else this.answers[port] = Infinity;
  }

  private noteAnswer(port: number, theirs: number): void {
    if (this.awaited === 0 || this.answers[port] !== AWAITED) return;
    this.answers[port] = theirs;
    if (--this.awaited > 0) return;
    this.rebuild();
    const { deferred } = this;
    while (this.awaited === 0 && this.deferredFrom < this.deferredTo) {
      const at = (this.deferredFrom += 3) - 3;
      this.receive(deferred[at] | 0, deferred[at + 1] | 0, deferred[at + 2]);
    }
  }

  private rebuild(): void {
    const { self, answers } = this;
    const before = this.distance;
    let least = Infinity;
    for (let port = 0; port < answers.length; port++)
      least = Math.min(least, this.through(port, answers[port]));
    this.adopt(least);
    self.setRoute(this.nextPort, least);
    if (least > before) self.sendAll(INCREASE, 0);
    self.sendAll(DECREASE, least);
  }

  /** Takes a distance, and as VIA the neighbours whose answers give it. */
  private adopt(distance: number): void {
    this.distance = distance;
    this.hasMisled = false;
    this.vias = 0;
    this.nextPort = -1;
    for (let port = 0; port < this.answers.length; port++) {
      this.isVia[port] = distance < Infinity && this.through(port, this.answers[port]) === distance;
      if (this.isVia[port] && this.vias++ === 0) this.nextPort = port;
    }
  }
}

export function confu(options: ConfuOptions): Omit<Protocol, 'name'> {
  checkKeys('confu option', options, ['infinity']);
  const infinity = checkInfinity(options.infinity);
  return {
    router: (self) => new ConfuRouter(self, infinity),
    messageBytes: (kind) => FLAG_BYTES + WORD_BYTES * (kind === DECREASE || kind === DIST ? 2 : 1),
    builtIn: { infinity, convergedBytes: confuBytes },
  };
}
