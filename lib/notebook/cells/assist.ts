// What Tab and Shift+Tab show. Positions count UTF-16 units.
import type TypeScript from 'typescript';
import { type CellCompiler, nodesOf, parseCell, ts } from './tslab';

export interface Completion {
  start: number;
  end: number;
  candidates: string[];
}

/** The text of the string that holds the cursor, from its opening quote to the cursor. */
function stringBefore(source: string, cursor: number): { text: string; node: TypeScript.Node } | undefined {
  const node = nodesOf(parseCell(source)).find(
    (node) =>
      (ts.isStringLiteralLike(node) || ts.isTemplateHead(node)) &&
      node.getStart() < cursor &&
      (cursor < node.end || (cursor === node.end && node.isUnterminated)),
  );
  return node && { text: source.slice(node.getStart() + 1, cursor), node };
}

/** The library's names, narrowed to one kind where the option or variable that takes the string says which. */
async function libraryNames(typed: string, literal: TypeScript.Node): Promise<string[]> {
  const { FAMILIES } = await import('../../routing/families.js');
  const { TOPOLOGIES } = await import('../../network/generate/topologies.js');
  const base = /^.+\+/.exec(typed)?.[0];
  if (base) return [`${base}ld:`, `${base}ld:auto`];
  const kinds: [RegExp, Iterable<string>][] = [
    [/algorithm/i, FAMILIES.map(({ name }) => name)],
    [/network|topolog/i, TOPOLOGIES.keys()],
  ];
  const { parent } = ts.isArrayLiteralExpression(literal.parent) ? literal.parent : literal;
  const label =
    ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent) ? parent.name.getText() : '';
  const named = kinds.filter(([pattern]) => pattern.test(label));
  return (named.length > 0 ? named : kinds).flatMap(([, names]) => [...names]);
}

export async function complete(compiler: CellCompiler, source: string, cursor: number): Promise<Completion> {
  const string = stringBefore(source, cursor);
  if (!string) return compiler.complete(source, cursor);
  const { text, node } = string;
  const span = { start: cursor - text.length, end: cursor };
  // The compiler cannot list modules.
  if (ts.isImportDeclaration(node.parent)) return { ...span, candidates: [] };
  const fromTypes = compiler.complete(source, cursor).candidates;
  const names = fromTypes.length > 0 ? fromTypes : await libraryNames(text, node);
  return { ...span, candidates: [...new Set(names)].filter((name) => name.startsWith(text)) };
}

/** Describes the name at the cursor, or else the function between whose brackets the cursor stands. */
export function describe(compiler: CellCompiler, source: string, cursor: number): string | undefined {
  const nodes = nodesOf(parseCell(source));
  const name = nodes.find((node) => ts.isIdentifier(node) && node.getStart() <= cursor && cursor <= node.end);
  // A call that is still open ends at its last token.
  const lastTyped = source.slice(0, cursor).trimEnd().length;
  const call = nodes.filter(ts.isCallOrNewExpression).findLast((node) => {
    const isClosed =
      node.getLastToken()?.kind === ts.SyntaxKind.CloseParenToken && node.arguments?.end !== node.end;
    return (
      node.arguments && node.arguments.pos <= cursor && (isClosed ? cursor < node.end : lastTyped <= node.end)
    );
  });
  const ofName = name && compiler.describe(source, name.getStart());
  // A name that is only half typed has this type.
  if (ofName && ofName !== 'any') return ofName;
  return call && compiler.describe(source, call.expression.end - 1);
}
