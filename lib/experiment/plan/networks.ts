import { basename, sep } from 'node:path';
import { checkChoice, checkInteger, checkKeys, numberOrText, quote, unknownName } from '../../common/checks';
import { InputError } from '../../common/errors';
import { packageRoot } from '../../common/paths';
import { loadNetwork } from '../../network/load';
import { READ_OPTION_KEYS, type ReadOptions } from '../../network/read/options';
import { RNG_NAMES, type RngName } from '../../common/random';
import { TOPOLOGIES, parseTopology } from '../../network/generate/topologies';
import { type Weights, weightSampler, weightsLabel } from '../../network/generate/weights';
import { Graph } from '../../graph/graph';
import { type Axis, axisValues, checkPointCount, distinctBy, product } from './axes';
import { networkFingerprint } from '../store/fingerprint';
import type { Row } from '../../results/rows';

/** The part of a plan that all studies share: which networks to measure. */
export interface NetworkPlan extends ReadOptions {
  /** Families such as `grid`. Where a family has several parameters, `*` marks the size: `multi-homed:*:4`. */
  topologies?: Axis<string>;
  /** The sizes of all topologies, or of each: `{ grid: [10, 20], 'fat-tree': [4, 8] }`. */
  sizes?: Axis<number> | Readonly<Record<string, Axis<number>>>;
  /** Whole names such as `grid:30`, paths of files, or graphs. */
  networks?: Axis<string | Graph>;
  /** The default is `normal` for generated networks, and a file's own costs. */
  weights?: Axis<Weights>;
  asymmetric?: Axis<boolean>;
  /** A list of seeds, or how many: 3 stands for [0, 1, 2]. The default is seed 0 alone. */
  seeds?: number | readonly number[];
  rng?: RngName;
}

export const NETWORK_PLAN_KEYS = [
  ...['topologies', 'sizes', 'networks', 'weights', 'asymmetric', 'seeds', 'rng'],
  ...READ_OPTION_KEYS,
];

export interface NetworkSize {
  readonly name: string;
  readonly nodes: number;
  readonly arcs: number;
}

/** One network of a plan, with its weights and its seed. */
export interface PlannedNetwork extends NetworkSize {
  /** topology, size, weights and asymmetric. */
  readonly columns: Row;
  readonly seed: number;
  /** For a generated network: all that goes into it. */
  readonly recipe?: object;
  /** For any other network: the fingerprint that it had when the plan was checked. */
  readonly fingerprint?: string;
  load(): Graph;
}

export function isPath(network: unknown): network is string {
  return typeof network === 'string' && !TOPOLOGIES.has(network.split(':')[0]);
}

function sizedNames({ topologies, sizes }: NetworkPlan): string[] {
  if (topologies === undefined && sizes === undefined) return [];
  const isForEach = typeof sizes === 'object' && sizes !== null && !Array.isArray(sizes);
  const sizesOfEach = isForEach ? (sizes as Record<string, Axis<number>>) : undefined;
  const patterns = axisValues('topologies', topologies, sizesOfEach && Object.keys(sizesOfEach));
  if (sizesOfEach) checkKeys('topology in "sizes"', sizesOfEach, patterns);
  return patterns.flatMap((pattern) => {
    const family = String(pattern).split(':')[0];
    if (/[./\\]/.test(family) || (pattern !== family && !String(pattern).includes('*'))) {
      throw new InputError(
        `The topology ${quote(pattern)} has no place for a size. List whole names and files under "networks", or mark the size with *, as in "multi-homed:*:4".`,
      );
    }
    if (!TOPOLOGIES.has(family)) throw unknownName('topology', family, [...TOPOLOGIES.keys()]);
    const given = sizesOfEach ? sizesOfEach[pattern] : (sizes as Axis<number>);
    return axisValues(sizesOfEach ? `sizes.${pattern}` : 'sizes', given).map((size) =>
      (pattern === family ? `${family}:*` : pattern).replace('*', String(checkInteger('A size', size, 1))),
    );
  });
}

/** The topology and size of each generated name: as the plan gave them, or else by its first parameter. */
function topologyColumns(name: string, plan: NetworkPlan): Row {
  const words = name.split(':');
  const patterns = [plan.topologies ?? Object.keys(plan.sizes ?? {})].flat().map((text) => text.split(':'));
  const matching = patterns.find(
    (pattern) => pattern.length === words.length && pattern.every((w, i) => w === '*' || w === words[i]),
  );
  const place = matching?.indexOf('*') ?? 1;
  const topology = words.length <= 2 ? words[0] : words.with(place, '*').join(':');
  return { topology, size: words.length > 1 ? numberOrText(words[place]) : null };
}

function seedsOf({ seeds = 1 }: NetworkPlan): number[] {
  if (Array.isArray(seeds)) return axisValues('seeds', seeds).map((seed) => checkInteger('A seed', seed, 0));
  const count = checkInteger('Unless it is a list, "seeds" counts the seeds, and', seeds, 1);
  checkPointCount(count);
  return Array.from({ length: count }, (_, seed) => seed);
}

type Draw = { weights: Weights | undefined; asymmetric: boolean; seed: number };

function drawsOf(plan: NetworkPlan): Draw[] {
  const weights = axisValues<Weights | undefined>('weights', plan.weights, [undefined]);
  if (plan.weights !== undefined) for (const each of weights) weightSampler(each as Weights);
  const asymmetric = axisValues('asymmetric', plan.asymmetric, [false]);
  for (const each of asymmetric) {
    if (typeof each !== 'boolean')
      throw new InputError(`"asymmetric" takes true, false or [false, true], not ${quote(each)}.`);
  }
  return product<Draw>({
    weights: distinctBy(weights, (each) => each && weightsLabel(each)),
    asymmetric,
    seed: seedsOf(plan),
  });
}

function planGenerated(name: string, plan: NetworkPlan, draws: Draw[]): PlannedNetwork[] | undefined {
  const size = parseTopology(name);
  if (!size) return undefined;
  return draws.map(({ weights = 'normal', asymmetric, seed }) => {
    const options = { weights, asymmetric, seed, rng: plan.rng ?? 'seedrandom' };
    return {
      ...{ name, nodes: size.nodes, arcs: size.arcs, seed },
      columns: { ...topologyColumns(name, plan), weights: weightsLabel(weights), asymmetric },
      recipe: { name, ...options },
      load: () => loadNetwork(name, options),
    };
  });
}

/** A name for the rows that no other network of the plan has, and that does not tell where routelab is installed. */
function uniqueName(network: string | Graph, taken: Set<string>): string {
  const given = typeof network === 'string' ? network : network.name;
  const stem = given.replace(`${packageRoot}${sep}data${sep}`, `data${sep}`);
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem} (${count})`;
  taken.add(name);
  return name;
}

/** Reads a file now, so that a broken one stops the plan before any work, and again when its turn comes. */
function planGiven(
  network: string | Graph,
  name: string,
  plan: NetworkPlan,
  draws: Draw[],
  onNotice: (message: string) => void,
): PlannedNetwork[] {
  const reading =
    network instanceof Graph ? {} : Object.fromEntries(READ_OPTION_KEYS.map((key) => [key, plan[key]]));
  let found: (NetworkSize & { fingerprint: string }) | undefined;
  return draws.map(({ weights, asymmetric, seed }) => {
    const options = { ...reading, weights, asymmetric, seed, rng: plan.rng, onNotice() {} };
    // A network that keeps its own costs is the same for every seed.
    if (!found || weights || asymmetric) {
      const graph = loadNetwork(network, found ? options : { ...options, onNotice });
      found = {
        name,
        nodes: graph.nodes,
        arcs: graph.arcs,
        fingerprint: networkFingerprint(graph),
      };
    }
    const columns = {
      topology: basename(name),
      size: found.nodes,
      weights: weights ? weightsLabel(weights) : 'given',
      asymmetric,
    };
    return { ...found, seed, columns, load: () => loadNetwork(network, options) };
  });
}

/** Checks and expands the networks of a plan. Nothing is generated yet. */
export function planNetworks(plan: NetworkPlan, onNotice: (message: string) => void): PlannedNetwork[] {
  if (plan.rng !== undefined) checkChoice('random generator', plan.rng, RNG_NAMES);
  const networks = [
    ...new Set([...sizedNames(plan), ...axisValues<string | Graph>('networks', plan.networks, [])]),
  ];
  if (networks.length === 0) {
    throw new InputError(
      'The plan names no network. Give "topologies" and "sizes", as in { "topologies": "grid", "sizes": [10, 20] }, or "networks".',
    );
  }
  const idle = READ_OPTION_KEYS.find((key) => plan[key] !== undefined);
  if (idle && !networks.some(isPath)) {
    throw new InputError(`The plan's "${idle}" says how to read a file, but the plan names none.`);
  }
  const draws = drawsOf(plan);
  checkPointCount(networks.length * draws.length);
  const taken = new Set(
    networks.filter((network) => typeof network === 'string' && !isPath(network)) as string[],
  );
  return networks.flatMap((network) => {
    if (typeof network !== 'string' && !(network instanceof Graph)) {
      throw new InputError(
        `A network is a name, the path of a file, or a graph from loadNetwork, not ${quote(network)}.`,
      );
    }
    const generated = typeof network === 'string' ? planGenerated(network, plan, draws) : undefined;
    return generated ?? planGiven(network, uniqueName(network, taken), plan, draws, onNotice);
  });
}
