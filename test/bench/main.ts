// `npm run bench` runs the first of these; `npm run bench -- scale read` or `-- all` picks others.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { machine } from './report';

const BENCHMARKS = [
  'tables',
  'scale',
  'curve',
  'clustered',
  'read',
  'protocols',
  'papers',
  'auto-bound',
  'real-networks',
];

const words = process.argv.slice(2);
const chosen = words.includes('all') ? BENCHMARKS : words.length > 0 ? words : BENCHMARKS.slice(0, 1);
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
