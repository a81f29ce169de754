import { accessSync, constants, mkdirSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { writeText } from '../network/write';
import { readNotebook, serialiseNotebook } from './document';
import { type CellFailure, type ExecuteOptions, executeNotebook } from './execute';
import { writingTo } from './files';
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

/** Executes a notebook in its own folder, and writes it and its page to `out`, also when a cell fails. */
export async function runNotebook(path: string, { out, quick, ...job }: RunOptions): Promise<RunResult> {
  const notebook = readNotebook(path);
  // Checked first, so that minutes of work do not end with nowhere to go.
  writingTo(out, 'Choose another with --out.', () => {
    mkdirSync(out, { recursive: true });
    accessSync(out, constants.W_OK);
  });
  const { name } = parse(path);
  const folder = dirname(resolve(path));
  const started = new Date();
  const env = { ROUTELAB_QUICK: quick ? '1' : '0' };
  const failure = await executeNotebook(notebook, { ...job, folder, env });
  const seconds = (Date.now() - started.getTime()) / 1000;
  const [notebookFile, pageFile] = [join(out, `${name}.ipynb`), join(out, `${name}.html`)];
  writeText(notebookFile, serialiseNotebook(notebook));
  writeText(pageFile, renderPage(notebook, { name, folder, quick, started, seconds, failure }));
  return { notebookFile, pageFile, failure };
}
