import { type Task, type TaskResult, TaskRunner } from './tasks';

const runner = new TaskRunner();

export default function runTask(task: Task): TaskResult {
  return runner.run(task);
}
