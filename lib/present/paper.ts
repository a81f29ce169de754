// The page of a two-column paper, on which figures and tables must fit.
import { checkChoice } from '../common/checks';

export const COLUMN_MILLIMETRES = { single: 88, double: 180 };

/** One column of a paper, or both. */
export type PaperWidth = keyof typeof COLUMN_MILLIMETRES;

export function checkPaperWidth(width: unknown): PaperWidth {
  return checkChoice('width', width, ['single', 'double']);
}

/** The starred float spans both columns, and is the plain one in a document that has only one. */
export function latexFloat(kind: 'figure' | 'table', isWide: boolean, lines: readonly string[]): string {
  const name = isWide ? `${kind}*` : kind;
  return [`\\begin{${name}}`, '\\centering', ...lines, `\\end{${name}}`].join('\n');
}
