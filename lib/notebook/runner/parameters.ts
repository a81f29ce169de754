// `--set NAME=VALUE`: writes a value in place of a parameter's, in the first code cell.
import type TypeScript from 'typescript';
import { quote, unknownName } from '../../common/checks';
import { InputError } from '../../common/errors';
import { type Edit, applyEdits, parseCell, ts } from '../cells/tslab';
import { type Notebook, joinText } from '../document';

const EXAMPLES = {
  number: 'a number, such as 30',
  boolean: 'true or false',
  list: 'a list in JSON, such as [10,20] or ["grid:9"]',
  object: 'an object in JSON, such as {"seed":1}',
};

type Kind = keyof typeof EXAMPLES | 'text';

interface Parameter {
  value: TypeScript.Expression;
  /** Undefined where the cell's text does not tell, or a declared type is there for the compiler to check. */
  kind?: Kind;
}

function kindOf(node: TypeScript.Expression): Kind | undefined {
  if (ts.isConditionalExpression(node)) {
    const kinds = [node.whenTrue, node.whenFalse].flatMap((branch) => kindOf(branch) ?? []);
    return kinds[0] === kinds.at(-1) ? kinds[0] : undefined;
  }
  if (ts.isPrefixUnaryExpression(node) && ts.isNumericLiteral(node.operand)) return 'number';
  if (ts.isNumericLiteral(node)) return 'number';
  if (ts.isStringLiteral(node) || ts.isTemplateLiteral(node)) return 'text';
  if (ts.isArrayLiteralExpression(node)) return 'list';
  if (ts.isObjectLiteralExpression(node)) return 'object';
  return [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword].includes(node.kind) ? 'boolean' : undefined;
}

/** The cell's top-level variables, other than functions. */
function parametersOf(source: string): Map<string, Parameter> {
  const parameters = new Map<string, Parameter>();
  for (const statement of parseCell(source).statements.filter(ts.isVariableStatement)) {
    for (const { name, type, initializer } of statement.declarationList.declarations) {
      if (!ts.isIdentifier(name) || !initializer || ts.isFunctionLike(initializer)) continue;
      // `as const` stays in place.
      const value = ts.isAsExpression(initializer) ? initializer.expression : initializer;
      const isText = type?.kind === ts.SyntaxKind.StringKeyword;
      parameters.set(name.text, { value, kind: isText ? 'text' : type ? undefined : kindOf(value) });
    }
  }
  return parameters;
}

/** The kind of value that the text is in JSON, where what is not JSON is text. */
function kindInJson(text: string): string | undefined {
  if (/^-?Infinity$/.test(text)) return 'number';
  try {
    const value: unknown = JSON.parse(text);
    return Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value;
  } catch {
    return undefined;
  }
}

/** The value as a literal. JSON holds only data, and anything else is quoted. */
function literalOf(name: string, text: string, kind: Kind | undefined): string {
  const given = kindInJson(text);
  if (kind === 'text') return given === 'string' ? text : JSON.stringify(text);
  if (kind && given !== kind)
    throw new InputError(`--set ${name} takes ${EXAMPLES[kind]}, not ${quote(text)}.`);
  if (!given && /^\s*[[{]/.test(text)) {
    throw new InputError(`--set ${name}: ${quote(text)} is not JSON. Put names and text in double quotes.`);
  }
  return given ? text : JSON.stringify(text);
}

/** Applies each NAME=VALUE to the notebook, and returns them as they now stand in the cell. */
export function setParameters(notebook: Notebook, settings: readonly string[]): string[] {
  const cell = notebook.cells.find(
    ({ cell_type, source }) => cell_type === 'code' && joinText(source).trim(),
  );
  const source = joinText(cell?.source ?? '');
  const parameters = parametersOf(source);
  if (!cell || parameters.size === 0) {
    throw new InputError(
      '--set changes a const or let of the first code cell, and this notebook has none there.',
    );
  }
  const edits = new Map<string, Edit>();
  for (const setting of settings) {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    if (!name) throw new InputError(`--set takes NAME=VALUE, not ${quote(setting)}.`);
    const parameter = parameters.get(name);
    if (!parameter) throw unknownName('parameter', name, [...parameters.keys()]);
    if (edits.has(name)) throw new InputError(`--set gives ${name} twice. Keep one.`);
    edits.set(name, [parameter.value.getStart(), parameter.value.end, literalOf(name, text, parameter.kind)]);
  }
  cell.source = applyEdits(source, [...edits.values()]);
  return [...edits].map(([name, [, , literal]]) => `${name} = ${literal}`);
}
