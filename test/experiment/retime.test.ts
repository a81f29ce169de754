import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runStudy } from '../../lib/experiment/run';
import { routingStudy } from '../../lib/experiment/studies/routing';
import { stretchStudy } from '../../lib/experiment/studies/stretch';
import { scratchFolder, untimed, weighingStudy } from './support';

/** Sweeps factors 1 to 3, of which `steady` get steady times, and lists those that were timed. */
async function timed(store, { steady = [], isCareful = false, ...options }) {
  const { study: plain } = weighingStudy();
  const [factors, notices] = [[], []];
  const study = {
    ...plain,
    comparesTimes: true,
    points: (plan) => plain.points(plan).map((point) => ({ ...point, isCareful })),
    async measure(_, points, { save }) {
      for (const point of points) {
        factors.push(point.setting);
        save(point, { timeSteady: steady.includes(point.setting) });
      }
    },
  };
  const onNotice = (text) => notices.push(text);
  await runStudy(study, { networks: 'grid:2', factors: [1, 2, 3] }, { store, onNotice, ...options });
  return [factors.join(''), ...notices].join(' ');
}

test('retime takes all stored rows, or the unsteady ones', async () => {
  const store = scratchFolder();
  assert.equal(await timed(store, { steady: [2] }), '123');
  assert.equal(await timed(store, {}), '');
  assert.equal(await timed(store, { retime: 'unsteady', steady: [1] }), '13');
  assert.equal(await timed(store, { retime: 'unsteady' }), '3');
  assert.equal(await timed(store, { retime: 'all' }), '123');
});

test('a careful sweep times unsteady quick rows again, and says what stays unsteady', async () => {
  const store = scratchFolder();
  await timed(store, { steady: [2] });
  assert.match(await timed(store, { isCareful: true, steady: [1] }), /^13 .* 1 of the 3 rows unsteady/);
  assert.match(await timed(store, { isCareful: true }), /^ .* 1 of the 3 rows unsteady.*--retime/);
  assert.equal(await timed(store, { isCareful: true, retime: 'unsteady', steady: [3] }), '3');
});

test('rows that are timed again keep their stretch, and share a reference with new ones', async () => {
  const store = scratchFolder();
  const plan = { networks: 'grid:5', weights: 'discrete', algorithms: ['dijkstra', 'bfs-dag'] };
  const first = await runStudy(routingStudy, plan, { store });
  const labels = [];
  const onNotice = () => {};
  const spy = {
    ...routingStudy,
    measure: (graph, points, job) =>
      routingStudy.measure(graph, points, {
        ...job,
        options: { ...job.options, onProgress: ({ label }) => labels.push(label) },
      }),
  };
  const again = await runStudy(spy, plan, { store, retime: 'all', onNotice });
  assert.deepEqual(again.map(untimed), first.map(untimed));
  assert.deepEqual(Object.keys(again[1]), Object.keys(first[1]));
  assert.notEqual(again[1].tableMicros, first[1].tableMicros);
  assert.doesNotMatch(labels.join(), /tables|packets/);

  const wider = { ...plan, algorithms: ['exact', ...plan.algorithms] };
  const rows = await runStudy(spy, wider, { store, retime: 'all', onNotice });
  assert.deepEqual([...new Set(labels.join().match(/tables of [\w-]+/g))], ['tables of exact']);
  assert.deepEqual(rows.slice(1).map(untimed), first.map(untimed));
  assert.ok(rows.every((row) => row.referenceSeconds === rows[1].totalSeconds));
  assert.deepEqual(await runStudy(routingStudy, wider, { store }), rows);
});

test('a request for times that cannot be met is refused', async () => {
  const plan = { networks: 'grid:2', algorithms: 'exact' };
  for (const [study, changes, options, message] of [
    [routingStudy, { timing: 'carefull' }, {}, /Did you mean "careful"/],
    [routingStudy, {}, { retime: true }, /all, unsteady/],
    [routingStudy, {}, { retime: 'all', fresh: true }, /leave out "retime"/],
    [stretchStudy, {}, { retime: 'all' }, /no times/],
  ]) {
    await assert.rejects(runStudy(study, { ...plan, ...changes }, { store: false, ...options }), message);
  }
});
