import { Graph, type SharedGraph } from '../../graph/graph';
import { type NamedChoice, buildProtocol } from '../builtin/catalogue';
import { Runner } from './runner';
import type { Setup } from '../scenario/setup';
import type { Tally } from './tally';
import { wire } from '../scenario/wiring';

/** Some destinations of one simulation. */
export interface Task {
  /** Tasks with the same number differ only in their destinations. */
  readonly simulation: number;
  readonly graph: SharedGraph;
  readonly choice: NamedChoice;
  readonly setup: Setup;
  readonly destinations: readonly number[];
}

/** Handles tasks, and keeps the simulator from one to the next of the same simulation. */
export function taskHandler(graphOf: (task: Task) => Graph): (task: Task) => Tally {
  let last: { simulation: number; runner: Runner } | undefined;
  return (task) => {
    if (last?.simulation !== task.simulation) {
      // The last one's memory is let go before the next one's is taken.
      last = undefined;
      const wiring = wire(graphOf(task));
      const runner = new Runner(wiring, buildProtocol(task.choice, wiring), task.setup);
      last = { simulation: task.simulation, runner };
    }
    return last.runner.run(task.destinations);
  };
}

export default taskHandler((task) => new Graph(task.graph));
