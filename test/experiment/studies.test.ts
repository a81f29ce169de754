import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'node:test';
import { builtFile } from '../../lib/common/paths';
import { openPlan } from '../../lib/experiment/plan/plan-file';
import { runStudy } from '../../lib/experiment/run';
import { STUDIES } from '../../lib/experiment/studies';
import { summariseRows } from '../../lib/results/summarise';
import { scratchFolder } from './support';

const PLANS = {
  routing: { networks: 'ring:6', algorithms: 'clustered', C: [2, 3] },
  convergence: { networks: 'ring:6', protocols: 'dual', changes: [1, 2] },
  balance: { networks: 'ring:6', algorithms: ['dijkstra', 'bfs-dag'] },
  bursts: { networks: 'ring:6', algorithms: 'dijkstra', channels: [1, 2], load: 0.5, bursts: 2000 },
  hybrid: { networks: 'ring:6', hybrids: 'D-over-D', C: [2, 3], repeats: 1 },
};

for (const { name } of STUDIES) {
  test(`a plan for the ${name} study runs in shards, comes back from the store, and summarises`, async () => {
    const { study, plan } = openPlan({ study: name, seeds: 2, ...PLANS[name] });
    const store = scratchFolder();
    const parts = [];
    for (const shard of ['1/2', '2/2']) parts.push(...(await runStudy(study, plan, { store, shard })));
    const rows = await runStudy({ ...study, measure: assert.fail }, plan, { store });
    assert.deepEqual(rows, parts);
    assert.deepEqual(
      summariseRows(rows).map((row) => row.seeds),
      [2, 2],
    );
  });
}

/** Every built file that these load. */
function loadedBy(paths, found = new Set<string>()) {
  for (const path of paths) {
    if (statSync(builtFile(path)).isDirectory()) {
      loadedBy(
        readdirSync(builtFile(path)).map((name) => `${path}/${name}`),
        found,
      );
    } else if (path.endsWith('.js') && !found.has(path)) {
      const requires = [...readFileSync(builtFile(path), 'utf8').matchAll(/require\("(\.[^"]+)"\)/g)];
      const files = requires.map(([, target]) => `${posix.join(posix.dirname(path), target)}.js`);
      loadedBy(
        files.filter((file) => existsSync(builtFile(file))),
        found.add(path),
      );
    }
  }
  return found;
}

// These make the graph, which has a hash of its own, or expand plans, or only run and stop jobs.
const CANNOT_CHANGE_A_RESULT =
  /^(common|graph|network|results|workers|experiment(?!\/studies))\/|^evaluate\/job\./;

test("a study's fingerprint covers all the code that it loads", () => {
  for (const { name, code } of STUDIES) {
    const isCovered = (file) => code.some((path) => file === path || file.startsWith(`${path}/`));
    const uncovered = [...loadedBy(code)].filter(
      (file) => !isCovered(file) && !CANNOT_CHANGE_A_RESULT.test(file),
    );
    assert.deepEqual(uncovered, [], name);
  }
});

test('two protocols cannot share the name of their rows', async () => {
  const run = (protocols) => {
    const { study, plan } = openPlan({ study: 'convergence', networks: 'ring:4', changes: 1, protocols });
    return runStudy(study, plan, { store: false });
  };
  await assert.rejects(
    run(['dual', { protocol: 'link-state', name: 'dual' }]),
    /Two protocols are named "dual"/,
  );
  assert.equal((await run(['dual', { protocol: 'dual' }])).length, 1);
});
