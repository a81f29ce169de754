// The variables that cells share. The compiler makes them properties of `exports`, which would cost a
// lookup at each use in a timed loop. Here each is a global under a prefix, which V8 treats as a constant
// until it changes.
import type TypeScript from 'typescript';
import { type Edit, ts } from './tslab';

export const VARIABLE_PREFIX = '$cell$';

const globals = globalThis as Record<string, unknown>;

function define(name: string | symbol, value: unknown): true {
  const key = VARIABLE_PREFIX + String(name);
  // V8 remembers that a property has changed, so a cell that is run again gets a new one.
  delete globals[key];
  Object.defineProperty(globals, key, { value, writable: true, configurable: true });
  return true;
}

/** What compiled code knows as `exports`. An imported name arrives as a getter. */
export const cellExports: object = new Proxy(
  {},
  {
    get: (_, name) => globals[VARIABLE_PREFIX + String(name)],
    set: (_, name, value) => define(name, value),
    defineProperty: (_, name, { get, value }) => define(name, get ? get() : value),
  },
);

/** Removes a variable, and gives its value. */
export function takeVariable(name: string): unknown {
  const value = globals[VARIABLE_PREFIX + name];
  delete globals[VARIABLE_PREFIX + name];
  return value;
}

const variableKeys = (): string[] =>
  Object.getOwnPropertyNames(globals).filter((key) => key.startsWith(VARIABLE_PREFIX));

/**
 * A cell begins by clearing the names that it declares. If it fails, the function that this returns
 * puts those that it did not reach back as they were.
 */
export function saveVariables(): () => void {
  const before = new Map(variableKeys().map((key) => [key, globals[key]]));
  return () => {
    for (const key of variableKeys().filter((key) => globals[key] === undefined)) {
      if (before.has(key)) globals[key] = before.get(key);
      else delete globals[key];
    }
  };
}

/** Whether this is `a` in a top-level `a = value` or `b = a = value`, which is how a cell declares. */
function isDeclaration(target: TypeScript.Node): boolean {
  const isAssignment = (node: TypeScript.Node): node is TypeScript.BinaryExpression =>
    ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  let node = target.parent;
  if (!isAssignment(node) || node.left !== target) return false;
  while (isAssignment(node)) node = node.parent;
  return ts.isExpressionStatement(node) && ts.isSourceFile(node.parent);
}

/** The edits that make the nodes of a compiled cell use the globals directly. */
export function directAccess(nodes: TypeScript.Node[]): Edit[] {
  const uses = nodes.filter((node) => ts.isIdentifier(node) && node.text === 'exports');
  const isShadowed = uses.some(
    ({ parent }, index) =>
      (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) &&
      parent.name === uses[index],
  );
  if (isShadowed) return [];
  return uses.flatMap((use): Edit[] => {
    const access = use.parent;
    if (!ts.isPropertyAccessExpression(access) || access.expression !== use || isDeclaration(access))
      return [];
    // The brackets keep a function that is assigned from being named after the global.
    return [[access.getStart(), access.end, `(${VARIABLE_PREFIX}${access.name.text})`]];
  });
}
