import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { unknownName } from './checks';
import { packageRoot } from './paths';

/** True under `routelab run --quick`, or with ROUTELAB_QUICK=1: a notebook then picks its small sizes. */
export function isQuick(): boolean {
  return process.env.ROUTELAB_QUICK === '1';
}

/** The path of a file or folder in the package's data/, wherever the package is installed. */
export function dataPath(...parts: string[]): string {
  const path = join(packageRoot, 'data', ...parts);
  if (existsSync(path)) return path;
  const siblings = existsSync(dirname(path)) ? readdirSync(dirname(path)) : [];
  throw unknownName('data file', basename(path), siblings);
}
