import assert from 'node:assert/strict';
import fs, { cpSync, existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { builtFile, packageVersion } from '../../lib/common/paths';
import { loadNetwork } from '../../lib/network/load';
import { runStudy } from '../../lib/experiment/run';
import { Store } from '../../lib/experiment/store/store';
import { mergeStores, storedRows } from '../../lib/experiment/store/read-and-merge';
import { buildGraph } from '../../lib/graph/build';
import { LinkList } from '../../lib/graph/links';
import { onMachine, pointFiles, scratchFolder, weighingStudy } from './support';

const PLAN = { networks: 'grid:3', seeds: 3 };

/** Runs a plan, and tells what had to be measured for it. */
async function run(plan, store, options = {}, changes = {}) {
  const { study, measured } = weighingStudy(changes);
  const notices = [];
  const rows = await runStudy(study, plan, { store, onNotice: (text) => notices.push(text), ...options });
  return { rows, measured, notices: notices.join('\n') };
}

test('a repeated sweep measures nothing, a widened one what is new, and a fresh one all', async () => {
  const store = scratchFolder();
  const first = await run(PLAN, store);
  assert.deepEqual(await run(PLAN, store), { ...first, measured: [] });
  const wider = await run({ ...PLAN, seeds: [2, 3], factors: [1, 5] }, store);
  assert.deepEqual(wider.measured, ['grid:3 2 5', 'grid:3 3 1', 'grid:3 3 5']);
  await onMachine('later', () => run(PLAN, store, { fresh: true }));
  assert.deepEqual(
    (await run(PLAN, store)).rows,
    first.rows.map((row) => ({ ...row, machine: 'later' })),
  );
});

test('a line holds the parameters, the graph hash, the package version and the machine', async () => {
  const store = scratchFolder();
  await run({ networks: 'grid:3', weights: 'unit' }, store);
  const point = JSON.parse(readFileSync(pointFiles(store)[0], 'utf8'));
  assert.deepEqual(
    [point.version, point.parameters.network, point.result, point.graph.hash, point.packageVersion],
    [1, 'grid:3', { total: 24 }, loadNetwork('grid:3', { weights: 'unit' }).hash, packageVersion()],
  );
  assert.match(point.machine.name, / #[0-9a-f]{6}$/);
  assert.ok(!point.machine.name.split(' ').includes(hostname()));
});

test('ROUTELAB_STORE moves the default store', async () => {
  process.env.ROUTELAB_STORE = join(scratchFolder(), 'elsewhere');
  await run(PLAN, undefined);
  assert.equal(storedRows({ study: 'weighing' }).length, 3);
  assert.equal(pointFiles(process.env.ROUTELAB_STORE).length, 1);
  delete process.env.ROUTELAB_STORE;
});

test('a changed file is measured again, and a renamed one is not', async () => {
  const store = scratchFolder();
  const [file, copy] = [join(store, 'net.csv'), join(store, 'copy.csv')];
  writeFileSync(file, 'source,target,weight\n0,1,2\n');
  assert.equal((await run({ networks: file }, store)).rows[0].total, 4);
  writeFileSync(file, 'source,target,weight\n0,1,3\n');
  assert.equal((await run({ networks: file }, store)).rows[0].total, 6);
  assert.equal((await run({ networks: file, directed: true }, store)).rows[0].total, 3);
  cpSync(file, copy);
  const { rows, measured } = await run({ networks: copy }, store);
  assert.deepEqual(
    [rows[0].topology, rows[0].weights, rows[0].total, measured],
    ['copy.csv', 'given', 6, []],
  );
});

test('other regions on the same arcs, another generator and other code are all new points', async () => {
  const store = scratchFolder();
  for (const regions of [
    [0, 0],
    [0, 1],
  ]) {
    const links = new LinkList(2);
    links.addLink(0, 1, 1);
    links.details = { regions };
    assert.equal((await run({ networks: buildGraph(links) }, store)).measured.length, 1);
  }
  await run(PLAN, store);
  assert.equal((await run({ ...PLAN, rng: 'mt19937-64' }, store)).measured.length, 3);
  assert.equal((await run(PLAN, store, {}, { file: builtFile('common/text.js') })).measured.length, 3);
});

test('a file cut at any byte gives exactly its whole lines, and the sweep resumes to the same rows', async () => {
  const store = scratchFolder();
  const { rows } = await run(PLAN, store);
  const [file] = pointFiles(store);
  const text = readFileSync(file, 'latin1');
  for (let length = text.length; length >= 0; length--) {
    truncateSync(file, length);
    assert.equal(new Store(store, assert.fail).points.size, text.slice(0, length).split('\n').length - 1);
  }
  writeFileSync(file, text.slice(0, -100), 'latin1');
  assert.deepEqual(await run(PLAN, store), { rows, measured: ['grid:3 2 1'], notices: '' });
});

test('a damaged line is reported and measured again, even when it is still JSON', async () => {
  const store = scratchFolder();
  const { rows } = await run(PLAN, store);
  const [file] = pointFiles(store);
  writeFileSync(file, `\0\0\n${readFileSync(file, 'utf8').replace('"total":', '"total":9')}`);
  const again = await run(PLAN, store);
  assert.deepEqual([again.rows, again.measured], [rows, ['grid:3 0 1']]);
  assert.match(again.notices, /damaged lines \(2\)/);
});

test('a store whose line ends were converted by a checkout still opens', async () => {
  const store = scratchFolder();
  await run(PLAN, store);
  writeFileSync(pointFiles(store)[0], readFileSync(pointFiles(store)[0], 'utf8').replaceAll('\n', '\r\n'));
  assert.deepEqual((await run(PLAN, store)).measured, []);
});

test('a sweep takes up what another has saved meanwhile', async () => {
  const store = scratchFolder();
  const [up, down] = await Promise.all([
    run({ ...PLAN, seeds: [0, 1, 2, 3] }, store),
    run({ ...PLAN, seeds: [3, 2, 1, 0] }, store),
  ]);
  assert.deepEqual(up.rows, down.rows.toReversed());
  assert.deepEqual([up.measured.length, down.measured.length], [2, 2]);
});

test('a newer format is refused, in the marker or in a line, and nothing is written', async () => {
  for (const which of [(store) => join(store, 'routelab-store.json'), (store) => pointFiles(store)[0]]) {
    const store = scratchFolder();
    await run(PLAN, store);
    writeFileSync(which(store), readFileSync(which(store), 'utf8').replace('"version":1', '"version":2'));
    await assert.rejects(run({ ...PLAN, seeds: 9 }, store), {
      name: 'InputError',
      message: /version 2.*Update/,
    });
    assert.equal(pointFiles(store).length, 1);
  }
});

test('a store that cannot be made is refused before the work', async () => {
  const file = join(scratchFolder(), 'a file');
  writeFileSync(file, '');
  await assert.rejects(run(PLAN, file, {}, { measure: assert.fail }), {
    name: 'InputError',
    message: /Cannot .* the store/,
  });
});

test('merged stores serve the whole plan, name their machines, and merge again to no effect', async () => {
  const [left, right, store] = [scratchFolder(), scratchFolder(), join(scratchFolder(), 'all')];
  await onMachine('left', () => run(PLAN, left, { shard: '1/2' }));
  await onMachine('right', () => run(PLAN, right, { shard: '2/2' }));
  assert.throws(() => mergeStores([left, scratchFolder()], { store }), /no result store/);
  assert.equal(existsSync(store), false);
  assert.deepEqual([mergeStores([left, right], { store }), mergeStores([left, right], { store })], [3, 0]);
  const { rows, measured, notices } = await run(PLAN, store);
  assert.deepEqual([rows.map((row) => row.machine), measured], [['left', 'right', 'left'], []]);
  assert.match(notices, /2 machines \(left, right\)/);
});

test('a fresh result replaces one from a machine whose clock is ahead', async (context) => {
  const store = scratchFolder();
  const tomorrow = Date.now() + 86_400_000;
  const clock = context.mock.method(Date, 'now', () => tomorrow);
  await onMachine('ahead', () => run(PLAN, store));
  clock.mock.restore();
  await onMachine('right', () => run(PLAN, store, { fresh: true }));
  assert.equal((await run(PLAN, store)).rows[0].machine, 'right');
});

test('a full disk names the file, and the sweep resumes once there is room', async (context) => {
  const store = scratchFolder();
  const { writeSync } = fs;
  let writes = 0;
  const disk = context.mock.method(fs, 'appendFileSync', (descriptor, text) => {
    if (++writes < 3) return writeSync(descriptor, text);
    writeSync(descriptor, text.slice(0, 40));
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  });
  const failure = await run(PLAN, store).catch((error) => error);
  assert.equal(failure.name, 'Error');
  assert.ok(failure.message.includes(pointFiles(store)[0]));
  assert.match(failure.message, /no room.*resumes/);
  disk.mock.restore();
  const resumed = await run(PLAN, store);
  assert.deepEqual([resumed.measured, resumed.notices], [['grid:3 2 1'], '']);
});

test("an earlier build's points are counted once, and only those that the plan asks for", async () => {
  const store = scratchFolder();
  await run({ ...PLAN, factors: [1, 2] }, store, {}, { file: builtFile('common/text.js') });
  assert.equal((await run({ ...PLAN, rng: 'mt19937-64' }, store)).notices, '');
  const plan = { ...PLAN, seeds: [1, 2, 3], factors: [2, 7] };
  assert.match((await run(plan, store)).notices, /^The store has 2 points .* earlier build.*readStore/);
  assert.equal((await run(plan, store)).notices, '');
});

test('rows are reported once each as they arrive, with whether they were stored', async () => {
  const store = scratchFolder();
  await run({ ...PLAN, seeds: [1, 2] }, store);
  const seen = [];
  const onRow = ({ seed, factor }, { reused }) => seen.push(`${seed} ${factor} ${reused}`);
  await run({ ...PLAN, seeds: [0, 1], factors: [1] }, store, { onRow });
  await run({ ...PLAN, seeds: [2], factors: [3, 1] }, store, { onRow });
  assert.deepEqual(seen, ['1 1 true', '0 1 false', '2 1 true', '2 3 false']);
});

test('a graph that is edited while it is measured gives no point', async () => {
  const store = scratchFolder();
  const measure = async (graph, [point], { save }) => save(point, { total: (graph.weights[0] = 1) });
  await assert.rejects(run(PLAN, store, {}, { measure }), /edited while it was measured/);
  assert.deepEqual(pointFiles(store), []);
});
