import { quantile } from '../common/statistics';
import { printable } from '../common/text';
import { formatNumber } from '../results/format-number';

/** The decimals that give a column's smaller values three significant digits, so that its points line up. */
export function columnDecimals(column: string, values: readonly unknown[]): number {
  if (column.includes('Pct')) return 2;
  const sizes = values
    .filter((value) => Number.isFinite(value) && value !== 0)
    .map((value) => Math.abs(value as number));
  if (sizes.every(Number.isInteger)) return 0;
  const wanted = Math.min(6, Math.max(0, 2 - Math.floor(Math.log10(quantile(sizes, 0.25)))));
  // Settings such as 0.1 and 0.25 need no trailing zeros.
  for (let decimals = 1; decimals < wanted; decimals++) {
    if (sizes.every((size) => Number(size.toFixed(decimals)) === size)) return decimals;
  }
  // Among values in the hundreds, 1.5 must not read as 2. What would round to zero is left to `formatFixed`.
  const isBlurred = (size: number): boolean => {
    const rounded = Number(size.toFixed(wanted));
    return rounded > 0 && Math.abs(rounded - size) > 0.05 * size;
  };
  return sizes.some(isBlurred) ? wanted + 1 : wanted;
}

/** At least `decimals`, and as many more as it takes to write different settings differently. */
export function distinguishingDecimals(values: readonly unknown[], decimals: number): number {
  const settings = [...new Set(values.filter(Number.isFinite).map(formatSetting))].map(Number);
  const written = (): Set<string> => new Set(settings.map((setting) => formatFixed(setting, decimals)));
  while (decimals < 10 && written().size < settings.length) decimals++;
  return decimals;
}

/** Fixed decimals, except that only zero is written as zero: a small stretch must not read as none. */
export function formatFixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return formatNumber(value);
  const text = value.toFixed(decimals);
  return Number(text) === 0 && value !== 0 ? formatNumber(Number(value.toPrecision(2))) : text;
}

/** For narrow places: tells the values that are too small for `decimals`, unless the others are hardly larger. */
export function tinyAmong(
  values: readonly unknown[],
  decimals: number,
): { isTiny(value: number): boolean; step: string } {
  const step = (10 ** -decimals).toFixed(decimals);
  const hasOrdinary = values.some((value) => Number(value) >= 10 * Number(step));
  return { step, isTiny: (value) => hasOrdinary && value > 0 && Number(value.toFixed(decimals)) === 0 };
}

/** Any value as one line for a reader. A missing one is a dash. */
export function formatValue(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '–';
  if (typeof value === 'number') return formatNumber(value);
  if (Array.isArray(value)) return value.map(formatValue).join(', ');
  return printable(typeof value === 'object' ? JSON.stringify(value) : String(value));
}

/** A setting as it was given, so that two settings never share a name. */
export function formatSetting(value: unknown): string {
  return typeof value === 'number' && Number.isFinite(value)
    ? String(Number(value.toPrecision(10)))
    : formatValue(value);
}
