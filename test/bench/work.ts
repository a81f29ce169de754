// How well counted work ranks the points of an L or a C curve, against their steady times.
import { mean, quantile, sampleVariance } from '../../lib/common/statistics';
import { measureTimes } from '../../lib/evaluate/timing/timing';
import { countWork } from '../../lib/evaluate/work';
import { loadNetwork } from '../../lib/network/load';
import { shortestDistances } from '../../lib/routing/tables';
import { timingWithin } from './race';
import { figure, printTable, verdict } from './report';

const AIM = 0.9;
const SHAPES = ['grid:50', 'dual-homed:2500', 'fat-tree:20', 'barabasi-albert:2500'];
const BALL_SHARES = [0.01, 0.05, 0.15, 0.3, 0.5, 0.75, 1];
const CAPS = [4, 10, 25, 60, 150, 400, 1000, 2500];

/** Equal values share the mean of their ranks. */
const ranksOf = (values) =>
  values.map((value) => values.reduce((rank, other) => rank + Math.sign(value - other) / 2, 0));

/** Spearman's coefficient. These ranks have a mean of zero. */
function rankCorrelation(xs, ys) {
  const [a, b] = [xs, ys].map(ranksOf);
  const covariance = (mean(a.map((rank, place) => rank * b[place])) * a.length) / (a.length - 1);
  return covariance / Math.sqrt(sampleVariance(a) * sampleVariance(b));
}

function curvesOf(graph) {
  const distances = [0.2, 0.5, 0.9].flatMap((at) => [
    ...shortestDistances(graph, Math.floor(at * graph.nodes)),
  ]);
  const bounds = [...new Set([0, ...BALL_SHARES.map((share) => quantile(distances, share))])];
  return Object.entries({
    'bfs-pass+ld:L': bounds,
    'bfs-dag+ld:L': bounds,
    'clustered:C': CAPS,
    'clustered-transit:C': CAPS,
  }).map(([name, values]) => ({ name, algorithms: values.map((value) => name.replace(/[LC]$/, value)) }));
}

async function measureCurves(label, graph) {
  const curves = curvesOf(graph);
  const times = await measureTimes(
    graph,
    curves.flatMap(({ algorithms }) => algorithms),
    { timing: timingWithin(50) },
  );
  return curves.map(({ name, algorithms }) => {
    const points = algorithms.map((algorithm) => ({ ...times.shift(), ...countWork(graph, algorithm) }));
    const micros = points.map((point) => point.prepareMicros + point.tableMicros);
    const steps = points.map((point) => point.prepareWork + point.work);
    const nanos = micros.map((time, place) => (1000 * time) / steps[place]);
    return {
      label,
      name,
      steady: `${points.filter(({ timeSteady }) => timeSteady).length} of ${points.length}`,
      total: rankCorrelation(steps, micros),
      table: rankCorrelation(...['work', 'tableMicros'].map((field) => points.map((point) => point[field]))),
      range: Math.max(...micros) / Math.min(...micros),
      regret: micros[steps.indexOf(Math.min(...steps))] / Math.min(...micros),
      nanos: `${figure(Math.min(...nanos))} to ${figure(Math.max(...nanos))}`,
    };
  });
}

async function main() {
  const curves = [];
  for (const shape of SHAPES.filter((name) => name.includes(process.argv[2] ?? ''))) {
    for (const weights of ['normal', 'discrete'])
      curves.push(...(await measureCurves(`${shape} ${weights}`, loadNetwork(shape, { weights }))));
  }
  printTable(
    'Rank correlation of work with time',
    [
      'network',
      'curve',
      'steady points',
      'with preparation',
      'table alone',
      'slowest / fastest',
      'least work / fastest',
      'ns a step',
    ],
    curves.map(({ label, name, steady, total, table, range, regret, nanos }) => [
      label,
      name,
      steady,
      ...[total, table, range, regret].map((value) => value.toFixed(2)),
      nanos,
    ]),
  );
  printTable(
    `Curves that reach ${AIM}, with preparation`,
    ['curve', 'reached', 'median', 'least', 'all'],
    [...new Set(curves.map(({ name }) => name))].map((name) => {
      const totals = curves.filter((curve) => curve.name === name).map(({ total }) => total);
      const reached = totals.filter((total) => total >= AIM).length;
      return [
        name,
        `${reached} of ${totals.length}`,
        ...[0.5, 0].map((share) => quantile(totals, share).toFixed(2)),
        verdict(reached === totals.length),
      ];
    }),
  );
}

main();
