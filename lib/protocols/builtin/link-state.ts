import { checkAboveZero, checkChoice, checkInteger, checkKeys, checkNumber } from '../../common/checks';
import { type Algorithm, algorithmName } from '../../routing/algorithm';
import { forwardingTable } from '../../routing/tables';
import { IncrementalTree } from './incremental-spf';
import { haveSameCosts } from './link-database';
import {
  LinkStateRouter,
  type LinkStateRules,
  type TableMaker,
  linkStateMessageBytes,
} from './link-state-router';
import { LINK_FAULTS, type Protocol, type RouterLogic, WORD_BYTES } from '../protocol';
import { type Wiring, graphWithCosts } from '../scenario/wiring';

export interface LinkStateOptions {
  /** Any table algorithm, or `incremental`. The default is `dijkstra`. */
  algorithm?: Algorithm;
  /** The time of one whole table. The default is 1, or `measured` on this machine if `algorithm` is given. */
  computeMs?: number | 'measured';
  /** How long a router waits for more news before it computes. The default is 0. */
  holdMs?: number;
  /** A `counter` starts again when its router restarts. The default is `clock`. */
  sequence?: 'clock' | 'counter' | 'none';
  /** `tree` sends an advert along the routers' next hops. The default is `flood`. */
  broadcast?: 'flood' | 'tree';
  /** The most hops that an advert travels. The default is the number of nodes, and at least 255. */
  ttl?: number;
  /** The interval at which routers repeat their adverts. By default they do not. */
  periodMs?: number;
}

export const INCREMENTAL = 'incremental';

export type LinkStateSettings = Required<Omit<LinkStateOptions, 'ttl' | 'periodMs'>> & LinkStateOptions;

export function checkLinkState(options: LinkStateOptions): LinkStateSettings {
  const keys = ['algorithm', 'computeMs', 'holdMs', 'sequence', 'broadcast', 'ttl', 'periodMs'];
  checkKeys('link-state option', options, keys);
  const { algorithm = 'dijkstra', computeMs = options.algorithm ? 'measured' : 1, ttl, periodMs } = options;
  if (algorithm !== INCREMENTAL) algorithmName(algorithm);
  if (computeMs !== 'measured') checkNumber('computeMs, unless it is "measured",', computeMs, 0);
  return {
    algorithm,
    computeMs,
    holdMs: checkNumber('holdMs', options.holdMs ?? 0, 0),
    sequence: checkChoice('sequence', options.sequence ?? 'clock', ['clock', 'counter', 'none']),
    broadcast: checkChoice('broadcast', options.broadcast ?? 'flood', ['flood', 'tree']),
    ttl: ttl === undefined ? ttl : checkInteger('ttl', ttl, 1),
    periodMs: periodMs === undefined ? periodMs : checkAboveZero('periodMs', periodMs),
  };
}

function tableMakers(
  wiring: Wiring,
  algorithm: Algorithm,
  computeMs: number,
): (router: number) => TableMaker {
  const view = new Float64Array(wiring.graph.arcs);
  if (algorithm !== INCREMENTAL) {
    return (router) => (database) => {
      const graph = graphWithCosts(wiring, database.readCosts(view));
      return { table: forwardingTable(graph, algorithm, router), delayMs: computeMs };
    };
  }
  return (router) => {
    const tree = new IncrementalTree(wiring, router);
    return (database, changedArcs) => {
      database.readCosts(view);
      const scanned = changedArcs ? tree.update(view, changedArcs) : tree.rebuild(view);
      return { table: tree.nextHops.slice(), delayMs: (computeMs * scanned) / Math.max(1, view.length) };
    };
  };
}

/** Every router is idle, and knows the present links of each router that it can reach. */
function hasConverged(logics: readonly RouterLogic[], components: Int32Array): boolean {
  const routers = logics as readonly LinkStateRouter[];
  const truth = routers.map((router, id) => router.database.get(id));
  return routers.every(
    ({ isIdle, database }, id) =>
      isIdle &&
      truth.every(
        (advert, origin) =>
          components[origin] !== components[id] || (advert && haveSameCosts(database.get(origin), advert)),
      ),
  );
}

/** `computeMs` must be a number by now. */
export function linkState(options: LinkStateOptions, wiring: Wiring): Omit<Protocol, 'name'> {
  const { algorithm, sequence, broadcast, ttl, holdMs, periodMs, ...settings } = checkLinkState(options);
  const computeMs = settings.computeMs === 'measured' ? NaN : settings.computeMs;
  const { nodes, offsets, weights } = wiring;
  const rules: LinkStateRules = {
    ...{ wiring, sequence, broadcast, holdMs },
    ttl: ttl ?? Math.max(255, nodes),
    advertsAtRest: Array.from({ length: nodes }, (_, origin) => ({
      origin,
      sequence: 1,
      costs: weights.subarray(offsets[origin], offsets[origin + 1]),
    })),
    // A next hop, and for an incremental tree also a distance and a parent.
    entryBytes: WORD_BYTES * (algorithm === INCREMENTAL ? 3 : 1),
    tableMaker: tableMakers(wiring, algorithm, computeMs),
  };
  return {
    router: (self) => new LinkStateRouter(self, rules),
    wholeTable: true,
    periodMs,
    bears: sequence === 'none' ? [] : LINK_FAULTS.filter((fault) => periodMs || fault !== 'loss'),
    messageBytes: (kind, payload) => linkStateMessageBytes(rules, kind, payload),
    builtIn: { hasConverged, longestWaitMs: holdMs + 2 * computeMs },
  };
}
