import { type Row, distinct, isMissing } from '../../results/rows';
import { formatSetting } from '../numbers';
import { DASHES, type Look, PALETTE, SYMBOLS, algorithmLook, isBuiltIn } from './theme';

export interface SeriesLook extends Look {
  dash: string;
  /** How many series before this one have its colour. */
  repeat: number;
}

/** Names a row by some of its columns: "grid, L = 500". Text speaks for itself; numbers get their column's name. */
export function nameBy(row: Row, columns: readonly string[]): string {
  return columns
    .filter((column) => !isMissing(row[column]))
    .map((column) => {
      const value: unknown = row[column];
      if (typeof value === 'boolean')
        return value ? column : column === 'asymmetric' ? 'symmetric' : `not ${column}`;
      return typeof value === 'string' ? value : `${column} = ${formatSetting(value)}`;
    })
    .join(', ');
}

/** The algorithm that a series stands for, if it is named after one. */
export function algorithmOf(row: Row, columns: readonly string[]): string | undefined {
  const column = columns.find(
    (name) => typeof row[name] === 'string' && (name === 'algorithm' || isBuiltIn(row[name])),
  );
  if (column === undefined) return undefined;
  return column === 'base' && !isMissing(row.L) ? `${row.base}+ld` : row[column];
}

/** Algorithms get their own looks, and other series the colours left over. Series of one colour differ in shape and dash. */
export function assignLooks(algorithms: readonly (string | undefined)[]): SeriesLook[] {
  const own = algorithms.map((algorithm) => (algorithm === undefined ? undefined : algorithmLook(algorithm)));
  const unused = PALETTE.filter((colour) => !own.some((look) => look?.colour === colour));
  const spare = unused.length > 0 ? unused : PALETTE;
  let others = 0;
  const looks = own.map(
    (look) => look ?? { colour: spare[others % spare.length], symbol: SYMBOLS[others++ % SYMBOLS.length] },
  );
  return looks.map(({ colour, symbol }, index) => {
    const repeat = looks.slice(0, index).filter((earlier) => earlier.colour === colour).length;
    return {
      colour,
      symbol: SYMBOLS[(SYMBOLS.indexOf(symbol) + repeat) % SYMBOLS.length],
      dash: DASHES[repeat % DASHES.length],
      repeat,
    };
  });
}

/** Numbers ascending, and false before true; text in order of first appearance. */
export function orderedValues(rows: readonly Row[], column: string): unknown[] {
  const values = distinct(rows.map((row) => row[column]).filter((value) => !isMissing(value)));
  return values.some((value) => typeof value === 'string') ? values : values.sort((a, b) => a - b);
}
