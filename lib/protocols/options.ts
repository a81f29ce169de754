import { checkAboveZero, checkNumber, quote } from '../common/checks';
import { InputError } from '../common/errors';

/** Checks a range `[least, most]` of positive numbers, and gives the map from [0, 1) onto it. */
export function uniformOver(what: string, range: readonly [number, number]): (draw: number) => number {
  if (!Array.isArray(range) || range.length !== 2) {
    throw new InputError(`${what} must be a range such as [0.5, 1.5], not ${quote(range)}.`);
  }
  const least = checkAboveZero(`The lower end of ${what}`, range[0]);
  const most = checkNumber(`The upper end of ${what}`, range[1], least);
  return (draw) => least + draw * (most - least);
}

/** The distance that a protocol takes for "unreachable". */
export function checkInfinity(infinity = Infinity): number {
  return infinity === Infinity ? infinity : checkAboveZero('infinity', infinity);
}
