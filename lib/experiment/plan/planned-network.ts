import { InputError } from '../../common/errors';
import type { RngName } from '../../common/random';
import type { Graph } from '../../graph/graph';
import { asUserTopology, isSizedTopology } from '../../network/generate/user-topology';
import { type Weights, userWeightsOf, weightsLabel } from '../../network/generate/weights';
import { type Network, type NetworkOptions, loadNetwork } from '../../network/load';
import type { Row } from '../../results/rows';
import { networkFingerprint } from '../store/fingerprint';
import { userCodeIdentity } from '../study';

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
  /** For a network that built-in generators make: all that goes into it. */
  readonly recipe?: object;
  /** For any other network: the fingerprint that it had when the plan was checked. */
  readonly fingerprint?: string;
  /** The identity of the user's functions that make it, if any. Null keeps its results out of the store. */
  readonly userCode?: object | null;
  load(): Graph;
}

/** A network of the plan before its weights and seed are chosen. */
export interface NetworkSource {
  readonly network: Network;
  readonly name: string;
  /** `topology`, and `size` unless that is the number of nodes. */
  readonly columns: Row;
  /** The weights that it has when the plan gives none. Absent where it keeps its own costs. */
  readonly weights?: Weights;
  /** Known for a built-in topology, without generating it. */
  readonly size?: { nodes: number; arcs: number };
  /** How to read it, and what to call it. */
  readonly options?: NetworkOptions;
}

/** How one network of a plan gets its shape and weights. */
export interface Draw {
  weights: Weights | undefined;
  asymmetric: boolean;
  seed: number;
}

interface UserFunction {
  readonly name: string;
  /** Its key in `{ name, KEY, version }`. */
  readonly key: string;
  readonly identity: object | null;
}

function userFunctionsOf(network: Network, weights?: Weights): UserFunction[] {
  const functions: UserFunction[] = [];
  if (isSizedTopology(network)) {
    const { name, version, links } = asUserTopology(network.topology);
    functions.push({ name, key: 'links', identity: userCodeIdentity(version, links) });
  }
  const law = userWeightsOf(weights);
  if (law)
    functions.push({ name: law.name, key: 'weight', identity: userCodeIdentity(law.version, law.weight) });
  return functions;
}

/** Applies the store's rule for users' functions, and holds them to one network for each seed. */
function withUserFunctions(
  planned: PlannedNetwork,
  functions: UserFunction[],
  onNotice: (message: string) => void,
): PlannedNetwork {
  const unversioned = functions.filter(({ identity }) => !identity);
  for (const { name, key } of unversioned) {
    onNotice(
      `${name} is measured anew in every sweep. To store its results, pass it as { name, ${key}, version }, and change the version when it changes.`,
    );
  }
  return {
    ...planned,
    userCode: unversioned.length > 0 ? null : functions.map(({ identity }) => identity),
    load() {
      const graph = planned.load();
      if (networkFingerprint(graph) === planned.fingerprint) return graph;
      throw new InputError(
        `${planned.name} with seed ${planned.seed} came out differently the second time. Let ${functions.map(({ name }) => name).join(' and ')} draw only from the "random" argument, and keep nothing between calls.`,
      );
    },
  };
}

/**
 * Plans each draw of one network. All but built-in networks are made now, so that a broken one stops
 * the plan before any work, and again when their turn comes.
 */
export function planDraws(
  source: NetworkSource,
  draws: readonly Draw[],
  rng: RngName,
  onNotice: (message: string) => void,
): PlannedNetwork[] {
  const { network, name } = source;
  let made: { nodes: number; arcs: number; fingerprint: string } | undefined;
  return draws.map(({ weights = source.weights, asymmetric, seed }) => {
    const drawing = { weights, asymmetric, seed, rng };
    const options = { ...source.options, ...drawing, onNotice() {} };
    const planned = ({ nodes, arcs }: { nodes: number; arcs: number }): PlannedNetwork => {
      const { topology, size = nodes } = source.columns;
      const columns = { topology, size, weights: weights ? weightsLabel(weights) : 'given', asymmetric };
      return { name, nodes, arcs, seed, columns, load: () => loadNetwork(network, options) };
    };
    const functions = userFunctionsOf(network, weights);
    if (source.size && functions.length === 0)
      return { ...planned(source.size), recipe: { name, ...drawing } };
    // A file or a graph that keeps its own costs is the same for every seed.
    if (!made || weights || asymmetric || functions.length > 0) {
      const graph = loadNetwork(network, made ? options : { ...options, onNotice });
      made = { nodes: graph.nodes, arcs: graph.arcs, fingerprint: networkFingerprint(graph) };
    }
    const fingerprinted = { ...planned(made), fingerprint: made.fingerprint };
    return functions.length > 0 ? withUserFunctions(fingerprinted, functions, onNotice) : fingerprinted;
  });
}
