import type { Command } from 'commander';
import { resolve } from 'node:path';
import { isQuick } from '../common/workspace';
import { examples } from './flags';
import { withTerminal } from './terminal';

async function run(path: string, { quick, out }: { quick?: boolean; out: string }): Promise<void> {
  const { runNotebook } = await import('../notebook/run.js');
  const { describeCellFailure } = await import('../notebook/execute.js');
  const { notebookFile, pageFile, failure } = await withTerminal({}, ({ signal, onProgress }) =>
    runNotebook(path, { out, quick: quick ?? isQuick(), signal, onProgress }),
  );
  if (failure) {
    throw new Error(`${path}: ${describeCellFailure(failure)}\nThe output so far is in ${resolve(pageFile)}`);
  }
  console.log(`Notebook: ${resolve(notebookFile)}\nPage:     ${resolve(pageFile)}`);
}

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .summary('execute a notebook, and write it out with an HTML page')
    .description(
      'Execute a notebook without Jupyter, and write DIR/NAME.ipynb and the self-contained DIR/NAME.html.',
    )
    .argument('<notebook>', 'an .ipynb file; its cells run in its own folder')
    .option('--quick', 'use small sizes: isQuick() is true in the cells')
    .option('--out <dir>', 'the folder to write to', 'out')
    .addHelpText(
      'after',
      examples(
        'routelab run notebooks/01-thesis-tables.ipynb --quick',
        'routelab run my-study.ipynb --out report',
      ),
    )
    .action(run);
}
