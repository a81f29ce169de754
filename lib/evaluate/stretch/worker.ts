import { workerData } from 'piscina';
import { Graph } from '../../graph/graph';
import { type StageResult, type StageTask, TaskRunner } from './tasks';

const runner = new TaskRunner(new Graph(...(workerData.context as ConstructorParameters<typeof Graph>)));

export default function runTask(task: StageTask): StageResult {
  return runner.run(task);
}
