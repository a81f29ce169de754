// A tuning's findings in words, the same for the command and for a notebook.
import { mean } from '../common/statistics';
import { type CheckedBudget, deliversAll, limitsTime, routerMicros, stretchOf } from './budget';
import { pickCap } from './cap-search';
import { busyMachineNote, isClearlyFaster } from '../evaluate/timing/compare-times';
import type { Tuning, TuningRow } from './result';

type Findings = Omit<Tuning, 'notes'>;

const METRIC_WORDS = { avg: 'average', p90: '90th percentile', max: 'maximum' };

const figure = (value: number): number => (value >= 100 ? Math.round(value) : Number(value.toPrecision(3)));

function budgetWords({ maxStretchPct, maxMicros, minSpeedup, metric }: CheckedBudget): string {
  if (maxStretchPct !== undefined) return `${maxStretchPct} % ${METRIC_WORDS[metric]} stretch`;
  return maxMicros !== undefined ? `${maxMicros} µs a router` : `${minSpeedup} times the speed of dijkstra`;
}

function rowWords(row: TuningRow, budget: CheckedBudget): string {
  const stretch = `${figure(stretchOf(row, budget))} % ${METRIC_WORDS[budget.metric]} stretch`;
  return `${stretch} in ${figure(routerMicros(row))} µs a router, ${figure(row.speedup)} times the speed of dijkstra`;
}

function pickNote({ parameter, value, feasible, budget, row, curve }: Findings): string {
  const [setting, limit] = [`${parameter} = ${value}`, `the budget of ${budgetWords(budget)}`];
  const outcome = `It gives ${rowWords(row, budget)}.`;
  if (!feasible)
    return `No ${parameter} that was tried meets ${limit}. ${setting} is the nearest. ${outcome}`;
  if (limitsTime(budget)) return `${setting} has the least stretch within ${limit}. ${outcome}`;
  if (parameter === 'L') return `${setting} is the smallest bound that meets ${limit}. ${outcome}`;
  return `Of ${curve.length} caps tried, ${setting} is the fastest, or within a tenth of it, that meets ${limit}. ${outcome}`;
}

function trivialNote({ parameter, value, trivial, budget, curve, row }: Findings): string | false {
  if (!trivial) return false;
  if (parameter === 'L') return 'With L = 0, Limited Dijkstra adds nothing but the nodes at distance zero.';
  const meaning = value === 1 ? 'every node is a cluster of its own' : 'one cluster holds the whole network';
  const real = curve.filter((other) => other.meetsBudget && other.C !== 1 && (other.C as number) < row.nodes);
  const best = real.length > 0 ? pickCap(real, budget) : undefined;
  const alternative = best
    ? `The best cap that does cluster is C = ${best.C}, with ${rowWords(best, budget)}.`
    : 'No cap tried that does cluster meets the budget.';
  return `This pick is trivial: ${meaning}, so clustering does nothing. ${alternative}`;
}

function lossNote({ parameter, curve }: Findings): string | false {
  const lossy = curve.filter((row) => !deliversAll(row));
  if (lossy.length === 0) return false;
  const [first] = lossy;
  const counts = `${first.loops} pairs loop and ${first.dropped} are dropped at ${parameter} = ${first[parameter]}`;
  const warning =
    parameter === 'L'
      ? ' The pick delivers every packet here, but may not once a link or a cost changes.'
      : '';
  return `Settings that lose packets were ruled out: ${counts}.${warning}`;
}

function validationNote({ validation, budget, safeValue, value }: Findings): string {
  if (validation.length === 0)
    return 'The pick was not validated on fresh seeds, so it is known to hold for this network only.';
  const held = validation.filter((row) => row.meetsBudget).length;
  const stretches = validation.map((row) => stretchOf(row, budget));
  const lossy = validation.filter((row) => !deliversAll(row)).length;
  return [
    `On fresh seeds it meets the budget in ${held} of ${validation.length} cases,`,
    `with a mean of ${figure(mean(stretches))} % ${METRIC_WORDS[budget.metric]} stretch and at worst ${figure(Math.max(...stretches))} %.`,
    lossy > 0 && `It loops or drops packets in ${lossy} of them, so do not use it on other networks.`,
    safeValue !== undefined && safeValue > value && `L = ${safeValue} meets the budget in all of them.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function dijkstraNote({ row, dijkstra }: Findings): string | false {
  return (
    isClearlyFaster(dijkstra, row) &&
    `Plain dijkstra is faster than the pick, which spends ${figure((100 * row.prepareMicros) / routerMicros(row))} % of its time on preparation.`
  );
}

function exactNote({ row, exact, exactWins }: Findings): string {
  const time = `${figure(routerMicros(exact))} µs a router`;
  if (exactWins) {
    const verdict = row.stretchMaxPct ? 'both faster and better' : 'faster and as good';
    return `exact is ${verdict}: no stretch in ${time}, ${figure(row.totalSeconds / exact.totalSeconds)} times the speed of the pick.`;
  }
  return isClearlyFaster(row, exact)
    ? `The pick has ${figure(exact.totalSeconds / row.totalSeconds)} times the speed of exact, which takes ${time}.`
    : `exact has no stretch, and at ${time} it is level with the pick within the timing spread.`;
}

export function describeTuning(findings: Findings): string[] {
  return [pickNote, trivialNote, lossNote, validationNote, dijkstraNote, exactNote]
    .map((note) => note(findings))
    .concat(busyMachineNote(findings.curve))
    .filter((note) => note !== false);
}
