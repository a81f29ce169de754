import type { Command } from 'commander';
import { examples } from './flags';

async function lab(jupyterArguments: string[], { registerOnly }: { registerOnly?: boolean }): Promise<void> {
  if (registerOnly) {
    const { registerKernel } = await import('../notebook/kernel-spec.js');
    return console.log(registerKernel(process.cwd()));
  }
  const { runJupyter } = await import('../notebook/jupyter.js');
  if (!(await runJupyter(process.cwd(), jupyterArguments))) throw new Error('Jupyter ended with an error.');
}

export function addLabCommand(program: Command): void {
  program
    .command('lab')
    .summary('open the notebooks in Jupyter')
    .description(
      'Start your JupyterLab or Jupyter Notebook on ./notebooks (or on this folder, if there is none), with the routelab kernel registered for this workspace alone.',
    )
    .argument('[jupyter-options...]', 'passed on to Jupyter')
    .option('--register-only', 'start nothing, and print the folder to put on JUPYTER_PATH')
    .allowUnknownOption()
    .addHelpText(
      'after',
      examples(
        'routelab lab',
        'routelab lab --no-browser --port 8890',
        'JUPYTER_PATH="$(routelab lab --register-only)" code .',
      ),
    )
    .action(lab);
}
