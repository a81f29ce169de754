import { checkInteger } from '../../common/checks';
import { InputError } from '../../common/errors';
import { LinkList } from '../../graph/links';
import { tierCoordinates } from './tiers';
import type { Topology } from './topology';

/** A three-level fat-tree of k-port switches: cores, then aggregation, edge and server nodes, pod by pod. */
export const fatTree: Topology = {
  usage: 'fat-tree:K',
  size(parameters) {
    const k = checkInteger("The fat-tree's k", parameters[0], 2);
    if (k % 2 === 1) {
      throw new InputError(
        `The fat-tree's k must be even, not ${k}: half of a switch's ports face up. Use ${k - 1} or ${k + 1}.`,
      );
    }
    return { nodes: (5 * k ** 2 + k ** 3) / 4, links: (3 * k ** 3) / 4 };
  },
  links([k]) {
    const half = k / 2;
    const [cores, switchesInTier, servers] = [half * half, k * half, k * half * half];
    const firstEdge = cores + switchesInTier;
    const firstServer = firstEdge + switchesInTier;
    const links = new LinkList(firstServer + servers);
    const fanOut = (firstTail: number, firstHead: (index: number) => number): void => {
      for (let index = 0; index < switchesInTier; index++) {
        for (let port = 0; port < half; port++) links.addLink(firstTail + index, firstHead(index) + port);
      }
    };
    fanOut(cores, (aggregation) => (aggregation % half) * half);
    fanOut(cores, (aggregation) => firstEdge + aggregation - (aggregation % half));
    fanOut(firstEdge, (edge) => firstServer + edge * half);
    links.details = { coordinates: tierCoordinates([cores, switchesInTier, switchesInTier, servers]) };
    return links;
  },
};
