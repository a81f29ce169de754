import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { KERNEL, joinText } from '../../lib/notebook/document';
import { emptyFolder } from '../cli/command';

/** Writes a notebook and returns its path. A source that starts with # is Markdown. */
export function writeNotebook(folder, name, sources) {
  const cells = sources.map((source) => ({
    metadata: {},
    source,
    ...(source.startsWith('#')
      ? { cell_type: 'markdown' }
      : { cell_type: 'code', execution_count: null, outputs: [] }),
  }));
  const path = join(folder, `${name}.ipynb`);
  writeFileSync(
    path,
    JSON.stringify({ cells, metadata: { kernelspec: KERNEL }, nbformat: 4, nbformat_minor: 4 }),
  );
  return path;
}

export const readCells = (path) => JSON.parse(readFileSync(path, 'utf8')).cells;

export const printed = (cell) => cell.outputs.map((output) => joinText(output.text ?? '')).join('');

export const bundlesIn = (cells) =>
  cells.flatMap((cell) => cell.outputs ?? []).flatMap((output) => output.data ?? []);

/** Variables that keep Jupyter away from the user's own settings and kernels. */
export function jupyterHome() {
  const home = emptyFolder();
  return { JUPYTER_CONFIG_DIR: home, JUPYTER_DATA_DIR: home, JUPYTER_RUNTIME_DIR: home, IPYTHONDIR: home };
}
