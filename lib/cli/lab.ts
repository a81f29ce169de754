import { type Command, Option } from 'commander';
import { packageRoot } from '../common/paths';
import { printable } from '../common/text';
import { examples } from './flags';
import { notice } from './terminal';

interface LabFlags {
  install?: boolean;
  uninstall?: boolean;
  registerOnly?: boolean;
}

async function lab(jupyterArguments: string[], flags: LabFlags): Promise<void> {
  const { installKernel, registerKernel, uninstallKernel } =
    await import('../notebook/jupyter/kernel-spec.js');
  if (flags.registerOnly) return console.log(registerKernel(process.cwd()));
  if (flags.install) {
    console.log(`Installed the kernel in ${printable(installKernel())}
Reload VS Code or Jupyter's page, and choose the kernel "TypeScript (routelab)".
Install it again after you move routelab or change your Node.`);
    if (/[\\/]_npx[\\/]/.test(packageRoot)) {
      notice(
        "This routelab lies in npx's cache, which npm may clear. Install the package to keep the kernel.",
      );
    }
    return;
  }
  if (flags.uninstall) {
    const { folder, wasInstalled } = uninstallKernel();
    return console.log(
      `${wasInstalled ? 'Removed the kernel from' : 'There is no kernel in'} ${printable(folder)}`,
    );
  }
  const { runJupyter } = await import('../notebook/jupyter/launch.js');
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
    .addOption(
      new Option(
        '--install',
        'start nothing, and register the kernel for VS Code and every Jupyter of yours',
      ).conflicts(['uninstall', 'registerOnly']),
    )
    .addOption(new Option('--uninstall', 'undo --install').conflicts('registerOnly'))
    .option('--register-only', 'start nothing, and print the folder to put on JUPYTER_PATH')
    .allowUnknownOption()
    .addHelpText(
      'after',
      examples('routelab lab', 'routelab lab --no-browser --port 8890', 'routelab lab --install'),
    )
    .action(lab);
}
