// `npm run bench` runs `tables`; `npm run bench -- scale read` or `-- all` picks others.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { machine } from './report';

const HELPERS = ['main', 'peers', 'race', 'release', 'report'];
const BENCHMARKS = readdirSync(__dirname)
  .flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? [])
  .filter((name) => !HELPERS.includes(name));

const words = process.argv.slice(2);
const chosen = words.includes('all') ? BENCHMARKS : words.length > 0 ? words : ['tables'];
const unknown = chosen.find((name) => !BENCHMARKS.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${BENCHMARKS.join(', ')}, all.`);
  process.exit(2);
}
console.log(machine());
for (const name of chosen) {
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', join(__dirname, `${name}.ts`)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(1);
}
