import { checkKeys } from '../../common/checks';
import { checkNesting, checkPointCount, distinctBy } from './axes';
import { fingerprint } from '../store/fingerprint';
import { NETWORK_PLAN_KEYS, type NetworkPlan, type PlannedNetwork, planNetworks } from './networks';
import type { Point, Study } from '../study';

/** All the points of one network. They are never split between machines. */
export interface NetworkPoints<Setting> {
  readonly network: PlannedNetwork;
  readonly points: readonly Point<Setting>[];
  /** The estimated work of each point. */
  readonly costs: readonly number[];
  readonly cost: number;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

// With more seeds than this, a plan is counted on one seed before it is listed in full.
const MANY_SEEDS = 100;

/** Checks a whole plan and lists its work. */
export function planPoints<Plan extends NetworkPlan, Setting>(
  study: Study<Plan, Setting>,
  plan: Plan,
  onNotice: (message: string) => void,
): NetworkPoints<Setting>[] {
  checkNesting(plan);
  checkKeys('plan key', plan, [...new Set([...NETWORK_PLAN_KEYS, ...study.planKeys])]);
  const seeds = Array.isArray(plan.seeds) ? new Set(plan.seeds).size : plan.seeds;
  if (typeof seeds === 'number' && seeds > MANY_SEEDS) {
    const oneSeed = planPoints(study, { ...plan, seeds: 1 }, onNotice);
    checkPointCount(seeds * sum(oneSeed.map(({ points }) => points.length)));
  }

  const networks = planNetworks(plan, onNotice);
  const pointsBySize = new Map<string, Omit<NetworkPoints<Setting>, 'network'>>();
  return networks.map((network) => {
    const size = `${network.name} ${network.nodes} ${network.arcs}`;
    const listed = pointsBySize.get(size) ?? listPoints(study, plan, network);
    pointsBySize.set(size, listed);
    checkPointCount(networks.length * listed.points.length);
    return { network, ...listed };
  });
}

function listPoints<Plan extends NetworkPlan, Setting>(
  study: Study<Plan, Setting>,
  plan: Plan,
  network: PlannedNetwork,
): Omit<NetworkPoints<Setting>, 'network'> {
  const points = distinctBy(study.points(plan, network), (point) =>
    point.identity ? fingerprint([point.parameters, point.identity]) : point,
  );
  // Whole numbers, so that all machines add them up alike and agree on the shards.
  const costs = points.map(({ setting }) =>
    Math.max(1, Math.round(study.cost?.(network, setting) ?? network.nodes * network.arcs)),
  );
  return { points, costs, cost: sum(costs) };
}
