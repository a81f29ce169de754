import { InputError } from '../common/errors';
import type { AlgorithmFamily } from './method';

function unavailable(usage: string): AlgorithmFamily {
  return {
    usage,
    parse() {
      throw new InputError(`${usage} is not built yet.`);
    },
  };
}

export const clustered: AlgorithmFamily = unavailable('clustered:C');
export const clusteredTransit: AlgorithmFamily = unavailable('clustered-transit:C');
