import { checkChoice, checkInteger, numberOrText, quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { allocatePartition } from './cluster-partition';
import { Clustering, type Records, parseCap } from './clustering';
import type { KernelGraph } from '../wasm/kernel-graph';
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
interface Level {
  prepare(graph: Records): void;
  compute(graph: Records, source: number): void;
}

function bindLevel(whole: KernelGraph, clustering: Clustering, settings: Settings): Level {
  const { arena, leafDegree, scratch } = whole;
  if (settings.levels === 0) {
    const search = arena.kernel(settings.outer === 'dijkstra' ? 'dijkstraTable' : 'bfsDagTable');
    return {
      prepare() {},
      compute: ({ records, nodes }, source) => void search(records, nodes, leafDegree, scratch, source),
    };
  }
  const { partition, reduced: reducedRecords } = allocatePartition(whole);
  const reduced = { records: reducedRecords, nodes: 0, leafDegree };
  const outer = bindLevel(whole, clustering, { ...settings, levels: settings.levels - 1 });
  const byHops = Number(settings.inner === 'bfs-dag');
  const [partitionGraph, clusterOfNode, clusteredTable] = [
    'partitionGraph',
    'clusterOfNode',
    'clusteredTable',
  ].map((name) => arena.kernel(name));
  return {
    prepare(graph) {
      reduced.nodes = clustering.find(graph);
      partitionGraph(partition, graph.records, graph.nodes, clustering.clusterOf, reduced.nodes);
      outer.prepare(reduced);
    },
    compute({ records, nodes }, source) {
      outer.compute(reduced, clusterOfNode(partition, source));
      clusteredTable(partition, records, nodes, leafDegree, byHops, scratch, source);
    },
  };
}

function bindClustered(graph: KernelGraph, cap: number, settings: Settings): TableMethod {
  const level = bindLevel(graph, new Clustering(graph, cap), settings);
  return { prepare: () => level.prepare(graph), compute: (source) => level.compute(graph, source) };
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
      bind: (graph) => bindClustered(graph, cap, settings),
    };
  },
};
