// Stops code that never yields, at no cost while it runs. A second thread takes over SIGINT and passes it
// to the main thread. If that does not answer, the inspector ends whatever JavaScript it is running.
import { Session } from 'node:inspector';
import Module from 'node:module';
import { runInThisContext } from 'node:vm';
import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';
import { abandonJobs } from '../../common/interrupt';

/** How long a job has to stop by itself, and tidy up. */
const GRACE_MS = 500;
const PARENT_CHECK_MS = 1000;

const [IS_PENDING, WAS_FORCED, PROTECTED_CALLS] = [0, 1, 2];
const state: Int32Array = isMainThread ? new Int32Array(new SharedArrayBuffer(12)) : workerData;

/** For the compiler and the module loader, which would be left broken if they were cut short. */
export function withoutForcedStop<T>(action: () => T): T {
  Atomics.add(state, PROTECTED_CALLS, 1);
  try {
    return action();
  } finally {
    Atomics.sub(state, PROTECTED_CALLS, 1);
  }
}

/** Calls `onInterrupt` at each SIGINT, and ends the process with its parent, even during an endless loop. */
export function startWatchdog(onInterrupt: () => void): void {
  // While Node has this listener, adding others does not take the signal back from the thread.
  process.on('SIGINT', onInterrupt);
  const load = Module.prototype.require;
  Module.prototype.require = function (this: Module, name: string): unknown {
    return withoutForcedStop(() => load.call(this, name));
  } as NodeJS.Require;
  new Worker(__filename, { workerData: state, execArgv: [] }).on('message', () => {
    if (Atomics.exchange(state, IS_PENDING, 0) === 0) return;
    Atomics.notify(state, IS_PENDING);
    process.emit('SIGINT');
    if (Atomics.exchange(state, WAS_FORCED, 0) === 0) return;
    // The stop may have come just as a protected call began.
    Atomics.store(state, PROTECTED_CALLS, 0);
    abandonJobs();
  });
}

/** The runner, or Jupyter, may be killed with no chance to stop us. */
function endIfOrphaned(parent: number): void {
  try {
    process.kill(parent, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') process.kill(process.pid, 'SIGKILL');
  }
}

/** Runs `action` until a SIGINT comes. Only `vm` lets a thread other than the main one hear it. */
function untilSignal(action: () => void): void {
  Object.assign(globalThis, { action });
  try {
    runInThisContext('action()', { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
  }
}

function watch(): void {
  const parent = process.ppid;
  let inspector: Session | undefined;

  function forceStop(): void {
    if (!inspector) (inspector = new Session()).connectToMainThread();
    Atomics.store(state, WAS_FORCED, 1);
    inspector.post('Runtime.terminateExecution');
  }

  function passOnThenWait(): void {
    while (Atomics.load(state, IS_PENDING) === 1) {
      parentPort?.postMessage('interrupt');
      const isStuck = Atomics.wait(state, IS_PENDING, 1, GRACE_MS) === 'timed-out';
      if (isStuck && Atomics.load(state, PROTECTED_CALLS) === 0) forceStop();
      endIfOrphaned(parent);
    }
    inspector?.disconnect();
    inspector = undefined;
    for (;;) {
      Atomics.wait(state, IS_PENDING, 0, PARENT_CHECK_MS);
      endIfOrphaned(parent);
    }
  }

  // The inner call hears the signals. Between two of those calls the outer one keeps SIGINT from being fatal.
  for (;;) {
    untilSignal(() => {
      for (;;) {
        untilSignal(passOnThenWait);
        Atomics.store(state, IS_PENDING, 1);
      }
    });
  }
}

if (!isMainThread) watch();
