import type { NodeDetails } from './graph';

/** Links in the order in which a generator or a file gives them: the form a network has before it is a graph. */
export class LinkList {
  readonly tails: number[] = [];
  readonly heads: number[] = [];
  readonly weights: number[] = [];
  /** The weight from head to tail, or NaN for a one-way arc. */
  readonly backWeights: number[] = [];
  details: NodeDetails = {};

  constructor(public nodes: number) {}

  get length(): number {
    return this.tails.length;
  }

  /** Adds a two-way link. */
  addLink(tail: number, head: number, weight = 1, backWeight = weight): void {
    this.tails.push(tail);
    this.heads.push(head);
    this.weights.push(weight);
    this.backWeights.push(backWeight);
  }

  /** Adds a one-way arc. */
  addArc(tail: number, head: number, weight = 1): void {
    this.addLink(tail, head, weight, NaN);
  }

  isOneWay(link: number): boolean {
    return Number.isNaN(this.backWeights[link]);
  }
}
