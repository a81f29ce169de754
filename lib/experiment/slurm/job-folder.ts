import { existsSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../common/errors';
import { writeFileSafely } from '../../common/files';
import { builtFile } from '../../common/paths';
import { fingerprint } from '../store/fingerprint';
import { type OpenPlan, PLAN_VERSION, withPaths } from '../plan/plan-file';
import type { JobId } from './commands';

const SUBMISSION_VERSION = 1;

/** A job array whose end has not been reported yet. Task I runs shard I of `count`. */
export interface Submission extends JobId {
  shards: number[];
  count: number;
}

/** One word for a POSIX shell, whatever it holds. */
const shellQuote = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

/** `[1, 2, 3, 5]` as `1-3,5`. */
export function asRanges(ascending: readonly number[]): string {
  const words = ascending.map((number, index) => {
    const [follows, leads] = [ascending[index - 1] === number - 1, ascending[index + 1] === number + 1];
    if (follows) return leads ? '' : `-${number}`;
    return index === 0 ? `${number}` : `,${number}`;
  });
  return words.join('');
}

/** The folder within a store where the jobs of one plan keep their script, their logs and their numbers. */
export class JobFolder {
  private readonly path: string;
  private readonly planText: string;

  constructor(
    private readonly store: string,
    { study, plan }: OpenPlan,
  ) {
    // Tasks read a copy, since the user may edit the plan while they wait in the queue.
    const copy = { version: PLAN_VERSION, study: study.name, ...withPaths(plan, (file) => resolve(file)) };
    this.planText = `${JSON.stringify(copy, null, 2)}\n`;
    this.path = join(store, 'slurm', fingerprint(copy).slice(0, 12));
  }

  /** Writes what the tasks need, and gives the path of their script. */
  writeScript(count: number, workers?: number): string {
    const plan = this.write('plan.json', this.planText);
    const command = [process.execPath, builtFile('cli/main.js'), 'sweep', plan, '--out', this.store];
    const lines = [
      '#!/bin/sh',
      `exec ${command.map(shellQuote).join(' ')} \\`,
      `  --shard "$SLURM_ARRAY_TASK_ID/${count}" --workers ${workers ?? '"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"'}`,
    ];
    return this.write('task.sh', `${lines.join('\n')}\n`);
  }

  /** For sbatch's --output, in which % is special. */
  get logPattern(): string {
    return join(this.path.replaceAll('%', '%%'), 'job-%A-shard-%a.log');
  }

  logOf({ id }: JobId, shard: number): string {
    return join(this.path, `job-${id}-shard-${shard}.log`);
  }

  submissions(): Submission[] {
    const names = existsSync(this.path) ? readdirSync(this.path) : [];
    return names
      .filter((name) => /^job-\d+\.json$/.test(name))
      .map((name) => {
        const file = join(this.path, name);
        const saved = JSON.parse(readFileSync(file, 'utf8')) as Submission & { version: number };
        if (saved.version <= SUBMISSION_VERSION) return saved;
        throw new InputError(`${file} was written by a newer routelab. Update routelab.`);
      });
  }

  remember(submission: Submission): void {
    this.write(
      `job-${submission.id}.json`,
      `${JSON.stringify({ version: SUBMISSION_VERSION, ...submission })}\n`,
    );
  }

  forget({ id }: JobId): void {
    rmSync(join(this.path, `job-${id}.json`), { force: true });
  }

  private write(name: string, text: string): string {
    const file = join(this.path, name);
    writeFileSafely(file, text);
    return file;
  }
}
