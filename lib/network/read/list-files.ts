import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { dataPath } from '../../common/workspace';
import { FORMATS } from './formats';

const EXTENSIONS = [...Object.values(FORMATS).flatMap(({ extensions }) => extensions), 'xlsx'];
const NETWORK_FILE = new RegExp(`\\.(${EXTENSIONS.join('|')})(\\.gz)?$`, 'i');
const OTHER_FILE = /^(\.|~\$|readme|licen[cs]e|package(-lock)?\.json|tsconfig\.json)/i;

/** The network files in a folder, in order of name, or the one file that is named. Without a path, the examples. */
export function networkFiles(path: string = relative('', dataPath('networks')) || '.'): string[] {
  if (typeof path !== 'string' || !existsSync(path)) {
    throw new InputError(`There is no file or folder ${quote(path)} in ${process.cwd()}.`);
  }
  if (!statSync(path).isDirectory()) return [path];
  const files = readdirSync(path, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && NETWORK_FILE.test(entry.name) && !OTHER_FILE.test(entry.name))
    .map((entry) => join(path, entry.name));
  if (files.length > 0) return files.sort();
  throw new InputError(
    `The folder ${quote(path)} holds no file with a network's extension, such as .csv, .gml or .json. Give the path of the file itself.`,
  );
}
