import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { builtFile } from '../common/paths';
import { KERNEL } from './document';
import { writingTo } from './files';

export const KERNEL_SCRIPT = builtFile('notebook/kernel.js');

/**
 * Describes the kernel inside a workspace, and returns the folder to put on JUPYTER_PATH.
 * Jupyter serves the files beside a kernel's description, which is how charts get plotly offline.
 */
export function registerKernel(workspace: string): string {
  const jupyterPath = resolve(workspace, '.routelab', 'jupyter');
  const folder = join(jupyterPath, 'kernels', KERNEL.name);
  const spec = {
    argv: [process.execPath, KERNEL_SCRIPT, '{connection_file}'],
    display_name: KERNEL.display_name,
    language: KERNEL.language,
    // Windows has no signal that Jupyter could send.
    interrupt_mode: process.platform === 'win32' ? 'message' : 'signal',
  };
  writingTo(folder, 'Start from a folder of your own.', () => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'kernel.json'), `${JSON.stringify(spec, null, 2)}\n`);
    copyFileSync(require.resolve('plotly.js-dist'), join(folder, 'plotly.js'));
  });
  return jupyterPath;
}
