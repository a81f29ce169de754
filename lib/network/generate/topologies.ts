import { numberOrText, quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import type { LinkList } from '../../graph/links';
import { checkGraphSize } from '../../graph/size';
import { barabasiAlbert } from './barabasi-albert';
import { fatTree } from './fat-tree';
import { grid } from './grid';
import { dualHomed, multiHomed } from './multi-homed';
import { randomStream } from '../../common/random';
import { ring } from './ring';
import type { Topology } from './topology';
import { twoLevel } from './two-level';
import { waxman } from './waxman';

export const TOPOLOGIES: ReadonlyMap<string, Topology> = new Map([
  ['grid', grid],
  ['dual-homed', dualHomed],
  ['multi-homed', multiHomed],
  ['fat-tree', fatTree],
  ['ring', ring],
  ['waxman', waxman],
  ['barabasi-albert', barabasiAlbert],
  ['two-level', twoLevel],
]);

export interface GeneratedNetwork {
  readonly nodes: number;
  readonly arcs: number;
  links(seed: number): LinkList;
}

/** Checks a name such as `grid:30` without generating it. Undefined when it names no topology. */
export function parseTopology(name: string): GeneratedNetwork | undefined {
  const [family, ...words] = name.split(':');
  const topology = TOPOLOGIES.get(family);
  if (!topology) return undefined;
  const countParameters = (usage: string): number => usage.split(':').length - 1;
  const required = countParameters(topology.usage.split('[')[0]);
  if (words.length < required || words.length > countParameters(topology.usage)) {
    throw new InputError(`The network ${quote(name)} should have the form ${topology.usage}.`);
  }
  const parameters = words.map(numberOrText);
  const { nodes, links } = topology.size(parameters);
  checkGraphSize(name, nodes, 2 * links);
  return {
    nodes,
    arcs: 2 * links,
    links: (seed) => topology.links(parameters as number[], randomStream(seed, 'topology')),
  };
}
