// Compiles and runs one cell after another.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { runInThisContext } from 'node:vm';
import type TypeScript from 'typescript';
import { type CellCompiler, type Edit, applyEdits, nodesOf, parseCell, ts } from './tslab';
import { UserModules } from './user-modules';
import { cellExports, directAccess, saveVariables, takeVariable } from './variables';
import { withoutForcedStop } from './watchdog';

const namedError = (name: string, message: string): Error => Object.assign(new Error(message), { name });

/** After each top-level `await`, a cell that has been interrupted goes no further. */
function checksAfterAwait(nodes: TypeScript.Node[]): Edit[] {
  return nodes
    .filter((node) => ts.isAwaitExpression(node) && !ts.findAncestor(node, ts.isFunctionLike))
    .flatMap((node): Edit[] => [
      [node.getStart(), node.getStart(), '$resume('],
      [node.end, node.end, ')'],
    ]);
}

type CellFunction = (exports: object, require: NodeJS.Require, resume: <T>(value: T) => T) => Promise<void>;

function toFunction(code: string): CellFunction {
  const nodes = nodesOf(parseCell(code));
  const body = applyEdits(code, [...checksAfterAwait(nodes), ...directAccess(nodes)]);
  return runInThisContext(`(async function (exports, require, $resume) { ${body}\n})`) as CellFunction;
}

/**
 * Runs an action until it settles or the signal fires. A forced stop drops every promise callback that is
 * due, so the action starts, and its caller goes on, each in a turn of the event loop of its own.
 */
function inOwnTurns<T>(signal: AbortSignal, action: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const fail = (error: unknown): void => void setImmediate(reject, error);
    signal.addEventListener('abort', () => fail(signal.reason));
    nextTurn(undefined, { signal })
      .then(action)
      .then((result) => setImmediate(resolve, result), fail);
  });
}

export class CellExecutor {
  private readonly modules = new UserModules();
  private readonly require = this.modules.requireFrom(process.cwd());
  private running?: AbortController;

  constructor(private readonly compiler: CellCompiler) {}

  /** Runs a cell, and gives the value of its last expression to `show`, which an interrupt can stop too. */
  async execute<Shown>(source: string, show: (value: unknown) => Shown): Promise<Shown> {
    const { signal } = (this.running = new AbortController());
    const { run, resultName } = withoutForcedStop(() => this.compile(source));
    const restoreVariables = saveVariables();
    const resume = <T>(value: T): T => (signal.throwIfAborted(), value);
    try {
      return await inOwnTurns(signal, async () => {
        await run(cellExports, this.require, resume);
        return show(resume(resultName && takeVariable(resultName)));
      });
    } catch (error) {
      restoreVariables();
      throw error;
    }
  }

  interrupt(): void {
    this.running?.abort(namedError('Interrupted', 'The cell was stopped.'));
  }

  private compile(source: string): { run: CellFunction; resultName?: string } {
    const { errors, code, resultName, modules } = this.compiler.compile(source);
    if (errors.length > 0) throw namedError('TypeScript error', errors.join('\n'));
    this.modules.update(modules);
    return { run: toFunction(code), resultName };
  }
}
