import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import type { RouterView } from '../protocol';
import type { Simulator } from './simulator';

/** A router's window on the simulator. Its fields are truly private, so a protocol cannot look further. */
export class RouterWindow implements RouterView {
  readonly nodes: number;
  readonly ports: number;
  readonly #simulator: Simulator;
  readonly #firstArc: number;

  constructor(
    simulator: Simulator,
    readonly id: number,
  ) {
    this.#simulator = simulator;
    this.#firstArc = simulator.wiring.offsets[id];
    this.nodes = simulator.wiring.nodes;
    this.ports = simulator.wiring.graph.degree(id);
  }

  get destination(): number {
    return this.#simulator.protocol.wholeTable ? -1 : this.#simulator.forwarding.destinations[0];
  }

  get nowMs(): number {
    return this.#simulator.now;
  }

  neighbour(port: number): number {
    return this.#simulator.wiring.heads[this.#arc(port)];
  }

  cost(port: number): number {
    return this.#simulator.costs[this.#arc(port)];
  }

  costBack(port: number): number {
    return this.#simulator.costs[this.#simulator.wiring.twins[this.#arc(port)]];
  }

  send(port: number, kind: number, value: number, payload?: unknown): void {
    this.#checkMessage(kind, value);
    this.#simulator.transmit(this.#arc(port), kind, value, payload);
  }

  sendAll(kind: number, value: number, payload?: unknown, except = -1): void {
    this.#checkMessage(kind, value);
    for (let port = 0; port < this.ports; port++) {
      if (port !== except) this.#simulator.transmit(this.#firstArc + port, kind, value, payload);
    }
  }

  setRoute(port: number, distance = NaN): void {
    if (this.#simulator.protocol.wholeTable) this.#refuse('called setRoute. With wholeTable, call setTable.');
    this.#simulator.setRoute(this.id, port === -1 ? -1 : this.#arc(port), distance);
  }

  setTable(nextHops: ArrayLike<number>): void {
    const { protocol, wiring, forwarding } = this.#simulator;
    if (!protocol.wholeTable)
      this.#refuse('called setTable. Call setRoute, or give the protocol wholeTable.');
    if (nextHops?.length !== this.nodes) this.#refuse(`must give setTable ${this.nodes} next hops.`);
    const arcTo = this.#simulator.scratch;
    for (let port = 0; port < this.ports; port++) arcTo[this.neighbour(port)] = this.#firstArc + port;
    this.#simulator.setTable(this.id, (lane) => {
      const hop = nextHops[forwarding.destinations[lane]];
      if (hop === -1 || forwarding.destinations[lane] === this.id) return -1;
      const arc = arcTo[hop];
      if (wiring.tails[arc] === this.id && wiring.heads[arc] === hop) return arc;
      return this.#refuse(`gave setTable the next hop ${quote(hop)}, which is neither a neighbour nor -1.`);
    });
  }

  setTimer(delayMs: number, kind = 0): void {
    this.#checkMessage(kind, delayMs);
    if (!(delayMs >= 0 && delayMs < Infinity)) this.#refuse(`set a timer of ${delayMs} ms. Give 0 or more.`);
    this.#simulator.setTimer(this.id, delayMs, kind);
  }

  #arc(port: number): number {
    if (port >>> 0 !== port || port >= this.ports) this.#refusePort(port);
    return this.#firstArc + port;
  }

  #checkMessage(kind: number, value: number): void {
    if ((kind & 0x7fffffff) !== kind || typeof value !== 'number') this.#refuseMessage(kind, value);
  }

  // The messages are built apart, which keeps the checks small enough to be inlined.
  #refusePort(port: unknown): never {
    this.#refuse(
      `used port ${quote(port)}, but has ${this.ports} ports, from 0. A port is not a node number.`,
    );
  }

  #refuseMessage(kind: unknown, value: unknown): never {
    this.#refuse(
      `gave the kind ${quote(kind)} and the value ${quote(value)}. A kind is a whole number from 0 and a ` +
        'value is a number; anything else goes in the payload.',
    );
  }

  #refuse(mistake: string): never {
    const { protocol, wiring } = this.#simulator;
    throw new InputError(`Router ${wiring.graph.label(this.id)} of ${protocol.name} ${mistake}`);
  }
}
