import { lstatSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder, writeFileSafely } from '../common/files';
import { packageRoot } from '../common/paths';

const README = `# A routelab workspace

    routelab run notebooks/01-thesis-tables.ipynb --quick    # writes out/01-thesis-tables.html
    routelab lab                                             # opens the notebooks in Jupyter

Where routelab is not installed globally, put \`npx\` before these commands.
The notebooks are yours to change, and the manual is in docs/.
`;

const REMEDY = 'Name another folder.';

const IGNORED = 'node_modules/\nout/\n.routelab/\n.ipynb_checkpoints/\n';

/** Paths within the package, with forward slashes. Hidden files and what a run leaves behind are left out. */
function shippedFiles(folder: string): string[] {
  return readdirSync(join(packageRoot, folder), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'out')
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      return entry.isDirectory() ? shippedFiles(path) : path;
    });
}

/** False if something has that name already, be it a broken link. */
function createFile(path: string, content: string | Buffer): boolean {
  makeFolder(dirname(path), REMEDY);
  if (lstatSync(path, { throwIfNoEntry: false })) return false;
  writeFileSafely(path, content, REMEDY);
  return true;
}

/** Copies the notebooks, and the manual that they link to, into a folder. Files that are there stay as they are. */
export function createWorkspace(folder: string): { created: string[]; kept: string[] } {
  const shipped = [
    ...shippedFiles('notebooks').filter((path) => path.endsWith('.ipynb')),
    ...shippedFiles('docs'),
  ];
  const files: [string, string | Buffer][] = [
    ...shipped.map((path): [string, Buffer] => [path, readFileSync(join(packageRoot, path))]),
    ['README.md', README],
    ['.gitignore', IGNORED],
  ];
  const created: string[] = [];
  const kept: string[] = [];
  makeFolder(folder, REMEDY);
  for (const [path, content] of files) (createFile(join(folder, path), content) ? created : kept).push(path);
  return { created, kept };
}
