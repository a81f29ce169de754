// Installs and builds whatever is out of date. Only Node's own modules load before the install.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, rmSync } from 'node:fs';
import { filesUnder, root, step } from './steps.mjs';

process.chdir(root);

function run(command, args, options = {}) {
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function install() {
  // npm has just installed everything when it calls `prepare`, unless it is only packing a fresh clone.
  if (process.env.npm_lifecycle_event === 'prepare' && existsSync('node_modules/typescript')) return;
  // The npm command that called us passes its own flags down, and these two would defeat the install.
  const env = { ...process.env, npm_config_global: 'false', npm_config_dry_run: 'false' };
  const command =
    'npm ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error';
  run(command, [], { shell: true, env });
}

function compileKernels() {
  const entries = filesUnder('lib/routing/kernels').filter((file) => !file.includes('/shared/'));
  run(process.execPath, [
    'node_modules/assemblyscript/bin/asc.js',
    ...entries,
    ...['--outFile', 'dist/routing/kernels.wasm', '--runtime', 'stub', '--use', 'abort='],
    ...['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--enable', 'simd'],
  ]);
}

function compileLibrary() {
  const buildInfo = 'node_modules/.cache/routelab/tsbuildinfo';
  if (!existsSync('dist/index.js')) rmSync(buildInfo, { force: true });
  for (const file of filesUnder('dist')) {
    const source = file.replace(/^dist/, 'lib').replace(/\.(js|d\.ts)$/, '.ts');
    const isOrphan = source.endsWith('.ts') && !file.startsWith('dist/vendor/') && !existsSync(source);
    if (isOrphan) rmSync(file);
  }
  run(process.execPath, ['node_modules/typescript/bin/tsc']);
  if (existsSync('dist/cli/main.js')) chmodSync('dist/cli/main.js', 0o755);
}

const sources = filesUnder('lib');
const isKernel = (file) => file.startsWith('lib/routing/kernels/');

await step('install', ['package-lock.json'], 'node_modules/typescript', install);
await step('danfo', ['package-lock.json', '.tools/bundle-danfo.mjs'], 'dist/vendor/danfo.js', async () => {
  await (await import('./bundle-danfo.mjs')).bundleDanfo();
});
if (sources.some(isKernel))
  await step('kernels', sources.filter(isKernel), 'dist/routing/kernels.wasm', compileKernels);
await step(
  'library',
  [...sources.filter((file) => !isKernel(file)), 'tsconfig.json', 'package-lock.json'],
  'dist/index.js',
  compileLibrary,
);
