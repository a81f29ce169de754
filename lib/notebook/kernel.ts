// The kernel's entry point, for Jupyter and for the runner: `node kernel.js CONNECTION_FILE`.
// Registered kernels name this file, so it must stay where it is.
import { readFileSync } from 'node:fs';
import { CellExecutor } from './cells/executor';
import { PACKAGE_TYPES, providePackages } from './cells/packages';
import { CellCompiler } from './cells/tslab';
import { startWatchdog, withoutForcedStop } from './cells/watchdog';
import { requestHandlers } from './jupyter/requests';
import { type Connection, KernelServer } from './jupyter/server';

async function main(connectionFile: string): Promise<void> {
  const connection = JSON.parse(readFileSync(connectionFile, 'utf8')) as Connection;
  providePackages();
  startWatchdog(() => executor.interrupt());
  const compiler = withoutForcedStop(() => new CellCompiler(PACKAGE_TYPES));
  const executor = new CellExecutor(compiler);
  const addresses = await new KernelServer(connection, requestHandlers(compiler, executor)).listen();
  process.on('uncaughtException', (error) => console.error('Uncaught exception:', error));
  process.on('unhandledRejection', (reason) =>
    console.error('Unhandled rejection (missing await?):', reason),
  );
  // Only the runner has this channel. It leaves the choice of ports to us, so that none can be taken meanwhile.
  process.send?.(addresses);
}

void main(process.argv[2]);
