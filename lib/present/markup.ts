// Labels that opt in to markup. They are written in LaTeX, of which other outputs read a small part.
import { quote } from '../common/checks';
import { InputError } from '../common/errors';
import { formatValue } from './numbers';

/** Symbols that pdflatex knows only by a command of its mathematics. */
export const MATH_SYMBOLS = new Map(
  [
    'αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau',
    'φphi χchi ψpsi ωomega ΔDelta ΘTheta ΛLambda ΣSigma ΦPhi ΩOmega',
    '†dagger ‡ddagger ×times ±pm ∞infty ≤le ≤leq ≥ge ≥geq ≈approx ≠ne →to ·cdot',
  ]
    .flatMap((line) => line.split(' '))
    .map((entry) => [entry.slice(1), entry[0]] as const),
);

/** Text with the HTML tags, outermost first, that give it its style. */
export interface Run {
  text: string;
  tags: readonly string[];
}

const STYLES = new Map([
  ['\\emph', 'i'],
  ['\\textit', 'i'],
  ['\\textbf', 'b'],
  ['\\textsubscript', 'sub'],
  ['\\textsuperscript', 'sup'],
]);
const UPRIGHT = ['\\mathrm', '\\text', '\\textrm', '\\texttt'];
const WORDS = new Map([
  ...['log', 'ln', 'max', 'min'].map((name) => [`\\${name}`, name] as const),
  ...['~', '\\,', '\\;', '\\ ', '\\\\'].map((space) => [space, ' '] as const),
  ['\\sqrt', '√'],
  ['\\dots', '…'],
  ['--', '–'],
  ['---', '—'],
]);

/** A value that was put into the template is one token, so nothing in it is read as markup. */
type Token = string | { value: string };

function parse(tokens: readonly Token[]): Run[] {
  const runs: Run[] = [];
  let at = 0;
  function readUntil(end: string | undefined, tags: readonly string[], isMath: boolean): void {
    while (at < tokens.length && tokens[at] !== end) readOne(tags, isMath);
    if (tokens[at++] !== end) throw new InputError(`A tex label lacks its closing ${end}.`);
  }
  function readOne(tags: readonly string[], isMath: boolean): void {
    const token = tokens[at++] ?? '';
    const add = (text: string, style = tags): void => void runs.push({ text, tags: style });
    if (typeof token !== 'string') return add(token.value);
    if (token === '{') return readUntil('}', tags, isMath);
    if (token === '$') return readUntil('$', tags, true);
    if (['}', '%', '&', '#'].includes(token))
      throw new InputError(`In a tex label, write ${token} as \\${token}.`);
    if (isMath && (token === '_' || token === '^'))
      return readOne([...tags, token === '_' ? 'sub' : 'sup'], true);
    if (STYLES.has(token)) return readOne([...tags, STYLES.get(token)!], false);
    if (UPRIGHT.includes(token)) return readOne(tags, false);
    if (token === '\\cite') {
      add('[');
      readOne(tags, false);
      return add(']');
    }
    if (WORDS.has(token)) return add(WORDS.get(token)!);
    // Another command is LaTeX's affair, and its argument is shown as it is.
    if (/^\\[a-z]/i.test(token))
      return add(MATH_SYMBOLS.get(token.slice(1)) ?? (tokens[at] === '{' ? '' : token));
    add(token.replace(/^\\/, ''), isMath && /^[a-z]$/i.test(token) ? [...tags, 'i'] : tags);
  }
  readUntil(undefined, [], false);
  return runs.reduce<Run[]>((joined, run) => {
    const last = joined.at(-1);
    if (last && last.tags.join() === run.tags.join()) last.text += run.text;
    else joined.push(run);
    return joined;
  }, []);
}

/** Text with markup, as `tex` makes it. As a string it is the text alone. */
export class Markup {
  // Without it, any value would have this type.
  declare private readonly isMarkup: true;
  /** @internal */
  readonly runs: readonly Run[];

  /** @internal */
  constructor(
    /** @internal */
    readonly parts: readonly string[],
    /** @internal */
    readonly values: readonly string[],
  ) {
    this.runs = parse(
      parts.flatMap((part, index): Token[] => [
        ...(part.match(/\\[a-z]+|\\[^]|-{2,3}|[^]/giu) ?? []),
        ...(index < values.length ? [{ value: values[index] }] : []),
      ]),
    );
  }

  toString(): string {
    return this.runs.map(({ text }) => text).join('');
  }
}

/** A value put into a template, as plain text. */
export const textOf = (value: unknown): string =>
  value instanceof Markup ? String(value) : formatValue(value);

/** A title, caption or heading. A string is shown as it is. */
export type Label = string | Markup;

/**
 * A label with markup, written in LaTeX. A LaTeX file gets it as it is. Charts, pages and Markdown show
 * its italics, bold, subscripts, superscripts and Greek letters. Values put into it stay text.
 *
 * @example
 * const xLabel = tex`Bound $L_{\max}$`;
 * const caption = tex`Stretch against $L$, after~\cite{anoprenko}`;
 */
export function tex(parts: TemplateStringsArray, ...values: unknown[]): Markup {
  if (Array.isArray(parts?.raw)) return new Markup(parts.raw, values.map(textOf));
  throw new InputError(`tex is a template tag: write tex\`Bound $L$\`, not tex(${quote(parts)}).`);
}
