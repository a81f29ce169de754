import { checkFlag, checkInteger, checkKeys, quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { type Random, randomStream } from '../../common/random';
import { LinkList } from '../../graph/links';
import { TOPOLOGIES } from './topologies';
import { type Named, checkNamed, nameOfFunction } from './user-function';

/**
 * A topology of your own: the links at one size, each `[from, to]` or each `[from, to, cost]`. Nodes are
 * numbers or names. `random` is seeded by the network's seed, and gives uniform numbers in [0, 1).
 * @example
 * const tree: TopologyFunction = (size, random) =>
 *   Array.from({ length: size - 1 }, (_, node) => [node + 1, Math.floor(random() * (node + 1))]);
 */
export type TopologyFunction = (size: number, random: Random) => Iterable<readonly (number | string)[]>;

/** A topology of your own, with a name or a version. */
export interface UserTopology extends Named {
  links: TopologyFunction;
  /** Each link leads one way only. */
  directed?: boolean;
}

/** A topology of your own at one size. Its name is `NAME:SIZE`. */
export interface SizedTopology {
  topology: TopologyFunction | UserTopology;
  size: number;
}

export const isSizedTopology = (value: unknown): value is SizedTopology =>
  typeof value === 'object' && value !== null && 'topology' in value;

export function asUserTopology(given: TopologyFunction | UserTopology): UserTopology {
  const named = typeof given === 'function' ? { name: nameOfFunction(given), links: given } : given;
  const topology = checkNamed<UserTopology>('topology', named, ['links', 'directed'], [...TOPOLOGIES.keys()]);
  checkFlag('A topology\'s "directed"', topology.directed ?? false);
  return topology;
}

export function sizedName(network: SizedTopology): string {
  checkKeys('network field', network, ['topology', 'size']);
  const { name } = asUserTopology(network.topology);
  return `${name}:${checkInteger(`The size of ${name}`, network.size, 1)}`;
}

type Link = readonly [from: number | string, to: number | string, cost?: number];

function checkLinks(name: string, returned: unknown): Link[] {
  const isList = typeof returned === 'object' && returned !== null && Symbol.iterator in returned;
  const links = isList ? [...(returned as Iterable<Link>)] : [];
  if (links.length === 0) {
    throw new InputError(`${name} must return links, such as [[0, 1], [1, 2]], not ${quote(returned)}.`);
  }
  const isNode = (end: unknown): boolean =>
    Number.isSafeInteger(end) || (typeof end === 'string' && end !== '');
  links.forEach((link, index) => {
    const hasEnds = Array.isArray(link) && isNode(link[0]) && isNode(link[1]);
    if (!hasEnds || (link.length !== 2 && (link.length !== 3 || typeof link[2] !== 'number'))) {
      throw new InputError(
        `${name}: link ${index} is ${quote(link)}. A link is [from, to] or [from, to, cost], and a node is a whole number or a name.`,
      );
    }
    if (link.length !== links[0].length) {
      throw new InputError(
        `${name}: of links 0 and ${index}, only one has a cost. Give all a cost, or none.`,
      );
    }
  });
  return links;
}

/** Runs the user's function. Numbered nodes keep their order, and named ones are numbered as they appear. */
export function generateUserLinks(
  network: SizedTopology,
  seed: number,
): { links: LinkList; hasCosts: boolean } {
  const topology = asUserTopology(network.topology);
  const given = checkLinks(sizedName(network), topology.links(network.size, randomStream(seed, 'topology')));
  const ends = new Set<number | string>();
  for (const [from, to] of given) ends.add(from).add(to);
  const ids = [...ends];
  if (ids.every((id) => typeof id === 'number')) ids.sort((a, b) => Number(a) - Number(b));
  const labels = [...new Set(ids.map(String))];
  const numberOf = new Map(labels.map((label, node) => [label, node]));
  const nodeOf = (end: number | string): number => numberOf.get(String(end)) as number;

  const links = new LinkList(labels.length);
  for (const [from, to, cost] of given) {
    if (topology.directed) links.addArc(nodeOf(from), nodeOf(to), cost);
    else links.addLink(nodeOf(from), nodeOf(to), cost);
  }
  if (labels.some((label, node) => label !== String(node))) links.details = { labels };
  return { links, hasCosts: given[0].length === 3 };
}
