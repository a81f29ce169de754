import { checkChoice, checkInteger, checkKeys, quote } from '../common/checks';
import { InputError } from '../common/errors';
import { JOB_OPTION_KEYS, type JobOptions } from '../common/job';
import { pick } from '../common/pick';
import { partOf, runOnNetwork } from '../evaluate/job';
import { type TimingMode, type TimingOptions, checkTiming } from '../evaluate/timing/turns';
import { NETWORK_OPTION_KEYS, type Network, type NetworkOptions } from '../network/load';
import {
  COST_MEASURES,
  type CostMeasure,
  type CostModel,
  type Preparation,
  checkCost,
  routerCost,
} from '../results/cost';
import { markPareto } from '../results/pareto';
import { withParameters } from '../routing/algorithm-name';
import type { Algorithm } from '../routing/algorithm';
import { checkBound, searchBounds } from './bound-search';
import {
  BUDGET_KEYS,
  type Budget,
  type CheckedBudget,
  STRETCH_COLUMNS,
  checkBudget,
  limitsTime,
  meetsBudget,
} from './budget';
import { searchCaps } from './cap-search';
import { checkCountable, isClearlyCheaper } from './costs';
import { type Family, type FamilyOptions, freshMembers, loadFamily, mostNodes } from './family';
import { describeTuning } from './notes';
import { pickRow, sortedBy } from './pick';
import type { MeasuredRow, Tuning, TuningRow } from './result';
import { type CostTable, Trials } from './trials';
import { type Setting, isTrivial, parseTunable, settingName } from './tunable';

/** How to search, whatever the budget. */
export interface SearchOptions extends FamilyOptions, NetworkOptions, TimingOptions, JobOptions {
  /** The cost to keep low within a stretch budget. The default is `time`. The others pick alike on every machine. */
  minimise?: CostMeasure;
  /** `each` (the default): every router prepares, as in the thesis. `shared`: one preparation serves all. */
  preparation?: Preparation;
  /** How many fresh seeds to check the pick on: those that follow the last one tuned for. The default is 5. */
  freshSeeds?: number;
  /** The cluster caps to try, in place of the search for C. */
  caps?: readonly number[];
}

/** A budget, and how to search for the setting that suits it. */
export interface TuneOptions extends Budget, SearchOptions {}

const SEARCH_KEYS = [
  ...['minimise', 'preparation', 'timing', 'freshSeeds', 'caps', 'seeds', 'sharePct'],
  ...NETWORK_OPTION_KEYS,
  ...JOB_OPTION_KEYS,
];
const SEARCH_SHARE = 0.8;
/** Roughly, for the progress bar: passes for each budget, and for a ladder of caps. */
const PASSES = { budget: 7, caps: 20 };

/** A budget, and what was found for it so far. */
interface Choice {
  readonly budget: CheckedBudget;
  readonly row: MeasuredRow;
  readonly setting: Setting;
  readonly validation: Tuning['validation'];
  safeValue?: number;
}

function checkBudgetFits(budget: CheckedBudget, { cost }: CostModel, { members }: Family): void {
  if (!limitsTime(budget)) return;
  if (cost !== 'time') {
    throw new InputError(
      `A time budget minimises stretch. To minimise ${cost}, give a stretch budget: maxStretchPct (--max-stretch).`,
    );
  }
  if (members.length > 1)
    throw new InputError('Several networks or seeds need a stretch budget: maxStretchPct (--max-stretch).');
}

function judged<Row extends MeasuredRow>(row: Row, budget: CheckedBudget, model: CostModel): Row & TuningRow {
  return { ...row, meetsBudget: meetsBudget(row, budget, model) };
}

/** Measures every choice on one fresh network. */
async function validate(trials: Trials, choices: readonly Choice[], timing: TimingMode): Promise<void> {
  for (const choice of choices) {
    const { setting, budget } = choice;
    if (setting.L === undefined) await trials.tryCaps([setting.C as number]);
    else {
      const safeValue = await checkBound(trials, setting, budget);
      if (!limitsTime(budget)) choice.safeValue = Math.max(choice.safeValue ?? setting.L, safeValue);
    }
  }
  const { rows } = await trials.costTable(trials.kept, timing);
  const [{ seed }] = trials.family.members;
  for (const { setting, budget, validation } of choices) {
    const row = rows.find((each) => settingName(each) === settingName(setting)) as MeasuredRow;
    validation.push({ seed, ...judged(row, budget, trials.model) });
  }
}

function tuningOf({ family, tunable, model }: Trials, table: CostTable, choice: Choice): Tuning {
  const { budget, row, setting, validation, safeValue } = choice;
  const { rows, memberRows, exact, dijkstra } = table;
  const marked = markPareto(rows, {
    ...model,
    y: STRETCH_COLUMNS[budget.metric],
    by: 'network',
    onNotice() {},
  });
  const curve = rows.map((each, index) => ({
    ...judged(each, budget, model),
    picked: each === row,
    // Of settings that cost the same, the pick is the one with the smallest L.
    pareto: each === row || Boolean(marked[index].pareto),
  }));
  const parameter = tunable.parameters[tunable.parameters.length - 1];
  const findings = {
    parameter,
    value: setting[parameter] as number,
    feasible: meetsBudget(row, budget, model),
    algorithm: withParameters(tunable.algorithm, setting),
    row: judged(row, budget, model),
    budget,
    minimise: model.cost,
    preparation: model.preparation,
    trivial: isTrivial(setting, mostNodes(family)),
    exactWins: isClearlyCheaper(exact, row, model),
    pickWins: isClearlyCheaper(row, exact, model),
    exact,
    dijkstra,
    curve,
    front: sortedBy(
      curve.filter(({ pareto }) => pareto),
      (each) => routerCost(each, model),
    ),
    members: memberRows[rows.indexOf(row)].map((each, member) => ({
      seed: family.members[member].seed,
      ...judged(each, budget, model),
    })),
    validation,
    ...(safeValue !== undefined && { safeValue }),
  };
  return { ...findings, notes: describeTuning(findings, family.needed) };
}

/**
 * Searches once for all budgets, and picks for each from one table, so that a setting has one time.
 * The picks are checked on fresh seeds and against `exact`.
 */
export async function runTunings(
  networks: readonly Network[],
  algorithm: Algorithm,
  given: readonly Budget[],
  options: SearchOptions,
): Promise<Tuning[]> {
  checkKeys('tuning option', options, SEARCH_KEYS);
  if (!Array.isArray(networks) || networks.length === 0)
    throw new InputError(`Give a list of networks, such as ['grid:20', 'grid:30'], not ${quote(networks)}.`);
  if (!Array.isArray(given) || given.length === 0)
    throw new InputError(`Give a list of budgets, such as [{ maxStretchPct: 1 }], not ${quote(given)}.`);
  const tunable = parseTunable(algorithm, options.caps);
  given.forEach((budget) => checkKeys('budget field', budget, BUDGET_KEYS));
  const budgets = given.map(checkBudget);
  const cost = checkChoice('cost to minimise', options.minimise ?? 'time', COST_MEASURES);
  const model = checkCost({ cost, preparation: options.preparation });
  const timing = checkTiming(options.timing);
  const freshSeeds = checkInteger('The number of fresh seeds', options.freshSeeds ?? 5, 0, 1000);
  const family = loadFamily(networks, options);
  budgets.forEach((budget) => checkBudgetFits(budget, model, family));

  const [{ graph }] = family.members;
  return runOnNetwork(graph, [tunable.example], pick(options, JOB_OPTION_KEYS), [], async (_, job) => {
    checkCountable(graph, tunable.example, model);
    const passes = PASSES.budget * budgets.length + (tunable.parameters.includes('C') ? PASSES.caps : 0);
    const trials = new Trials(family, tunable, model, partOf(job, 0, SEARCH_SHARE), passes);
    await (tunable.parameters.includes('L') ? searchBounds : searchCaps)(trials, budgets);
    const table = await trials.costTable(trials.kept, timing);
    const choices = budgets.map((budget): Choice => {
      const row = pickRow(table.rows, budget, model);
      return { budget, row, setting: pick<Setting>(row, tunable.parameters), validation: [] };
    });
    await trials.completeRows(
      table,
      choices.map(({ row }) => row),
      timing,
    );

    const step = (1 - SEARCH_SHARE) / (freshSeeds * networks.length);
    let done = SEARCH_SHARE;
    for (const member of freshMembers(networks, family, options, freshSeeds)) {
      const [alone, part] = [{ members: [member], needed: 1 }, partOf(job, done, (done += step))];
      await validate(new Trials(alone, tunable, model, part, choices.length + 1), choices, timing);
    }
    job.onProgress?.({ label: `${graph.name}: tuned`, fraction: 1 });
    return choices.map((choice) => tuningOf(trials, table, choice));
  });
}

/** As `runTunings`, for the one budget among the options. */
export async function runTuning(
  networks: readonly Network[],
  algorithm: Algorithm,
  options: TuneOptions,
): Promise<Tuning> {
  checkKeys('tuning option', options, [...BUDGET_KEYS, ...SEARCH_KEYS]);
  return (await runTunings(networks, algorithm, [pick(options, BUDGET_KEYS)], pick(options, SEARCH_KEYS)))[0];
}
