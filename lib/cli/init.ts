import type { Command } from 'commander';
import { join, resolve } from 'node:path';
import { InputError } from '../common/errors';
import { printable } from '../common/text';
import { examples } from './flags';
import { notice } from './terminal';

async function init(folder: string): Promise<void> {
  if (folder === '') throw new InputError('Name a folder for the workspace, or . for this one.');
  const { createWorkspace } = await import('../notebook/workspace.js');
  const { created, kept } = createWorkspace(folder);
  if (kept.length > 0) notice(`Kept as they were: ${kept.join(', ')}.`);
  const routelab = process.env.npm_command === 'exec' ? 'npx routelab' : 'routelab';
  console.log(`Added ${created.length} files to the workspace ${printable(resolve(folder))}. In that folder, try:
  ${routelab} run ${join('notebooks', '01-thesis-tables.ipynb')} --quick
  ${routelab} lab`);
}

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .summary('make a workspace with the notebooks')
    .description(
      'Copy the notebooks and the manual into a folder. No file that is there is ever overwritten.',
    )
    .argument('<dir>', 'the folder, which is made if need be')
    .addHelpText('after', examples('routelab init my-study', 'routelab init .'))
    .action(init);
}
