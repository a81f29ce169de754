// How often "steady" holds: fresh processes run one `eval`, alone and beside a busy process.
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtFile } from '../../lib/common/paths';
import { quantile } from '../../lib/common/statistics';
import { figure, printTable, verdict } from './report';

const RUNS = 10;
const RIVALS = ['bfs-dag+ld:500', 'exact'];
const EVAL = ['eval', 'grid:40', '--weights', 'discrete', '--json'].concat(
  ['dijkstra', ...RIVALS].flatMap((name) => ['--algorithm', name]),
);
// The first run knows nothing of this machine, as on a new install.
const cache = mkdtempSync(join(tmpdir(), 'routelab-steady-'));

function runOnce(timing) {
  const start = performance.now();
  const output = execFileSync(process.execPath, [builtFile('cli/main.js'), ...EVAL, '--timing', timing], {
    env: { ...process.env, ROUTELAB_CACHE: cache },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [model, ...rivals] = JSON.parse(String(output));
  return {
    seconds: (performance.now() - start) / 1000,
    isSteady: [model, ...rivals].every((row) => row.timeSteady),
    speedups: rivals.map((row) => model.totalSeconds / row.totalSeconds),
  };
}

const rangeOf = (values) =>
  values.length === 0 ? 'none' : `${figure(Math.min(...values))} to ${figure(Math.max(...values))}`;
const gapPct = (values) => 100 * (Math.max(...values) / Math.min(...values) - 1);

function series(company, timing) {
  const runs = Array.from({ length: RUNS }, () => runOnce(timing));
  const speedups = (isSteady, rival) =>
    runs.filter((run) => run.isSteady === isSteady).map((run) => run.speedups[rival]);
  const steady = speedups(true, 0).length;
  const widest = steady < 2 ? NaN : Math.max(...RIVALS.map((_, rival) => gapPct(speedups(true, rival))));
  const seconds = runs.map((run) => run.seconds);
  return [
    ...[company, timing, `${steady} of ${RUNS}`],
    ...RIVALS.map((_, rival) => rangeOf(speedups(true, rival))),
    steady < 2 ? '' : widest.toFixed(1),
    rangeOf(speedups(false, 0)),
    figure(quantile(seconds, 0.5)),
    timing === 'careful' ? verdict(steady >= 7 && widest <= 5) : '',
  ];
}

const lines = [series('alone', 'careful'), series('alone', 'quick')];
const BUSY = 'for (const end = Date.now() + 400_000; Date.now() < end; );';
const busy = spawn(process.execPath, ['-e', BUSY], { stdio: 'ignore' });
try {
  lines.push(series('busy process', 'careful'), series('busy process', 'quick'));
} finally {
  busy.kill();
  rmSync(cache, { recursive: true });
}
printTable(
  'Speed-ups over dijkstra on grid:40 in fresh runs (careful: 7 of 10 steady, and those within 5 %)',
  [
    ...['beside', 'timing', 'steady runs'],
    ...RIVALS.map((name) => `${name}, steady`),
    ...['widest gap (%)', `${RIVALS[0]}, unsteady`, 'median run (s)', 'target'],
  ],
  lines,
);
