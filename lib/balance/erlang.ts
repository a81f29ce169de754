import { checkInteger, checkNumber } from '../common/checks';

/** The share of Poisson traffic that one link loses, for a load in erlangs: `erlangB(2, 2)` is 0.4. */
export function erlangB(load: number, channels: number): number {
  checkNumber('The load', load, 0);
  checkInteger('The number of channels', channels, 0, 1_000_000);
  let loss = 1;
  for (let channel = 1; channel <= channels; channel++) loss = (load * loss) / (channel + load * loss);
  return loss;
}
