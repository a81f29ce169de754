// Runs every test/**/*.test.ts, or those whose path holds one of the arguments.
import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { filesUnder, root } from './steps.mjs';

process.chdir(root);
const filters = process.argv.slice(2);
const files = filesUnder('test').filter(
  (file) =>
    file.endsWith('.test.ts') && (filters.length === 0 || filters.some((part) => file.includes(part))),
);
if (files.length === 0) {
  console.error(`No test file's path holds ${filters.join(' or ')}.`);
  process.exit(2);
}
const flags = ['--import', 'tsx', '--test', '--test-reporter=spec'];
const concurrency = `--test-concurrency=${Math.min(4, availableParallelism())}`;
process.exit(
  spawnSync(process.execPath, [...flags, concurrency, ...files], { stdio: 'inherit' }).status ?? 1,
);
