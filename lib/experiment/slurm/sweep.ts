// A sweep as a Slurm job array. A shard is done when its points are in the store.
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkInteger } from '../../common/checks';
import type { JobOptions } from '../../common/job';
import { SweepRecord } from '../store/sweep-record';
import type { OpenPlan } from '../plan/plan-file';
import { type Row, noticeSink } from '../../results/rows';
import { finishRows, noteOtherBuilds } from '../run';
import { splitIntoShards } from '../plan/shards';
import { Store, storeFolder } from '../store/store';
import { type NetworkPoints, planPoints, sum } from '../plan/points';
import { accountedStates, checkSbatchOptions, hasEnded, queuedStates, submit } from './commands';
import { JobFolder, type Submission, asRanges } from './job-folder';
import { pollSchedule } from './polling';

export interface SlurmOptions extends JobOptions {
  store?: string;
  shards?: number;
  /** The most tasks that may run at one time. */
  atOnce?: number;
  /** False returns once the job is in the queue. */
  wait?: boolean;
  sbatch?: readonly string[];
}

const DEFAULT_SHARDS = 32;
const MAX_FAILED_POLLS = 10;
// An NFS client may go on showing a folder as it was for a minute.
const FILE_SYSTEM_LAG_SECONDS = 65;

class SlurmSweep {
  private readonly store: Store;
  private readonly networks: NetworkPoints<unknown>[];
  private readonly record: SweepRecord;
  private readonly folder: JobFolder;
  private readonly onNotice: (message: string) => void;
  /** The last state seen of each task of each job that is being followed. */
  private readonly jobs = new Map<Submission, Map<number, string>>();

  constructor(
    private readonly opened: OpenPlan,
    private readonly options: SlurmOptions,
  ) {
    this.onNotice = noticeSink(options.onNotice);
    this.store = new Store(storeFolder(options.store), this.onNotice);
    this.networks = planPoints(opened.study, opened.plan, this.onNotice);
    this.record = new SweepRecord(opened.study, this.store, this.onNotice);
    this.folder = new JobFolder(this.store.folder, opened);
    for (const job of this.folder.submissions()) this.jobs.set(job, new Map());
  }

  async run(): Promise<Row[] | undefined> {
    await this.askQueue();
    await this.submitMissing();
    if (this.options.wait !== false) await this.waitForJobs();
    const rows = this.networks.flatMap((network) => this.record.find(network));
    const missing = rows.filter((row) => !row).length;
    if (missing === 0) return finishRows(this.opened.study, rows as Row[], this.onNotice);
    if (this.options.wait === false) return undefined;
    throw new Error(
      `${missing} of ${rows.length} points are missing. Run the command again to submit only those.`,
    );
  }

  private missingPoints(networks: readonly NetworkPoints<unknown>[]): number {
    return sum(networks.map((network) => this.record.find(network).filter((row) => !row).length));
  }

  /** Asks the queue, then the store, and reports the jobs that have ended. */
  private async askQueue(): Promise<void> {
    const jobs = [...this.jobs.keys()];
    (await queuedStates(jobs)).forEach((states, index) => this.jobs.set(jobs[index], states));
    this.store.refresh();
    for (const [job, states] of this.jobs) {
      if (!job.shards.every((shard) => hasEnded(states.get(shard)))) continue;
      await this.reportFailures(job, states);
      this.folder.forget(job);
      this.jobs.delete(job);
    }
  }

  private async reportFailures(job: Submission, queued: Map<number, string>): Promise<void> {
    const split = splitIntoShards(this.networks, job.count);
    const missing = (shard: number): number => this.missingPoints(split[shard - 1] ?? []);
    const failed = (): number[] =>
      job.shards.filter((shard) => hasEnded(queued.get(shard)) && missing(shard) > 0);
    const isForgotten = failed().some((shard) => !queued.has(shard));
    const states = new Map([...(isForgotten ? await accountedStates(job) : []), ...queued]);
    for (let second = 0; second < FILE_SYSTEM_LAG_SECONDS; second++) {
      if (!failed().some((shard) => queued.get(shard) === 'COMPLETED')) break;
      this.onNotice(
        'Some tasks have completed, but their points are not in the store. Waiting for them to show.',
      );
      await sleep(1000, undefined, { signal: this.options.signal });
      this.store.refresh();
    }
    for (const shard of failed()) {
      const log = this.folder.logOf(job, shard);
      const lastLine = existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n').at(-1) : undefined;
      const state = states.get(shard) ?? 'no longer known to Slurm';
      const lines = [
        `Task ${job.id}_${shard} (shard ${shard}/${job.count}) ended as ${state}, with ${missing(shard)} points missing.`,
      ];
      if (state === 'COMPLETED')
        lines.push('  Do all nodes share the store, the input files and this build of routelab?');
      if (state === 'SPECIAL_EXIT')
        lines.push(`  Slurm holds it in the queue. Remove it with: scancel ${job.id}_${shard}`);
      if (lastLine !== undefined) lines.push(`  Its log is ${log}`);
      if (lastLine) lines.push(`  and ends: ${lastLine}`);
      this.onNotice(lines.join('\n'));
    }
  }

  private async submitMissing(): Promise<void> {
    const { shards: wanted = DEFAULT_SHARDS, atOnce, workers, sbatch = [] } = this.options;
    const inQueue = new Set<NetworkPoints<unknown>>();
    for (const [job, states] of this.jobs) {
      await this.reportFailures(job, states);
      const split = splitIntoShards(this.networks, job.count);
      // The ended tasks have been reported, and are no longer this job's concern.
      job.shards = job.shards.filter((shard) => !hasEnded(states.get(shard)));
      this.folder.remember(job);
      for (const network of job.shards.flatMap((shard) => split[shard - 1] ?? [])) inQueue.add(network);
      this.onNotice(
        `Job ${job.id} is still in the queue with shards ${asRanges(job.shards)} of ${job.count}.`,
      );
    }
    const split = splitIntoShards(this.networks, wanted);
    const shards = split.flatMap((networks, index) =>
      this.missingPoints(networks.filter((network) => !inQueue.has(network))) > 0 ? index + 1 : [],
    );
    if (shards.length === 0) return this.onNotice('Nothing to submit.');
    this.store.prepare();
    noteOtherBuilds(this.record, this.networks, this.onNotice);
    const array = `--array=${asRanges(shards)}${atOnce ? `%${atOnce}` : ''}`;
    const script = this.folder.writeScript(split.length, workers);
    // The user's options follow our defaults, and so override them.
    const words = ['--job-name=routelab', `--output=${this.folder.logPattern}`, ...sbatch, array, script];
    const job = { ...(await submit(words, this.onNotice)), shards, count: split.length };
    this.folder.remember(job);
    this.jobs.set(job, new Map());
    this.onNotice(`Submitted job ${job.id} with shards ${asRanges(shards)} of ${job.count}.`);
  }

  private async waitForJobs(): Promise<void> {
    const { signal, onProgress } = this.options;
    if (this.jobs.size === 0) return;
    this.onNotice('Waiting. Ctrl+C leaves the job running, and the same command picks it up.');
    let failedPolls = 0;
    for (const { pauseSeconds, asksQueue } of pollSchedule()) {
      await sleep(1000 * pauseSeconds, undefined, { signal });
      this.store.refresh();
      if (this.missingPoints(this.networks) === 0)
        return this.jobs.forEach((_, job) => this.folder.forget(job));
      if (asksQueue) {
        try {
          await this.askQueue();
          failedPolls = 0;
        } catch (error) {
          // A busy controller times out now and then, while the job runs on.
          if (signal?.aborted || ++failedPolls >= MAX_FAILED_POLLS) throw error;
          this.onNotice(`Trying again after: ${(error as Error).message}`);
        }
      }
      if (this.jobs.size === 0) return;
      const done = this.networks.filter((network) => this.missingPoints([network]) === 0);
      onProgress?.({
        label: `Slurm: ${done.length} of ${this.networks.length} networks stored`,
        fraction:
          sum(done.map((network) => network.cost)) / sum(this.networks.map((network) => network.cost)),
      });
    }
  }
}

/**
 * Submits the shards that are neither stored nor in the queue as one job array, and waits for them.
 * Gives the plan's rows, or nothing while they are left to the queue. Throws when tasks leave points missing.
 */
export async function sweepOnSlurm(opened: OpenPlan, options: SlurmOptions): Promise<Row[] | undefined> {
  const counts = { shards: options.shards, workers: options.workers, 'tasks at once': options.atOnce };
  for (const [what, count] of Object.entries(counts)) checkInteger(`The number of ${what}`, count ?? 1, 1);
  checkSbatchOptions(options.sbatch ?? []);
  return new SlurmSweep(opened, options).run();
}
