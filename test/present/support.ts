import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function scratch(context) {
  const folder = mkdtempSync(join(tmpdir(), 'routelab present '));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const refusal = (message) => ({ name: 'InputError', message });

export const traceNamed = (chart, name) => chart.figure.data.find((trace) => trace.name === name);

export const notesOf = (chart) =>
  chart.figure.layout.annotations.find(({ name }) => name === 'notes')?.text.replaceAll('<br>', ' ') ?? '';

export const MARKUP = '</script><b>a</b> & $x$ %{y} | *b* _c_';

/** Rows in the shape of a sweep's, from `[algorithm, totalSeconds, stretchAvgPct, other columns]`. */
export const sweepRows = (points) =>
  points.map(([algorithm, totalSeconds, stretchAvgPct, others]) => ({
    ...{
      network: 'grid:4',
      topology: 'grid',
      size: 4,
      weights: 'discrete',
      algorithm,
      L: null,
      C: null,
      seed: 0,
    },
    ...{
      nodes: 16,
      loops: 0,
      dropped: 0,
      stretchAvgPct,
      totalSeconds,
      sampled: false,
      machine: 'one',
      ...others,
    },
  }));
