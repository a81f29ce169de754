import { checkInteger, quote } from '../common/checks';
import { InputError } from '../common/errors';
import { type Algorithm, algorithmName } from '../routing/algorithm';
import { describeAlgorithm, withParameters } from '../routing/algorithm-name';

export type Parameter = 'C' | 'L';

/** Values for the parameters that are being tuned. */
export interface Setting {
  C?: number;
  L?: number;
}

/** An algorithm with C, L or both left open. */
export interface Tunable {
  readonly algorithm: Algorithm;
  readonly parameters: readonly Parameter[];
  /** The caps to try, in place of a search. */
  readonly caps?: readonly number[];
  /** Any one setting of it, for checks that need a whole algorithm. */
  readonly example: Algorithm;
}

/** `C = 16 and L = 500`, which also serves as a key. */
export function settingName({ C, L }: Setting): string {
  return [C !== undefined && `C = ${C}`, L !== undefined && `L = ${L}`].filter(Boolean).join(' and ');
}

/** Whether the setting switches its technique off. With a cap, that is the clustering. */
export function isTrivial({ C, L }: Setting, nodes: number): boolean {
  return C === undefined ? L === 0 : C === 1 || C >= nodes;
}

function checkCaps(caps: unknown): number[] {
  if (!Array.isArray(caps) || caps.length === 0)
    throw new InputError(`"caps" is a list of cluster caps, such as [4, 16, 64], not ${quote(caps)}.`);
  return [...new Set(caps.map((cap) => checkInteger('A cluster cap C', cap, 1)))];
}

/** Finds the open parameters of `bfs-dag+ld`, `clustered` or the like. A user's own algorithm is a base for L. */
export function parseTunable(algorithm: Algorithm, caps: unknown): Tunable {
  const { cap, bound } = describeAlgorithm(algorithm);
  const [tunesCap, tunesBound] = [cap === 'open', bound === 'open' || typeof algorithm !== 'string'];
  const example = withParameters(algorithm, { C: tunesCap ? 2 : undefined, L: tunesBound ? 0 : undefined });
  algorithmName(example);
  if (!tunesCap && !tunesBound) {
    throw new InputError(
      `${quote(algorithm)} leaves nothing to tune. For L, end the name in +ld, as in bfs-dag+ld. For C, write clustered or clustered-transit.`,
    );
  }
  if (caps !== undefined && !tunesCap)
    throw new InputError('"caps" lists values of C, but this algorithm is tuned for L. Leave it out.');
  const parameters: Parameter[] = tunesCap && tunesBound ? ['C', 'L'] : [tunesCap ? 'C' : 'L'];
  return { algorithm, parameters, example, caps: caps === undefined ? undefined : checkCaps(caps) };
}
