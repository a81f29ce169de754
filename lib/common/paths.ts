import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The folder of package.json. It is the same from lib/ and from dist/, so tests can load the source. */
export const packageRoot: string = resolve(__dirname, '..', '..');

/** A file that only the build makes, such as a worker script or the kernels. */
export function builtFile(relativePath: string): string {
  return join(packageRoot, 'dist', relativePath);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as { version: string }).version;
}
