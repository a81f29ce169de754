import { accessSync, constants, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { InputError } from '../common/errors';
import { readNotebook, serialiseNotebook } from './document';
import { type CellFailure, type ExecuteOptions, executeNotebook } from './execute';
import { renderPage } from './page';

export interface RunOptions extends Pick<ExecuteOptions, 'signal' | 'onProgress'> {
  out: string;
  quick: boolean;
}

export interface RunResult {
  notebookFile: string;
  pageFile: string;
  failure?: CellFailure;
}

/** Checked before the run, so that minutes of work do not end with nowhere to go. */
function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot write to the folder ${folder} (${code}). Choose another with --out.`);
  }
}

/** The target may be the user's own notebook, so it is never left half written. */
export function replaceFile(path: string, text: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, text);
  renameSync(draft, path);
}

/** Executes a notebook in its own folder, and writes it and its page to `out`, also when a cell fails. */
export async function runNotebook(path: string, { out, quick, ...job }: RunOptions): Promise<RunResult> {
  const notebook = readNotebook(path);
  prepareFolder(out);
  const { name } = parse(path);
  const folder = dirname(resolve(path));
  const started = new Date();
  const env = { ROUTELAB_QUICK: quick ? '1' : '0' };
  const failure = await executeNotebook(notebook, { ...job, folder, env });
  const seconds = (Date.now() - started.getTime()) / 1000;
  const [notebookFile, pageFile] = [join(out, `${name}.ipynb`), join(out, `${name}.html`)];
  replaceFile(notebookFile, serialiseNotebook(notebook));
  replaceFile(pageFile, renderPage(notebook, { name, folder, quick, started, seconds, failure }));
  return { notebookFile, pageFile, failure };
}
