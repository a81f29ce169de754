import { packageVersion } from '../../common/paths';
import type { Graph } from '../../graph/graph';
import { codeFingerprint, fingerprint, networkFingerprint } from './fingerprint';
import { thisMachine } from './machine';
import type { PlannedNetwork } from '../plan/networks';
import type { Row } from '../../results/rows';
import type { Store } from './store';
import type { Point, Study } from '../study';
import type { Task } from '../plan/tasks';

const GENERATOR_CODE = ['network/generate', 'network/load.js'];

/** A row has its parameters before `seed` and its results after: that is how `summarise` tells them apart. */
function rowOf(parameters: Row, result: Row, machine: string): Row {
  return { ...parameters, ...result, ...parameters, machine };
}

function parametersOf(network: PlannedNetwork, point: Point<unknown>): Row {
  return { network: network.name, ...network.columns, ...point.parameters, seed: network.seed };
}

/** One study's view of a store: it decides under which key a point is saved and found. */
export class SweepRecord {
  private readonly code?: string;
  private readonly generatorCode?: string;
  readonly machine = thisMachine();
  private readonly packageVersion = packageVersion();

  /** Without a store nothing is found or saved. */
  constructor(
    private readonly study: Pick<Study, 'name' | 'code'>,
    readonly store: Store | undefined,
    onNotice: (message: string) => void,
  ) {
    if (!store) return;
    this.generatorCode = codeFingerprint(GENERATOR_CODE);
    this.code = this.generatorCode && codeFingerprint(study.code);
    if (this.code) return;
    onNotice(
      'routelab was rebuilt or reinstalled after it was loaded, so the store is neither read nor written. Restart the kernel to use it again.',
    );
  }

  /** The stored row of each of a task's points, where there is one. */
  find({ network, points }: Task<unknown>, graph?: Graph): (Row | undefined)[] {
    const recipe = this.recipeOf(network);
    const known = recipe ? this.store?.networkOf(recipe) : network.fingerprint;
    const identity = graph ? networkFingerprint(graph) : known;
    return points.map((point) => {
      const key = identity && this.keyOf(identity, network, point);
      const stored = key ? this.store?.points.get(key) : undefined;
      return stored && rowOf(parametersOf(network, point), stored.result, stored.machine.name);
    });
  }

  /** A function that saves a result measured on `graph`, and gives its row. */
  writer(network: PlannedNetwork, graph: Graph): (point: Point<unknown>, result: object) => Row {
    const identity = networkFingerprint(graph);
    const { code, machine, packageVersion, store } = this;
    return (point, measured) => {
      // Through JSON, so that a row is the same whether it is fresh or comes from the store.
      const result = JSON.parse(JSON.stringify(measured)) as Row;
      const parameters = JSON.parse(JSON.stringify(parametersOf(network, point))) as Row;
      const key = this.keyOf(identity, network, point);
      if (key && code) {
        const origin = { hash: graph.hash, fingerprint: identity, recipe: this.recipeOf(network) };
        const provenance = { code, packageVersion, machine, savedAt: this.timeFor(key) };
        store?.save([{ key, study: this.study.name, parameters, result, graph: origin, ...provenance }]);
      }
      return rowOf(parametersOf(network, point), result, machine.name);
    };
  }

  /** Now, or just after the point that is being replaced, since the machines' clocks may differ. */
  private timeFor(key: string): string {
    const replaced = this.store?.points.get(key);
    return new Date(Math.max(Date.now(), replaced ? Date.parse(replaced.savedAt) + 1 : 0)).toISOString();
  }

  private recipeOf({ recipe }: PlannedNetwork): string | undefined {
    return recipe && this.generatorCode && fingerprint([this.generatorCode, recipe]);
  }

  private keyOf(identity: string, { seed }: PlannedNetwork, point: Point<unknown>): string | undefined {
    if (!this.code || !point.identity) return undefined;
    return fingerprint([this.study.name, this.code, identity, seed, point.parameters, point.identity]);
  }
}
