// What the name of a column or attribute says about its content.

/** `plainName('Link Cost (ms)')` is "linkcost". */
export function plainName(name: string): string {
  return name
    .toLowerCase()
    .replace(/[([][^()[\]]*[)\]]/g, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** A routing metric is preferred to a length, and a length to a delay. */
const COST_WORDS = [
  'cost',
  'weight',
  'metric',
  'w',
  'length',
  'len',
  'dist',
  'distance',
  'km',
  'delay',
  'latency',
  'rtt',
];
const COST_NAME = new RegExp(
  `^(?:link|edge|arc|igp|ospf|isis)?(${COST_WORDS.join('|')})(?:in)?(?:km|m|mi|miles|ms|us)?$`,
);

/** Lower for a likelier cost, and Infinity for a name that does not mean one. */
export function costRank(name: string): number {
  const word = COST_NAME.exec(plainName(name).replace(/^(cost|weight|metric)s$/, '$1'))?.[1];
  return word ? COST_WORDS.indexOf(word) : Infinity;
}

export const isCostName = (name: string): boolean => costRank(name) < Infinity;

/** The Topology Zoo's `LinkSpeed` is left out: its unit varies from link to link, unlike `LinkSpeedRaw`'s. */
export function isBandwidthName(name: string): boolean {
  const pattern = /^(link|edge)?(bandwidth|bw|capacity|speed|speedraw)(in)?([kmgt]?(bps|bits?))?$/;
  return name !== 'LinkSpeed' && pattern.test(plainName(name));
}

const STARTS = [
  'source',
  'from',
  'src',
  'origin',
  'start',
  'tail',
  'node1',
  'nodea',
  'router1',
  'routera',
  'as1',
];
const ENDS = [
  'target',
  'to',
  'dst',
  'destination',
  'end',
  'head',
  'node2',
  'nodeb',
  'router2',
  'routerb',
  'as2',
];
const OTHER_ENDS = ['dest', 'tgt', 'sink', 'nodez'];

const stem = (name: string): string =>
  plainName(name)
    .replace(/^(node|router|id)(?=from|to$|src|dst|source|target)/, '')
    .replace(/^(.{2,}?)(node|router|switch|host|site|city|vertex|asn?)?(id|name|label)?$/, '$1');

/** The positions of the names that mean the two ends of a link. Names that belong together are preferred. */
export function findEnds(names: readonly string[]): [number, number] | undefined {
  const stems = names.map(stem);
  const pairs = STARTS.map((start, pair): [number, number] => [
    stems.indexOf(start),
    stems.indexOf(ENDS[pair]),
  ]);
  pairs.push([
    stems.findIndex((name) => STARTS.includes(name)),
    stems.findIndex((name) => ENDS.includes(name) || OTHER_ENDS.includes(name)),
  ]);
  return pairs.find(([start, end]) => start >= 0 && end >= 0);
}

/** The position of the name that the user means: as typed, or else in any case. -1 when there is none. */
export function findName(names: readonly string[], wanted: string): number {
  const folded = (name: string): string => name.normalize().trim().toLowerCase();
  const exact = names.indexOf(wanted);
  return exact >= 0 ? exact : names.findIndex((name) => folded(name) === folded(wanted));
}
