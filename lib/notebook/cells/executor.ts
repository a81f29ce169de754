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

export class CellExecutor {
  private readonly modules = new UserModules();
  private readonly require = this.modules.requireFrom(process.cwd());
  private running?: AbortController;

  constructor(private readonly compiler: CellCompiler) {}

  /** Resolves with the value of the cell's last expression, in a box, since that may be a promise. */
  async execute(source: string): Promise<{ value: unknown }> {
    const { signal } = (this.running = new AbortController());
    const { errors, code, resultName, modules } = withoutForcedStop(() => this.compiler.compile(source));
    if (errors.length > 0) throw namedError('TypeScript error', errors.join('\n'));
    this.modules.update(modules);
    const run = toFunction(code);
    const restoreVariables = saveVariables();
    const resume = <T>(value: T): T => (signal.throwIfAborted(), value);
    try {
      await new Promise((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason));
        // In a turn of its own, so that a forced stop drops none of the kernel's work with it.
        nextTurn()
          .then(resume)
          .then(() => run(cellExports, this.require, resume))
          .then(resolve, reject);
      });
    } catch (error) {
      restoreVariables();
      throw error;
    } finally {
      this.running = undefined;
    }
    return { value: resultName && takeVariable(resultName) };
  }

  interrupt(): void {
    this.running?.abort(namedError('Interrupted', 'The cell was stopped.'));
  }
}
