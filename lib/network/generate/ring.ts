import { checkInteger } from '../../common/checks';
import { LinkList } from '../../graph/links';
import type { Topology } from './topology';

/** N nodes in a cycle, drawn clockwise from the top. Link i joins node i to the next. */
export const ring: Topology = {
  usage: 'ring:N',
  size(parameters) {
    const nodes = checkInteger("The ring's size N", parameters[0], 3);
    return { nodes, links: nodes };
  },
  links([nodes]) {
    const links = new LinkList(nodes);
    const coordinates = new Float64Array(2 * nodes);
    for (let node = 0; node < nodes; node++) {
      links.addLink(node, (node + 1) % nodes);
      coordinates[2 * node] = Math.sin((2 * Math.PI * node) / nodes);
      coordinates[2 * node + 1] = Math.cos((2 * Math.PI * node) / nodes);
    }
    links.details = { coordinates };
    return links;
  },
};
