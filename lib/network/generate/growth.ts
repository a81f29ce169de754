// Networks that grow: each node joins by linking to earlier ones, which keeps the whole connected.
import { checkInteger, checkNumber } from '../../common/checks';

export const DEFAULT_LINKS_PER_NODE = 2;

// Distinct partners are found by drawing again, which is quick only while a node needs few of them.
const MAX_LINKS_PER_NODE = 100;

/** The links that the nodes up to `node` would add if none lacked partners. 1e-9 absorbs rounding. */
const quota = (node: number, linksPerNode: number): number => Math.floor(node * linksPerNode + 1e-9);

const share = (node: number, linksPerNode: number): number =>
  quota(node, linksPerNode) - quota(node - 1, linksPerNode);

export function grownLinkCount(nodes: number, linksPerNode: number): number {
  let links = quota(nodes - 1, linksPerNode);
  for (let node = 1; node < Math.min(nodes, linksPerNode); node++) links -= share(node, linksPerNode) - node;
  return links;
}

/** Checks the parameters `N[:M]`, and gives the size that they lead to. */
export function grownSize(parameters: readonly unknown[]): { nodes: number; links: number } {
  const nodes = checkInteger('The number of nodes N', parameters[0], 1);
  const given = parameters[1] ?? DEFAULT_LINKS_PER_NODE;
  const linksPerNode = checkNumber('The links for each new node, M,', given, 1, MAX_LINKS_PER_NODE);
  return { nodes, links: grownLinkCount(nodes, linksPerNode) };
}

/**
 * The distinct earlier nodes that `node` links to. With a fractional `linksPerNode` some nodes get
 * one more than others: at 1.25, every fourth has two.
 */
export function choosePartners(node: number, linksPerNode: number, drawEarlier: () => number): number[] {
  const wanted = share(node, linksPerNode);
  if (wanted >= node) return Array.from({ length: node }, (_, earlier) => earlier);
  const partners = new Set<number>();
  while (partners.size < wanted) partners.add(drawEarlier());
  return [...partners];
}
