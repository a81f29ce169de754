import type { LinkList } from '../../graph/links';
import type { Random } from '../../common/random';

/** A family of networks, named as `family:PARAMETER:PARAMETER`. */
export interface Topology {
  /** The form of the name, such as `grid:S`. Optional parameters stand in brackets. */
  readonly usage: string;
  /** Checks the parameters and gives the size that they lead to, without making anything. */
  size(parameters: readonly unknown[]): { nodes: number; links: number };
  /** The links, no two between the same nodes, in the order in which they draw their weights. */
  links(parameters: readonly number[], random: Random): LinkList;
}
