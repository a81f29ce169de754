// Makes `import ... from 'routelab'` mean this copy of the package in a kernel started in any folder.
// Nothing is written there: the compiler is shown a node_modules/routelab that is not on the disk.
import Module, { createRequire } from 'node:module';
import { dirname, join, relative, isAbsolute, sep } from 'node:path';
import { packageRoot } from '../common/paths';

interface Watcher {
  close(): void;
}

/** The part of the compiler's file system that finds and watches modules. */
interface CompilerSystem {
  readFile(path: string): unknown;
  fileExists(path: string): unknown;
  directoryExists(path: string): unknown;
  getDirectories(path: string): unknown;
  realpath(path: string): string;
  watchFile(path: string, ...rest: unknown[]): Watcher;
  watchDirectory(path: string, ...rest: unknown[]): Watcher;
}

const NO_WATCHER: Watcher = { close: () => {} };

/** Where `path` leads if the folder `from` stands for the folder `to`. */
function redirect(path: string, from: string, to: string): string | undefined {
  const inner = relative(from, path);
  return isAbsolute(inner) || inner.split(sep)[0] === '..' ? undefined : join(to, inner);
}

function mountTypes(system: object, folder: string): void {
  const tslabManifest = require.resolve('tslab/package.json');
  const fromTslab = createRequire(tslabManifest);
  const sys = system as CompilerSystem;
  const modules = join(folder, 'node_modules');
  // tslab expects Node's types inside its own folder, but npm hoists them where it can.
  const expectedTypes = join(dirname(tslabManifest), 'node_modules', '@types');
  const actualTypes = dirname(dirname(fromTslab.resolve('@types/node/package.json')));
  const inPackage = (path: string): string | undefined =>
    redirect(path, join(modules, 'routelab'), packageRoot);
  const onDisk = (path: string): string =>
    inPackage(path) ?? redirect(path, expectedTypes, actualTypes) ?? path;

  const original = { ...sys };
  for (const method of ['readFile', 'fileExists', 'directoryExists', 'getDirectories'] as const) {
    sys[method] = (path) => original[method](onDisk(path));
  }
  // Under its mounted path every type of ours has a name that later cells can import.
  sys.realpath = (path) => (inPackage(path) ? path : original.realpath(onDisk(path)));
  sys.watchFile = (path, ...rest) =>
    path.includes('/node_modules/') ? NO_WATCHER : original.watchFile(path, ...rest);
  // Watching walks the whole folder, and its timer collides with the only one that tslab allows.
  sys.watchDirectory = () => NO_WATCHER;
}

function mountCode(): void {
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolve = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) =>
    resolve.call(
      loader,
      request.replace(/^routelab(?=\/|$)/, () => packageRoot),
      ...rest,
    );
}

/** `system` is the compiler's `sys`. */
export function mountPackage(system: object, folder: string): void {
  mountTypes(system, folder);
  mountCode();
}
