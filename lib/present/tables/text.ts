import { type Column, type Table, flatLabel } from './table';

/** Pads each column to one width, numbers to the right. */
export function alignColumns(lines: readonly string[][], columns: readonly Column[]): string[][] {
  const widths = columns.map((_, index) =>
    lines.reduce((width, line) => Math.max(width, line[index].length), 3),
  );
  return lines.map((line) =>
    line.map((text, index) => text[columns[index].isNumeric ? 'padStart' : 'padEnd'](widths[index])),
  );
}

export function textTable({ caption, columns, rows, notes }: Table): string {
  const lines = [
    columns.map(flatLabel),
    ...rows.map(({ cells }) => cells.map(({ text, signs }) => text + signs)),
  ];
  const body = alignColumns(lines, columns).map((line) => line.join('  ').trimEnd());
  // Control characters in a label would be commands to a terminal.
  return [...(caption ? [caption] : []), ...body, ...notes]
    .map((line) => line.replace(/\p{Cc}/gu, ' '))
    .join('\n');
}
