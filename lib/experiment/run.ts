import { checkKeys, quote } from '../common/checks';
import { InputError } from '../common/errors';
import { JOB_OPTION_KEYS, type JobOptions } from '../common/job';
import { yieldToEventLoop, interruptible } from '../common/interrupt';
import { workerCount } from '../workers/pool';
import { distinctBy } from './plan/axes';
import { SweepRecord } from './store/sweep-record';
import type { NetworkPlan } from './plan/networks';
import { type Row, noteMixedMachines, noticeSink, withSameColumns } from '../results/rows';
import { parseShard, splitIntoShards } from './plan/shards';
import { Store, storeFolder } from './store/store';
import type { Point, Study } from './study';
import { type Task, planTasks, sum } from './plan/tasks';

export interface SweepOptions extends JobOptions {
  /** The folder of the result store, or false for none. The default is ROUTELAB_STORE, or `.routelab`. */
  store?: string | false;
  /** Measures every point again. The new results take the place of the stored ones. */
  fresh?: boolean;
  /** Runs one of N parts of the plan, such as `2/8`. */
  shard?: string;
}

export const SWEEP_OPTION_KEYS = ['store', 'fresh', 'shard', ...JOB_OPTION_KEYS] as const;

/** A task with the rows that it has so far. */
interface Work<Setting> extends Task<Setting> {
  rows: (Row | undefined)[];
}

const costLeft = ({ costs, rows }: Work<unknown>): number => sum(costs.filter((_, index) => !rows[index]));

/** Measures what one network lacks. `onProgress` takes the share of that which is done. */
async function complete<Plan extends NetworkPlan, Setting>(
  study: Study<Plan, Setting>,
  work: Work<Setting>,
  record: SweepRecord,
  { fresh, shard, workers, signal, onNotice }: SweepOptions,
  onProgress: (fraction: number) => void,
): Promise<void> {
  const graph = work.network.load();
  if (!fresh) {
    // Another process may have got here first.
    record.store?.refresh();
    work.rows = record.find(work, graph);
  }
  const isFromElsewhere = (row?: Row): boolean => !!row && row.machine !== record.machine.name;
  if (shard && study.comparesTimes && costLeft(work) > 0 && work.rows.some(isFromElsewhere)) {
    onNotice?.(
      `${graph.name} was begun on another machine. It is measured again, so that its times compare.`,
    );
    work.rows = work.rows.map((row) => (isFromElsewhere(row) ? undefined : row));
  }
  const missing = work.points.filter((_, index) => !work.rows[index]);
  if (missing.length === 0) return;
  const write = record.writer(work.network, graph);
  const cost = costLeft(work);
  await study.measure(graph, missing, {
    seed: work.network.seed,
    options: { workers, signal, onNotice, onProgress: ({ fraction }) => onProgress(fraction) },
    save(point: Point<Setting>, result: object) {
      work.rows[work.points.indexOf(point)] = write(point, result);
      onProgress(1 - costLeft(work) / cost);
    },
  });
  signal?.throwIfAborted();
  if (costLeft(work) > 0) throw new Error(`The study ${study.name} left points of ${graph.name} unsaved.`);
}

async function completeAll<Plan extends NetworkPlan, Setting>(
  study: Study<Plan, Setting>,
  pending: Work<Setting>[],
  record: SweepRecord,
  options: SweepOptions,
): Promise<void> {
  const costs = pending.map(costLeft);
  const total = sum(costs);
  let [finished, reported] = [0, 0];
  for (const [index, work] of pending.entries()) {
    const label = `${work.network.name}, seed ${work.network.seed} (${index + 1} of ${pending.length})`;
    const report = (fraction: number): void => {
      reported = Math.max(reported, (finished + fraction * costs[index]) / total);
      // Only the end may say 1: a display takes that as its sign to close.
      options.onProgress?.({ label, fraction: Math.min(reported, 0.999) });
    };
    report(0);
    // Lets an interrupt in, even when a study never waits.
    await yieldToEventLoop(options.signal);
    await complete(study, work, record, options, report);
    finished += costs[index];
  }
  options.onProgress?.({ label: 'Sweep', fraction: 1 });
}

/** Gives a finished sweep's rows the same columns, and says what the user should know about them. */
export function finishRows(
  study: Pick<Study, 'remarks'>,
  found: readonly Row[],
  onNotice: (message: string) => void,
): Row[] {
  const rows = withSameColumns(found);
  noteMixedMachines(rows, 'Compare times within one machine only.', onNotice);
  for (const remark of study.remarks?.(rows) ?? []) onNotice(remark);
  return rows;
}

/** Checks a whole plan, measures the points that the store lacks, and gives all rows in the plan's order. */
export async function runStudy<Plan extends NetworkPlan, Setting>(
  study: Study<Plan, Setting>,
  plan: Plan,
  options: SweepOptions = {},
): Promise<Row[]> {
  checkKeys('sweep option', options, SWEEP_OPTION_KEYS);
  workerCount(options);
  if (typeof (options.fresh ?? false) !== 'boolean')
    throw new InputError(`"fresh" is true or false, not ${quote(options.fresh)}.`);
  const { index, count } = parseShard(options.shard ?? '1/1');
  const onNotice = noticeSink(options.onNotice);
  const store = options.store === false ? undefined : new Store(storeFolder(options.store), onNotice);
  const tasks = splitIntoShards(planTasks(study, plan, onNotice), count)[index - 1] ?? [];
  const record = new SweepRecord(study, store, onNotice);
  const works = tasks.map((task) => ({ ...task, rows: options.fresh ? [] : record.find(task) }));
  const pending = works.filter((work) => costLeft(work) > 0);
  if (pending.length > 0) {
    for (const { network, points } of distinctBy(pending, (work) => work.network.name)) {
      study.checkFits?.(network.load(), points[0].setting);
    }
    store?.prepare();
    await interruptible(options.signal, (signal) =>
      completeAll(study, pending, record, { ...options, signal, onNotice }),
    );
  }
  return finishRows(
    study,
    works.flatMap((work) => work.rows as Row[]),
    onNotice,
  );
}
