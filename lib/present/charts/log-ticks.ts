// Plotly would write powers of ten in a larger type, and label the steps between them with one digit.
import { formatSetting } from '../numbers';
import type { Attributes } from './chart';

const LADDERS = [
  [1, 3],
  [1, 2, 5],
  [1, 2, 3, 5],
  [1, 1.5, 2, 3, 5, 7],
];

const series = (first: number, last: number, step = 1): number[] =>
  Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, index) => first + index * step);

/** As many as fit: each power of ten, or steps between them when the range is short. */
function tickValues(low: number, high: number, isNarrow: boolean): number[] {
  const decades = Math.log10(high / low);
  if (decades > 0 && decades < (isNarrow ? 0.35 : 0.25)) {
    const power = 10 ** Math.floor(Math.log10((high - low) / 4));
    const step = power * [1, 2, 5, 10].find((digit) => digit * power >= (high - low) / 4)!;
    return series(Math.floor(low / step) - 1, Math.ceil(high / step) + 1)
      .map((count) => Number(formatSetting(count * step)))
      .filter((value) => value > 0);
  }
  const digits = decades > 2.2 ? [1] : LADDERS[(decades > 0.9 ? 1 : 3) - (isNarrow ? 1 : 0)];
  const powers = series(
    Math.floor(Math.log10(low)) - 1,
    Math.ceil(Math.log10(high)) + 1,
    Math.ceil(decades / 8) || 1,
  );
  return powers.flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)));
}

function asPower(value: number): string {
  const [digits, power] = value.toExponential().split('e');
  return `${digits === '1' ? '' : `${digits}×`}10<sup>${String(Number(power)).replace('-', '−')}</sup>`;
}

function asDuration(seconds: number): string {
  const [factor, unit] = seconds < 1e-3 ? [1e6, 'µs'] : seconds < 1 ? [1e3, 'ms'] : [1, 's'];
  return `${formatSetting(seconds * factor)} ${unit}`;
}

/** The ticks of a log axis. With `isSeconds` each has a unit of its own: 100 µs, 1 ms, 10 ms. */
export function logTicks(low: number, high: number, isNarrow: boolean, isSeconds: boolean): Attributes {
  if (!(low <= high)) return {};
  const isPlain = low >= 1e-3 && high < 1e5 && high / low <= (isNarrow ? 1e3 : 1e5);
  const tickvals = tickValues(low, high, isNarrow);
  return { tickvals, ticktext: tickvals.map(isSeconds ? asDuration : isPlain ? formatSetting : asPower) };
}
