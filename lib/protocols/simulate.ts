import { checkKeys } from '../common/checks';
import { InputError } from '../common/errors';
import { JOB_OPTION_KEYS, type JobOptions } from '../common/job';
import { pick } from '../common/pick';
import { interruptible } from '../common/interrupt';
import { NETWORK_OPTION_KEYS, type Network, type NetworkOptions, networkFor } from '../network/load';
import { type Pool, inlinePool, withPool, workerCount } from '../workers/pool';
import type { Graph } from '../graph/graph';
import type { ProtocolChoice } from './builtin/catalogue';
import { type Plan, type Request, planSimulations } from './scenario/plan';
import { type ConvergenceRow, convergenceRow } from './result';
import { SETTING_KEYS, type SimulationSettings } from './scenario/setup';
import { type Tally, addToTally, emptyTally } from './engine/tally';
import { type Task, taskHandler } from './engine/worker';

/** `seed` draws the network, the scenario, the delays and the faults. */
export interface SimulationOptions extends SimulationSettings, NetworkOptions, JobOptions {}

// Fixed, so that sums are formed in the same order on any number of workers.
const DESTINATIONS_PER_TASK = 32;
// Below this many destinations x arcs, starting threads costs more than it saves.
const WORK_FOR_THREADS = 4e6;
const TABLES_PER_ROUTER = 10;

function tasksOf({ choice, wiring, setup, wholeTable }: Plan, simulation: number): Task[] {
  const size = wholeTable ? setup.destinations.length : DESTINATIONS_PER_TASK;
  return Array.from({ length: Math.ceil(setup.destinations.length / size) }, (_, index) => ({
    ...{ simulation, choice, setup, graph: wiring.graph.shared },
    destinations: setup.destinations.slice(index * size, (index + 1) * size),
  }));
}

function workOf({ wiring, setup, wholeTable }: Plan): number {
  return (
    (1 + wiring.graph.arcs) * (wholeTable ? TABLES_PER_ROUTER * wiring.nodes : setup.destinations.length)
  );
}

/** Runs simulations on one network with one set of workers, and hands over each row when it is ready. */
export async function runSimulations(
  graph: Graph,
  seed: number,
  requests: readonly Request[],
  options: JobOptions,
  onRow: (row: ConvergenceRow, index: number) => void,
): Promise<void> {
  const workers = workerCount(options);
  const plans = await planSimulations(graph, seed, requests, options);
  const totalWork = plans.reduce((sum, plan) => sum + workOf(plan), 0);
  const isThreaded = (plan: Plan): boolean => totalWork >= WORK_FOR_THREADS && !plan.hasUserCode;
  let workDone = 0;

  async function runOn(pool: Pool<Task, Tally>, tasks: Task[]): Promise<void> {
    let tally = emptyTally(graph.nodes);
    await pool.forEach(tasks, (part, index) => {
      const { simulation, destinations, setup, choice } = tasks[index];
      const plan = plans[simulation];
      addToTally(tally, part);
      workDone += (workOf(plan) * destinations.length) / setup.destinations.length;
      options.onProgress?.({
        label: `${graph.name}: ${choice.name}`,
        fraction: Math.min(0.999, workDone / totalWork),
      });
      if (tasks[index + 1]?.simulation === simulation) return;
      onRow(convergenceRow(plan, tally), simulation);
      tally = emptyTally(graph.nodes);
    });
  }

  const tasks = plans.flatMap(tasksOf);
  const here = tasks.filter((task) => !isThreaded(plans[task.simulation]));
  const away = tasks.filter((task) => isThreaded(plans[task.simulation]));
  await runOn(
    inlinePool(
      taskHandler((task) => plans[task.simulation].wiring.graph),
      options.signal,
    ),
    here,
  );
  if (away.length === 0) return;
  const poolOptions = { ...options, workers: Math.min(workers, away.length) };
  await withPool<Task, Tally, void>('protocols/engine/worker.js', poolOptions, (pool) => runOn(pool, away));
}

/** Checks the keys of a call's options, loads its network, and sets the simulation's own options apart. */
export function openNetwork(
  network: Network,
  options: SimulationOptions,
): [Graph, number, SimulationSettings] {
  checkKeys('simulation option', options, [...SETTING_KEYS, ...NETWORK_OPTION_KEYS, ...JOB_OPTION_KEYS]);
  const graph = networkFor(network, options);
  return [graph, options.seed ?? 0, pick(options, SETTING_KEYS)];
}

/**
 * Takes each protocol through the same scenario, and gives a row for each:
 * `simulateProtocols('grid:10', ['dual', 'confu'], { changes: 5 })`.
 */
export async function simulateProtocols(
  network: Network,
  protocols: ProtocolChoice | readonly ProtocolChoice[],
  options: SimulationOptions = {},
): Promise<ConvergenceRow[]> {
  const [graph, seed, settings] = openNetwork(network, options);
  const requests = ([protocols].flat() as ProtocolChoice[]).map((protocol) => ({ protocol, settings }));
  if (requests.length === 0) throw new InputError('Name at least one protocol, such as "dual".');
  const rows = new Array<ConvergenceRow>(requests.length);
  await interruptible(options.signal, (signal) =>
    runSimulations(graph, seed, requests, { ...options, signal }, (row, index) => (rows[index] = row)),
  );
  options.onProgress?.({ label: graph.name, fraction: 1 });
  return rows;
}
