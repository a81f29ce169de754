import { checkInteger } from '../../common/checks';
import { InputError } from '../../common/errors';
import type { JobOptions } from '../../common/job';
import { formatBytes, usableMemoryBytes } from '../../common/memory';
import { measureTimes } from '../../evaluate/timing/timing';
import { buildGraph } from '../../graph/build';
import type { Graph } from '../../graph/graph';
import { LinkList } from '../../graph/links';
import {
  type NamedChoice,
  type ProtocolChoice,
  buildProtocol,
  isUserProtocol,
  nameChoice,
  optionsOf,
} from '../builtin/catalogue';
import { checkBearsFaults, planChannels } from './channels';
import { INCREMENTAL, type LinkStateSettings, checkLinkState } from '../builtin/link-state';
import { type Setup, type SimulationSettings, prepare } from './setup';
import { incrementalTableMicros } from '../spf-timing';
import { type Wiring, wire } from './wiring';

export interface Request {
  readonly protocol: ProtocolChoice;
  readonly settings: SimulationSettings;
}

/** A simulation that has passed every check. */
export interface Plan {
  choice: NamedChoice;
  readonly wiring: Wiring;
  readonly setup: Setup;
  readonly wholeTable: boolean;
  /** A user's function cannot leave this thread. */
  readonly hasUserCode: boolean;
  readonly linkState?: LinkStateSettings;
}

/** Unlike distance vectors, whole tables of all routers are in memory at once. */
function checkTablesFit({ choice, wiring, setup, linkState }: Plan): void {
  const { nodes, graph } = wiring;
  const holdsOwnAdverts = setup.coldStart || linkState?.periodMs;
  const entryBytes = 8 + (linkState?.algorithm === INCREMENTAL ? 16 : 0) + (holdsOwnAdverts ? 100 : 0);
  const bytes = nodes * (5 * setup.destinations.length + entryBytes * nodes);
  if (bytes <= usableMemoryBytes() && nodes * setup.destinations.length < 2 ** 31) return;
  throw new InputError(
    `${choice.name} keeps a whole table in each of the ${nodes} routers of ${graph.name}, which needs ` +
      `${formatBytes(bytes)} of the ${formatBytes(usableMemoryBytes())} here. Choose a smaller network.`,
  );
}

/** The checks that need no graph, with which a sweep refuses a plan before any work. */
export function checkRequest(
  { protocol, settings }: Request,
  network: { name: string; nodes: number; arcs: number },
): void {
  const { name, nodes, arcs } = network;
  const limits = { changes: arcs / 2, failures: arcs / 2, restarts: nodes };
  for (const key of ['changes', 'failures', 'restarts'] as const) {
    checkInteger(`The number of ${key} in ${name}`, settings[key] ?? 0, 0, Math.ceil(limits[key]));
  }
  const anyNetwork = wire(buildGraph(new LinkList(1)));
  checkBearsFaults(buildProtocol(nameChoice(protocol), anyNetwork), settings);
  planChannels(anyNetwork, { ...settings, delays: [] }, 0);
}

function planOne(graph: Graph, seed: number, { protocol, settings }: Request): Plan {
  const choice = nameChoice(protocol);
  const [wiring, setup] = prepare(graph, settings, seed);
  const built = buildProtocol(choice, wiring);
  checkBearsFaults(built, settings);
  const isLinkState = !isUserProtocol(choice) && choice.protocol === 'link-state';
  const linkState = isLinkState ? checkLinkState(optionsOf(choice)) : undefined;
  const hasUserCode = isUserProtocol(choice) || typeof (linkState?.algorithm ?? '') !== 'string';
  const plan = { choice, wiring, setup, wholeTable: built.wholeTable ?? false, hasUserCode, linkState };
  if (plan.wholeTable) checkTablesFit(plan);
  return plan;
}

/** Times all table algorithms against each other, once, before any worker disturbs the machine. */
async function measureComputeTimes(plans: readonly Plan[], signal?: AbortSignal): Promise<void> {
  const unmeasured = plans.filter((plan) => plan.linkState?.computeMs === 'measured');
  if (unmeasured.length === 0) return;
  const { wiring } = unmeasured[0];
  const algorithms = new Set(unmeasured.map((plan) => (plan.linkState as LinkStateSettings).algorithm));
  const incrementalMicros = algorithms.delete(INCREMENTAL) ? incrementalTableMicros(wiring) : NaN;
  const timings = await measureTimes(wiring.graph, [...algorithms], { signal });
  for (const plan of unmeasured) {
    const linkState = plan.linkState as LinkStateSettings;
    const timing = timings[[...algorithms].indexOf(linkState.algorithm)];
    linkState.computeMs = (timing ? timing.prepareMicros + timing.tableMicros : incrementalMicros) / 1000;
    plan.choice = { ...plan.choice, computeMs: linkState.computeMs } as NamedChoice;
  }
}

export async function planSimulations(
  graph: Graph,
  seed: number,
  requests: readonly Request[],
  { signal }: JobOptions,
): Promise<Plan[]> {
  const plans = requests.map((request) => planOne(graph, seed, request));
  await measureComputeTimes(plans, signal);
  return plans;
}
