// A tuning's findings in words, the same for the command and for a notebook.
import { mean } from '../common/statistics';
import { busyMachineNote } from '../evaluate/timing/compare-times';
import type { Timing } from '../evaluate/result';
import { COST_UNITS, type CostModel, describeCost, preparationShare, routerCost } from '../results/cost';
import { formatNumber as figure } from '../results/format-number';
import { distinct } from '../results/rows';
import { type CheckedBudget, deliversAll, limitsTime, stretchOf } from './budget';
import { isClearlyCheaper } from './costs';
import { pickRow } from './pick';
import type { Tuning, TuningRow } from './result';
import { isTrivial, settingName } from './tunable';

type Findings = Omit<Tuning, 'notes'> & {
  model: CostModel;
  /** How many members had to meet the budget. */
  needed: number;
  /** The settings that do cluster. */
  clustering: TuningRow[];
};

const METRIC_WORDS = { avg: 'average', p90: '90th percentile', max: 'maximum' };
const CHEAPEST = { time: 'is the fastest', work: 'takes the least work', entries: 'has the fewest entries' };
const CHEAPER = { time: 'faster', work: 'cheaper', entries: 'smaller' };
const MOST_RIVALS_NAMED = 4;

function budgetWords({ maxStretchPct, maxMicros, minSpeedup, metric }: CheckedBudget): string {
  if (maxStretchPct !== undefined) return `${maxStretchPct} % ${METRIC_WORDS[metric]} stretch`;
  return maxMicros !== undefined ? `${maxMicros} µs a router` : `${minSpeedup} times the speed of dijkstra`;
}

const amount = (row: Timing, model: CostModel): string =>
  `${figure(routerCost(row, model))} ${COST_UNITS[model.cost]} a router`;

/** `2 times the speed of dijkstra`, or `50 % of the work of dijkstra`. */
function against(row: Timing, other: Timing, name: string, model: CostModel): string {
  const share = routerCost(row, model) / routerCost(other, model);
  return model.cost === 'time'
    ? `${figure(1 / share)} times the speed of ${name}`
    : `${figure(100 * share)} % of the ${model.cost} of ${name}`;
}

function rowWords(row: TuningRow, { budget, dijkstra, model }: Findings): string {
  const stretch = `${figure(stretchOf(row, budget))} % ${METRIC_WORDS[budget.metric]} stretch`;
  return `${stretch} with ${amount(row, model)}, ${against(row, dijkstra, 'dijkstra', model)}`;
}

function pickNote(findings: Findings): string {
  const { feasible, budget, row, curve, members, needed, model } = findings;
  const scope = needed < members.length ? `at least ${needed} of the` : 'all';
  const where = members.length > 1 ? ` on ${scope} ${members.length} networks` : '';
  const [setting, limit] = [settingName(row), `the budget of ${budgetWords(budget)}${where}`];
  const outcome = `It gives ${rowWords(row, findings)}.`;
  if (!feasible) return `No setting that was tried meets ${limit}. ${setting} is the nearest. ${outcome}`;
  if (limitsTime(budget)) return `${setting} has the least stretch within ${limit}. ${outcome}`;
  if (row.C === undefined && curve.find(({ meetsBudget }) => meetsBudget)?.picked)
    return `${setting} is the smallest bound that meets ${limit}. ${outcome}`;
  return `Of ${curve.length} settings tried, the one with ${setting} ${CHEAPEST[model.cost]} within ${limit}. ${outcome}`;
}

function costNote({ model, curve, dijkstra }: Findings): string {
  const isMoot = model.cost === 'entries' && curve.every((row) => row.tableEntries === dijkstra.tableEntries);
  const moot = isMoot ? ' Without clusters, every setting has an entry for each destination.' : '';
  return `The cost that counts is ${describeCost(model)}.${moot}`;
}

function familyNote({ members, needed, budget }: Findings): string | false {
  const worst = Math.max(...members.map((row) => stretchOf(row, budget)));
  const met = members.filter(({ meetsBudget }) => meetsBudget).length;
  return (
    members.length > 1 &&
    `A setting's cost is its mean over the networks, and its stretch is ${needed < members.length ? `the one that ${needed} of them stay within` : 'that of the worst'}. ` +
      `The pick meets the budget on ${met} of the ${members.length}, with at worst ${figure(worst)} %.`
  );
}

function trivialNote(findings: Findings): string | false {
  const { trivial, row, clustering, budget, model } = findings;
  if (!trivial) return false;
  if (row.C === undefined) return 'With L = 0, Limited Dijkstra adds nothing but the nodes at distance zero.';
  const meaning = row.C === 1 ? 'every node is a cluster of its own' : 'one cluster holds the whole network';
  const fitting = clustering.filter(({ meetsBudget }) => meetsBudget);
  const best = fitting.length > 0 && pickRow(fitting, budget, model);
  const alternative = best
    ? `The best setting that does cluster has ${settingName(best)}, and gives ${rowWords(best, findings)}.`
    : 'No cap tried that does cluster meets the budget.';
  return `This pick is trivial: ${meaning}, so clustering does nothing. ${alternative}`;
}

/** Where each router's preparation is most of what clusters cost, the same rows under a shared one. */
function preparationNote(findings: Findings): string | false {
  const { clustering, row, trivial, budget, model, dijkstra } = findings;
  const fitting = clustering.filter(({ meetsBudget }) => meetsBudget);
  const current = trivial && fitting.length > 0 ? pickRow(fitting, budget, model) : row;
  const share = preparationShare(current, model);
  if (model.preparation === 'shared' || !(share > 0.5)) return false;
  const shared = { ...model, preparation: 'shared' } as const;
  const best = fitting.length > 0 && !limitsTime(budget) ? pickRow(fitting, budget, shared) : current;
  return (
    `Preparation is ${figure(100 * share)} % of the ${model.cost} with ${settingName(current)}. If one preparation can serve all routers, tune with --preparation shared or { preparation: 'shared' }: ` +
    `${settingName(best)} would then give ${against(best, dijkstra, 'dijkstra', shared)}.`
  );
}

/** The caps that another run of the clock could pick as well. */
function rivalsNote({ row, curve, budget, model }: Findings): string | false {
  if (model.cost !== 'time' || limitsTime(budget)) return false;
  const rivals = curve.filter(
    (other) => other.meetsBudget && other.C !== row.C && !isClearlyCheaper(row, other, model),
  );
  const caps = distinct(rivals.map(({ C }) => C));
  const named = caps.length > MOST_RIVALS_NAMED ? `${caps.length} other caps` : `C = ${caps.join(', ')}`;
  return (
    caps.length > 0 &&
    `The times cannot tell the pick from ${named}, so another run may choose differently. Minimising work gives the same pick every time.`
  );
}

function lossNote({ row, curve }: Findings): string | false {
  const first = curve.find((other) => !deliversAll(other));
  if (!first) return false;
  const counts = `${first.loops} pairs loop and ${first.dropped} are dropped at ${settingName(first)}`;
  const warning =
    row.L === undefined
      ? ''
      : ' The pick delivers every packet here, but may not once a link or a cost changes.';
  return `Settings that lose packets were ruled out: ${counts}.${warning}`;
}

function validationNote({ validation, members, budget, safeValue, value }: Findings): string {
  if (validation.length === 0)
    return `The pick was not validated on fresh seeds, so it is known to hold for ${members.length > 1 ? 'these networks' : 'this network'} only.`;
  const held = validation.filter((row) => row.meetsBudget).length;
  const stretches = validation.map((row) => stretchOf(row, budget));
  const lossy = validation.filter((row) => !deliversAll(row)).length;
  const unsteady = validation.filter((row) => !row.speedupSteady).length;
  return [
    `The pick meets the budget on ${held} of ${validation.length} fresh ${validation.length === 1 ? 'draw' : 'draws'},`,
    `with a mean of ${figure(mean(stretches))} % ${METRIC_WORDS[budget.metric]} stretch and at worst ${figure(Math.max(...stretches))} %.`,
    limitsTime(budget) && unsteady > 0 && `Its time was unsteady in ${unsteady} of them.`,
    lossy > 0 && `It loops or drops packets in ${lossy} of them, so do not use it on other networks.`,
    safeValue !== undefined && safeValue > value && `L = ${safeValue} meets the budget in all of them.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function dijkstraNote({ row, dijkstra, model }: Findings): string | false {
  return isClearlyCheaper(dijkstra, row, model) && `Plain dijkstra is ${CHEAPER[model.cost]} than the pick.`;
}

function exactNote({ row, exact, exactWins, pickWins, model }: Findings): string | false {
  // Its table is as large as that of dijkstra.
  if (model.cost === 'entries') return false;
  const cost = amount(exact, model);
  if (exactWins) {
    const cheaper = CHEAPER[model.cost];
    const verdict = row.stretchMaxPct ? `both ${cheaper} and better` : `${cheaper} and as good`;
    return `exact is ${verdict}: no stretch with ${cost}, ${against(exact, row, 'the pick', model)}.`;
  }
  if (pickWins) return `The pick has ${against(row, exact, 'exact', model)}, which takes ${cost}.`;
  return model.cost === 'work' || (row.timeSteady && exact.timeSteady)
    ? `exact has no stretch, and with ${cost} it is level with the pick.`
    : `exact has no stretch and takes ${cost}. The times are too unsteady to say whether it or the pick is faster.`;
}

function steadinessNote({ curve, exact, dijkstra, model }: Findings): string | false {
  return model.cost === 'time' && busyMachineNote([...curve, exact, dijkstra]);
}

export function describeTuning(tuning: Omit<Tuning, 'notes'>, needed: number): string[] {
  const nodes = Math.max(...tuning.members.map((row) => row.nodes));
  const findings: Findings = {
    ...tuning,
    model: { cost: tuning.minimise, preparation: tuning.preparation },
    needed,
    clustering: tuning.curve.filter((row) => row.C !== undefined && !isTrivial(row, nodes)),
  };
  return [
    ...[pickNote, costNote, familyNote, trivialNote, preparationNote, rivalsNote],
    ...[lossNote, validationNote, dijkstraNote, exactNote, steadinessNote],
  ]
    .map((note) => note(findings))
    .filter((note) => note !== false);
}
