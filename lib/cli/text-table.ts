import { printable } from '../common/text';

/** Four significant digits, but never fewer than the whole part. A missing value is a dash. */
export function formatValue(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '-';
  if (typeof value !== 'number') return printable(String(value));
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential(2);
  return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

/** Rows as aligned columns. `headings` picks and names them: `{ stretchAvgPct: 'avg %' }`. The default is all. */
export function textTable(rows: readonly object[], headings?: Record<string, string>): string {
  const keys = headings ? Object.keys(headings) : [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const columns = keys.map((key) => {
    const values = rows.map((row) => (row as Record<string, unknown>)[key]);
    const cells = [headings?.[key] ?? key, ...values.map(formatValue)];
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    const isText = values.some((value) => typeof value === 'string');
    cells.splice(1, 0, '-'.repeat(width));
    return cells.map((cell) => (isText ? cell.padEnd(width) : cell.padStart(width)));
  });
  const line = (index: number): string => columns.map((cells) => cells[index]).join('  ');
  return Array.from({ length: rows.length + 2 }, (_, index) => line(index).trimEnd()).join('\n');
}
