// Installs and builds whatever is out of date. Only Node's own modules load before the install.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, rmSync } from 'node:fs';
import { buildKernels, isKernel } from './kernels.mjs';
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

await step('install', ['package-lock.json'], 'node_modules/typescript', install);
await step('danfo', ['package-lock.json', '.tools/bundle-danfo.mjs'], 'dist/vendor/danfo.js', async () => {
  await (await import('./bundle-danfo.mjs')).bundleDanfo();
});
await buildKernels();
await step(
  'plotly',
  ['package-lock.json', '.tools/bundle-plotly.mjs'],
  'dist/vendor/plotly.js.gz',
  async () => {
    await (await import('./bundle-plotly.mjs')).bundlePlotly();
  },
);
await step(
  'library',
  [...filesUnder('lib').filter((file) => !isKernel(file)), 'tsconfig.json', 'package-lock.json'],
  'dist/index.js',
  compileLibrary,
);
