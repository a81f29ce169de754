// A search proposes settings. This follows their packets on every member of a family, and measures the
// costs of those that the search keeps.
import type { JobOptions } from '../common/job';
import { type CurvePoint, boundCurves } from '../evaluate/bound-curve';
import { partOf } from '../evaluate/job';
import type { PathQuality } from '../evaluate/result';
import { followAllPairs } from '../evaluate/stretch/all-pairs';
import type { TimingMode } from '../evaluate/timing/turns';
import type { Graph } from '../graph/graph';
import { type CostModel, costColumn, routerCost, sourceCell } from '../results/cost';
import { distinct } from '../results/rows';
import { algorithmName } from '../routing/algorithm';
import { withParameters } from '../routing/algorithm-name';
import { type Costs, type WantedCosts, meanCosts, measureCosts } from './costs';
import { type Family, familyQuality } from './family';
import type { BaselineCosts, MeasuredRow } from './result';
import { type Setting, type Tunable, settingName } from './tunable';

/** The paths of one setting: those that decide for the family, and those on each member. */
export type Paths = PathQuality & { members: PathQuality[] };

export type FamilyPoint = Paths & CurvePoint;

export interface Trial {
  readonly setting: Setting;
  readonly paths: Paths;
}

export interface CostTable {
  /** Ascending in C and then in L. */
  rows: MeasuredRow[];
  /** For each row, the same setting on each member. */
  memberRows: MeasuredRow[][];
  exact: BaselineCosts;
  dijkstra: BaselineCosts;
}

const inOrder = ({ setting: a }: Trial, { setting: b }: Trial): number =>
  (a.C ?? 0) - (b.C ?? 0) || (a.L ?? 0) - (b.L ?? 0);

export class Trials {
  private readonly byName = new Map<string, Trial>();
  private readonly entriesOn: Map<string, number>[] = [];
  private progress = 0;

  /** `passesLeft` is a guess at the measurements to come, for the progress bar. */
  constructor(
    readonly family: Family,
    readonly tunable: Tunable,
    readonly model: CostModel,
    private readonly job: JobOptions,
    private passesLeft: number,
  ) {}

  get kept(): Trial[] {
    return [...this.byName.values()].sort(inOrder);
  }

  keep(setting: Setting, paths: Paths): void {
    this.byName.set(settingName(setting), { setting, paths });
  }

  /** Follows and keeps each cap. */
  async tryCaps(caps: readonly number[]): Promise<void> {
    const algorithms = caps.map((C) => withParameters(this.tunable.algorithm, { C }));
    const found = await this.onEachMember(
      (graph, job) => followAllPairs(graph, algorithms, job),
      caps.length,
    );
    caps.forEach((C, index) =>
      this.keep({ C }, this.pathsOf(found.map(({ totals, tallies }) => tallies[index].quality(totals)))),
    );
  }

  /** For each cap, the paths under each bound, from one pass over the pairs. Where only L is tuned, the cap is undefined. */
  async curves(caps: readonly (number | undefined)[], bounds: readonly number[]): Promise<FamilyPoint[][]> {
    const requests = caps.map((C) => ({
      base: withParameters(this.tunable.algorithm, { C, L: null }),
      bounds,
    }));
    const found = await this.onEachMember((graph, job) => boundCurves(graph, requests, job), caps.length);
    return caps.map((_, cap) =>
      bounds.map((bound, index) => {
        const points = found.map((curves) => curves[cap][index]);
        return {
          ...this.pathsOf(points),
          bound,
          tightBound: Math.max(...points.map(({ tightBound }) => tightBound)),
          nextBound: Math.min(...points.map(({ nextBound }) => nextBound)),
        };
      }),
    );
  }

  async curve(C: number | undefined, bounds: readonly number[]): Promise<FamilyPoint[]> {
    return (await this.curves([C], bounds))[0];
  }

  /** Rows to steer a search by. They are timed, and quickly, only where the search needs a clock. */
  async steeringRows(trials = this.kept, needsClock = true): Promise<MeasuredRow[]> {
    return (await this.costTable(trials, needsClock ? 'quick' : undefined)).rows;
  }

  /** Measures the cost that counts anew, so that any two rows of one table can be compared. */
  costTable(trials: readonly Trial[], timing: TimingMode | undefined): Promise<CostTable> {
    const { cost } = this.model;
    return this.measure(trials, {
      timing: cost === 'time' ? timing : undefined,
      countsEntries: cost === 'entries',
    });
  }

  /** Adds the costs that do not count to a few rows. For all rows that would take longer than the search. */
  async completeRows(table: CostTable, rows: readonly MeasuredRow[], timing: TimingMode): Promise<void> {
    const isTimed = this.model.cost === 'time';
    const trials = distinct(rows.map((row) => this.byName.get(settingName(row)) as Trial));
    const rest = await this.measure(trials, { timing: isTimed ? undefined : timing, countsEntries: true });
    const fill = <Row extends BaselineCosts>(row: Row, from: Row): Row =>
      Object.assign(row, isTimed ? { tableEntries: from.tableEntries } : from);
    fill(table.exact, rest.exact);
    fill(table.dijkstra, rest.dijkstra);
    rest.rows.forEach((from, index) => {
      const place = table.rows.findIndex(({ algorithm }) => algorithm === from.algorithm);
      fill(table.rows[place], from);
      table.memberRows[place].forEach((row, member) => fill(row, rest.memberRows[index][member]));
    });
  }

  private async measure(given: readonly Trial[], wanted: WantedCosts): Promise<CostTable> {
    const { family, tunable } = this;
    const trials = [...given].sort(inOrder);
    const settings = trials.map(({ setting }) => setting);
    const measured = await this.onEachMember((graph, job, member) =>
      measureCosts(graph, tunable.algorithm, settings, wanted, (this.entriesOn[member] ??= new Map()), job),
    );
    const means = measured[0].map((_, index) => meanCosts(measured.map((costs) => costs[index])));
    const names = family.members.map(({ graph }) => graph.name);
    const rowAt = (index: number, network: string, paths: PathQuality, all: readonly Costs[]): MeasuredRow =>
      this.rowOf(network, settings[index], paths, all[index + 2], all[1]);
    return {
      rows: trials.map(({ paths }, index) =>
        rowAt(index, distinct(names).join(', '), familyQuality(paths.members, family.needed), means),
      ),
      memberRows: trials.map(({ paths }, index) =>
        paths.members.map((quality, member) => rowAt(index, names[member], quality, measured[member])),
      ),
      exact: means[0],
      dijkstra: means[1],
    };
  }

  private rowOf(
    network: string,
    setting: Setting,
    { pairs, ...quality }: PathQuality,
    { nodes, arcs, ...costs }: Costs,
    dijkstra: Costs,
  ): MeasuredRow {
    const { model } = this;
    return {
      network,
      algorithm: algorithmName(withParameters(this.tunable.algorithm, setting)),
      ...{ ...setting, nodes, arcs, ...quality, ...costs, pairs, sampled: false },
      // Without a pair to route, both have no entries.
      speedup: routerCost(dijkstra, model) / routerCost({ nodes, ...costs }, model) || 1,
      ...sourceCell([], 'speedup', costColumn(model)),
      speedupSteady: model.cost !== 'time' || (costs.timeSteady && dijkstra.timeSteady),
    };
  }

  private pathsOf(qualities: readonly PathQuality[]): Paths {
    const members = qualities.map((quality) => familyQuality([quality], 1));
    return { ...familyQuality(members, this.family.needed), members };
  }

  private async onEachMember<T>(
    measure: (graph: Graph, job: JobOptions, member: number) => Promise<T>,
    passes = 1,
  ): Promise<T[]> {
    const { members } = this.family;
    const start = this.progress;
    this.progress += ((1 - start) * passes) / Math.max(passes + 1, this.passesLeft);
    this.passesLeft -= passes;
    const pass = partOf(this.job, start, this.progress);
    const results = [];
    for (const [index, { graph }] of members.entries())
      results.push(
        await measure(graph, partOf(pass, index / members.length, (index + 1) / members.length), index),
      );
    return results;
  }
}
