import { LinkList } from '../../graph/links';
import { DEFAULT_LINKS_PER_NODE, choosePartners, grownSize } from './growth';
import type { Topology } from './topology';

/** Preferential attachment: each new node links to M earlier ones, with odds in proportion to degree. */
export const barabasiAlbert: Topology = {
  usage: 'barabasi-albert:N[:M]',
  size: grownSize,
  links([nodes, linksPerNode = DEFAULT_LINKS_PER_NODE], random) {
    const links = new LinkList(nodes);
    // A node is the end of as many links as its degree, so a uniform end has the right odds.
    const drawLinkEnd = (): number => {
      const end = Math.floor(random() * 2 * links.length);
      return (end % 2 === 0 ? links.tails : links.heads)[end >>> 1];
    };
    for (let node = 1; node < nodes; node++) {
      for (const partner of choosePartners(node, linksPerNode, drawLinkEnd)) links.addLink(node, partner);
    }
    return links;
  },
};
