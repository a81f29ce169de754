// DOT through @ts-graphviz/ast. That parser takes 4 kB for an edge, recurses without a limit, and allows
// comments and line breaks in fewer places than Graphviz. So it gets the statements in batches, without
// comments or ports, and with each name replaced by its token's number.
import type { ClusterStatementASTNode, LiteralASTNode } from '@ts-graphviz/ast' with {
  'resolution-mode': 'import',
};
import { quote } from '../../../common/checks';
import { dotParser } from '../../libraries';
import { MAX_NESTING } from '../limits';
import { type Messages, count, lineAt } from '../messages';

const BATCH_TOKENS = 2000;
const MAX_STATEMENT_TOKENS = 2_000_000;

const NAME = 'x';
const KEYWORD = /^(strict|graph|digraph|subgraph|node|edge)$/i;
const SKIPPED = /\s+|(?:\/\/|#).*|\/\*[^]*?\*\//y;
// Graphviz cuts `10.0.0.1` and `r-1` into several nodes, which nobody means.
const TOKEN =
  /--|->|[{}[\];,=:+]|"[^"\\]*(?:\\[^][^"\\]*)*"|-?[\w.\x80-\uffff]+(?:[-+]\d[\w.]*)*(?:-\w[\w.]*)*/y;

export interface Token {
  /** The sign or keyword, or `x` for a name. */
  readonly kind: string;
  text: string;
  readonly line: number;
}

/** The offset just past an HTML string, whose angle brackets nest, or -1. */
function endOfHtml(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '<') depth++;
    else if (text[at] === '>' && --depth === 0) return at + 1;
  }
  return -1;
}

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function toToken(source: string, line: number): Token {
  if (source[0] === '<') return { kind: NAME, text: source.slice(1, -1).replace(/<[^<>]*>/g, ' '), line };
  if (source[0] === '"') {
    const text = source.slice(1, -1).replace(/\\[^]/g, (pair) => ({ '\\"': '"', '\\\n': '' })[pair] ?? pair);
    return { kind: NAME, text, line };
  }
  const isName = /^-?[\w.\x80-\uffff]/.test(source) && !KEYWORD.test(source);
  return { kind: isName ? NAME : source.toLowerCase(), text: source, line };
}

/** Text that is no token ends the list, as one of the kind `?`. */
export function* dotTokens(text: string): Generator<Token, void> {
  for (let at = 0, line = 1; at < text.length;) {
    const skipped = endOf(SKIPPED, text, at);
    let end = skipped;
    if (skipped < 0) end = text[at] === '<' ? endOfHtml(text, at) : endOf(TOKEN, text, at);
    if (end < 0) {
      yield { kind: '?', text: text.slice(at, at + 20).split('\n')[0], line };
      return;
    }
    const source = text.slice(at, end);
    if (skipped < 0) yield toToken(source, line);
    line += lineAt(source, source.length) - 1;
    at = end;
  }
}

/** Reads up to the opening brace. Undefined if the text does not start like a graph. */
export function dotHeading(
  tokens: Iterator<Token, void>,
): { strict: boolean; directed: boolean } | undefined {
  let kinds = '';
  for (let taken = 0; taken < 4 && !kinds.endsWith('{'); taken++) kinds += ` ${tokens.next().value?.kind}`;
  const [heading, strict, directed] = /^( strict)? (di)?graph( x)? \{$/.exec(kinds) ?? [];
  return heading ? { strict: Boolean(strict), directed: Boolean(directed) } : undefined;
}

/** @internal */
export type TokenOf = (literal: LiteralASTNode) => Token;

function parseBatch(
  batch: Token[],
  directed: boolean,
  messages: Messages,
): { statements: ClusterStatementASTNode[]; tokenOf: TokenOf } {
  const words = batch.map(({ kind }, at) => (kind === NAME ? `n${at}` : kind === ';' ? '' : kind)).join(' ');
  // The parser lacks lists such as `a, b`. At the end of an edge, one means the same as `{a b}`.
  const body = words.replace(/n\d+( , n\d+)+/g, (list, _, at: number) => {
    const around = words.slice(Math.max(0, at - 3), at) + words.slice(at + list.length, at + list.length + 3);
    return /-[->]/.test(around) ? `{${list.replaceAll(',', '')}}` : list.replaceAll(',', '');
  });
  const source = `${directed ? 'di' : ''}graph{${body}}`;
  const misplaced = (offset = 0): Error => {
    const { text, line } = batch[source.slice(0, offset).split(' ').length - 1];
    return messages.error(
      `${quote(text)} cannot stand here in DOT. Correct it, or rewrite the file with "dot -Tcanon".`,
      line,
    );
  };
  const tokenOf: TokenOf = ({ value, location }) => {
    // The parser takes the keyword in `a -- subgraph s { ... }` for a node.
    if (!/^n\d/.test(value)) throw misplaced(location?.start.offset);
    return batch[Number(value.slice(1))];
  };
  try {
    return { statements: dotParser().parse(source, { startRule: 'Graph' }).children, tokenOf };
  } catch (error) {
    const location = (error as { cause?: Pick<LiteralASTNode, 'location'> }).cause?.location;
    throw location
      ? misplaced(location.start.offset)
      : messages.error('a statement is too long. Write one edge in each.', batch[0].line);
  }
}

/** @internal Visits the statements of a graph whose heading has been read. */
export function forEachStatement(
  tokens: Iterable<Token>,
  directed: boolean,
  messages: Messages,
  visit: (statement: ClusterStatementASTNode, tokenOf: TokenOf) => void,
): void {
  let batch: Token[] = [];
  let [depth, isInAttributes, previous, lastLine] = [1, false, '{', 1];
  const flush = (): void => {
    const { statements, tokenOf } = parseBatch(batch, directed, messages);
    for (const statement of statements) visit(statement, tokenOf);
    batch = [];
  };
  for (const token of tokens) {
    const { kind, text, line } = token;
    if (depth === 0)
      throw messages.error('the file goes on after its graph. Keep one graph in each file.', line);
    if (kind === '?') {
      const isOpen = /^("|<|\/\*)/.test(text);
      throw messages.error(
        `${quote(text)} ${isOpen ? 'is never closed. Is the file truncated?' : 'needs quotes in DOT.'}`,
        line,
      );
    }
    if (kind === '[' || kind === ']') isInAttributes = kind === '[';
    if (kind === '{' && ++depth > MAX_NESTING)
      throw messages.error(`braces nest more than ${MAX_NESTING} deep, which is the limit.`, line);
    const startsStatement = kind === NAME && !isInAttributes && /^[x;\]}]$/.test(previous);
    if (depth === 1 && startsStatement && batch.length >= BATCH_TOKENS) flush();

    if (kind === '}' && --depth === 0) flush();
    else if (kind === '[' && previous === ']') batch.pop();
    else if (kind === NAME && batch.at(-2)?.kind === NAME && /^[+:]$/.test(batch[batch.length - 1].kind)) {
      // A plus joins two strings, and a colon names a port.
      if (batch.pop()?.kind === '+') batch[batch.length - 1].text += text;
    } else if (!(isInAttributes && kind === ',') && batch.push(token) > MAX_STATEMENT_TOKENS) {
      throw messages.error(
        `a subgraph has more than ${count(MAX_STATEMENT_TOKENS, 'word')} and signs, which is the limit. Move its edges out of it.`,
        line,
      );
    }
    [previous, lastLine] = [kind, line];
  }
  if (depth > 0) throw messages.error('a "{" is never closed. The file seems to be truncated.', lastLine);
}
