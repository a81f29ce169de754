import { checkKeys } from '../../common/checks';
import { checkPointCount, distinctBy } from './axes';
import { fingerprint } from '../store/fingerprint';
import { NETWORK_PLAN_KEYS, type NetworkPlan, type PlannedNetwork, planNetworks } from './networks';
import type { Point, Study } from '../study';

/** All the points of one network. A task is never split between machines. */
export interface Task<Setting> {
  readonly network: PlannedNetwork;
  readonly points: readonly Point<Setting>[];
  /** The estimated work of each point. */
  readonly costs: readonly number[];
  readonly cost: number;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Checks a whole plan and lists its work. */
export function planTasks<Plan extends NetworkPlan, Setting>(
  study: Study<Plan, Setting>,
  plan: Plan,
  onNotice: (message: string) => void,
): Task<Setting>[] {
  checkKeys('plan key', plan, [...new Set([...NETWORK_PLAN_KEYS, ...study.planKeys])]);
  let count = 0;
  return planNetworks(plan, onNotice).map((network) => {
    const points = distinctBy(study.points(plan, network), (point) =>
      point.identity ? fingerprint([point.parameters, point.identity]) : point,
    );
    checkPointCount((count += points.length));
    // Whole numbers, so that all machines add them up alike and agree on the shards.
    const costs = points.map(({ setting }) =>
      Math.max(1, Math.round(study.cost?.(network, setting) ?? network.nodes * network.arcs)),
    );
    return { network, points, costs, cost: sum(costs) };
  });
}
