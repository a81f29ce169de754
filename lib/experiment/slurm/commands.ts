// Slurm's own commands. Arguments go to them directly, never through a shell.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';

export interface JobId {
  id: string;
  /** Set when the job went to another cluster than the default one. */
  cluster?: string;
}

async function slurm(command: string, words: readonly string[]): Promise<{ stdout: string; stderr: string }> {
  // A user's SQUEUE_STATES or SQUEUE_PARTITION would hide tasks from us, and SBATCH_WAIT would block sbatch.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(SQUEUE_|SBATCH_WAIT$)/.test(name)),
  );
  try {
    return await promisify(execFile)(command, words, { env, maxBuffer: 2 ** 28 });
  } catch (error) {
    const { code, stderr, message } = error as { code?: unknown; stderr?: string; message: string };
    if (code !== 'ENOENT') throw new Error(stderr?.trim() || message);
    throw new InputError(
      `There is no ${command} on the PATH. Run this on a login node of a Slurm cluster, or split the plan yourself with --shard I/N.`,
    );
  }
}

/** Refuses the options that would put something else than our array in the queue. */
export function checkSbatchOptions(words: readonly string[]): void {
  const taken = words.find((word) => /^(-a|-W$|--(arr(ay?)?|wr(ap?)?|wait|test-only)(=|$))/.test(word));
  if (taken === undefined) return;
  throw new InputError(
    `The sbatch option ${quote(taken)} cannot be passed on, since routelab makes the job array and waits for it. See --shards, --at-once and --no-wait.`,
  );
}

export async function submit(words: readonly string[], onNotice: (message: string) => void): Promise<JobId> {
  const { stdout, stderr } = await slurm('sbatch', ['--parsable', ...words]).catch((error: Error) => {
    if (error instanceof InputError) throw error;
    const isOutage = /unable to contact|timed out|fatal:/i.test(error.message);
    throw new (isOutage ? Error : InputError)(`Slurm did not take the job.\n${error.message}`);
  });
  if (stderr.trim()) onNotice(stderr.trim());
  const [, id, cluster] = /^(\d+)(?:;(\S+))?\s*$/m.exec(stdout) ?? [];
  if (!id) throw new Error(`sbatch gave no job number, but ${quote(stdout)}.`);
  return { id, cluster };
}

// A task in SPECIAL_EXIT has failed, and stays in the queue until somebody releases or cancels it.
const ENDED =
  /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|SPECIAL_EXIT|TIMEOUT)/;

/** Slurm forgets a task some minutes after its end, so no state means ended too. */
export const hasEnded = (state: string | undefined): boolean => state === undefined || ENDED.test(state);

function statesIn(listing: string, { id }: JobId): Map<number, string> {
  const matches = [...listing.matchAll(/^(\d+)_(\d+)\|(\w+)/gm)].filter((match) => match[1] === id);
  return new Map(matches.map(([, , task, state]) => [Number(task), state]));
}

const clusterOption = ({ cluster }: JobId): string[] => (cluster ? [`--clusters=${cluster}`] : []);

/** For each array, the state of each task that the controller still knows. It asks each cluster once. */
export async function queuedStates(jobs: readonly JobId[]): Promise<Map<number, string>[]> {
  // Asking by job number is an error once the job is forgotten, which would look like an outage.
  const words = ['--me', '--all', '--array', '--noheader', '--states=all', '--format=%F_%K|%T'];
  const listings = new Map<string | undefined, string>();
  for (const job of jobs) {
    if (listings.has(job.cluster)) continue;
    listings.set(job.cluster, (await slurm('squeue', [...words, ...clusterOption(job)])).stdout);
  }
  return jobs.map((job) => statesIn(listings.get(job.cluster) as string, job));
}

/** The states in the accounting database. Empty on a cluster that keeps none. */
export async function accountedStates(job: JobId): Promise<Map<number, string>> {
  const words = ['--allocations', '--noheader', '--parsable2', '--format=JobID,State', `--jobs=${job.id}`];
  const { stdout } = await slurm('sacct', [...words, ...clusterOption(job)]).catch(() => ({ stdout: '' }));
  return statesIn(stdout, job);
}
