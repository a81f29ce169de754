import { checkChoice, checkInteger, numberOrText, quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { allocatePartition } from './cluster-partition';
import { Clustering, parseCap } from './clustering';
import { structs } from '../wasm/generated';
import type { KernelGraph } from '../wasm/kernel-graph';
import type { Pointer } from '../wasm/memory-types';
import type { AlgorithmFamily, TableMethod } from '../method';

const SEARCHES = ['dijkstra', 'bfs-dag'] as const;
const MAX_LEVELS = 8;

interface Settings {
  /** The search inside a cluster, at every level. */
  inner: (typeof SEARCHES)[number];
  /** The search over the last reduced graph. */
  outer: (typeof SEARCHES)[number];
  /** How many times the graph is clustered and reduced. */
  levels: number;
}

// A canonical name lists the settings that differ from these, in this order.
const DEFAULTS: Settings = { inner: 'dijkstra', outer: 'dijkstra', levels: 1 };
const KEYS = Object.keys(DEFAULTS) as (keyof Settings)[];

/** The routing of one graph of the hierarchy, whose size is known only once the one below is clustered. */
function bindLevel(
  whole: KernelGraph,
  graph: Pointer<'Graph'>,
  clustering: Clustering,
  settings: Settings,
): TableMethod {
  const { arena } = whole;
  const { dijkstraTable, bfsDagTable, partitionGraph, clusterOfNode, clusteredTable } = arena.kernels;
  if (settings.levels === 0) {
    const search = settings.outer === 'dijkstra' ? dijkstraTable : bfsDagTable;
    return { compute: (source) => search(graph, source) };
  }
  const partition = allocatePartition(whole);
  const { reducedGraph } = arena.read(structs.Partition, partition);
  const outer = bindLevel(whole, reducedGraph, clustering, { ...settings, levels: settings.levels - 1 });
  const byHops = settings.inner === 'bfs-dag';
  return {
    prepare() {
      partitionGraph(graph, partition, clustering.clusterOf, clustering.find(graph));
      outer.prepare?.();
    },
    compute(source) {
      outer.compute(clusterOfNode(partition, source));
      clusteredTable(graph, partition, byHops, source);
    },
  };
}

function parseSettings(words: readonly string[]): Settings {
  const given: Partial<Settings> = {};
  for (const word of words) {
    const [, keyText, value] = /^([^=]*)=(.*)$/s.exec(word) ?? [];
    if (value === undefined) {
      throw new InputError(
        `After its cap, clustered takes settings such as inner=bfs-dag, outer=bfs-dag or levels=2, not ${quote(word)}.`,
      );
    }
    const key = checkChoice('setting of clustered', keyText, KEYS);
    if (key in given) throw new InputError(`clustered has its setting ${key} twice. Keep one.`);
    if (key === 'levels')
      given.levels = checkInteger('The number of levels', numberOrText(value), 1, MAX_LEVELS);
    else given[key] = checkChoice(`${key} search`, value, SEARCHES);
  }
  return { ...DEFAULTS, ...given };
}

export const clustered: AlgorithmFamily = {
  usage: 'clustered:C',
  parse([capWord, ...words]) {
    const cap = parseCap('clustered', capWord);
    const settings = parseSettings(words);
    const changed = KEYS.filter((key) => settings[key] !== DEFAULTS[key]);
    return {
      name: ['clustered', cap, ...changed.map((key) => `${key}=${settings[key]}`)].join(':'),
      bind: (graph) => bindLevel(graph, graph.pointer, new Clustering(graph, cap), settings),
    };
  },
};
