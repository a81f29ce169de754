import type { Draft } from './draft';
import { WHITESPACE, forEachRow } from './fields';
import type { Format } from './format';
import { unguardFormula } from './formula';
import { findLayout } from './layout';
import { LinkTable } from './table';

/** The third field of NetworkX's `write_edgelist`: `{'weight': 3, 'colour': 'red'}`. */
function readDictionary(draft: Draft, dictionary: string, line: number): void {
  if (!dictionary.trimEnd().endsWith('}'))
    throw draft.origin.error('a "{" is never closed. Is the file truncated?', line);
  for (const [, name, text, value] of dictionary.matchAll(
    /[{,] ?'([^']*)': (?:'([^']*)'|(?:np\.\w+\()?([^,})]*))/g,
  )) {
    draft.linkAttributes.set(name, draft.tails.length - 1, text ?? value);
  }
}

/** One link a row, separated by commas, semicolons, tabs, bars or spaces. */
export const edgeList: Format = {
  title: 'edge list',
  recognises: () => true,
  read(text, draft) {
    const { delimiter, names, headerLine, firstLine } = findLayout(text, draft);
    draft.suggestsDecimalComma = delimiter === ';';
    const table = new LinkTable(draft, names, headerLine);
    const repeatsHeader = (fields: string[]): boolean =>
      headerLine !== undefined && names.every((name, column) => name === fields[column]);
    forEachRow(text, firstLine, delimiter, draft.origin, (fields, line) => {
      if (repeatsHeader(fields)) return;
      const dictionary =
        delimiter === WHITESPACE && fields[2]?.[0] === '{' ? fields.splice(2).join(' ') : undefined;
      for (let column = 0; column < fields.length; column++) fields[column] = unguardFormula(fields[column]);
      table.addRow(fields, line);
      if (dictionary) readDictionary(draft, dictionary, line);
    });
    if (headerLine === undefined) table.adoptThirdColumn();
  },
};
