import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { builtFile } from '../../lib/common/paths';
import { axisValues } from '../../lib/experiment/plan/axes';

const root = mkdtempSync(join(tmpdir(), 'routelab sweeps '));
after(() => rmSync(root, { recursive: true, force: true }));

export const scratchFolder = () => mkdtempSync(join(root, 'case-'));

export const pointFiles = (store) =>
  readdirSync(join(store, 'points'))
    .sort()
    .map((name) => join(store, 'points', name));

/** A study whose result is a network's total weight times a factor. `measured` lists what it has done. */
export function weighingStudy(changes = {}) {
  const measured = [];
  const study = {
    name: 'weighing',
    file: builtFile('common/errors.js'),
    planKeys: ['factors'],
    points: (plan) =>
      axisValues('factors', plan.factors, [1]).map((factor) => ({
        parameters: { factor },
        setting: factor,
        identity: {},
      })),
    async measure(graph, points, job) {
      for (const point of points) {
        measured.push(`${graph.name} ${job.seed} ${point.setting}`);
        job.save(point, { total: point.setting * [...graph.weights].reduce((a, b) => a + b, 0) });
      }
    },
    ...changes,
  };
  return { study, measured };
}

/** Runs `action` as if on another machine. */
export async function onMachine(name, action) {
  process.env.ROUTELAB_MACHINE = name;
  try {
    return await action();
  } finally {
    delete process.env.ROUTELAB_MACHINE;
  }
}

/** A row without what depends on the machine. */
export const untimed = (row) =>
  Object.fromEntries(
    Object.entries(row).filter(([column]) => !/Micros|Seconds|timeSpread|timeSteady|machine/.test(column)),
  );
