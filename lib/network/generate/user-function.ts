import { checkKeys, quote } from '../../common/checks';
import { InputError } from '../../common/errors';

/** What a user's topology and a user's weight law have in common. */
export interface Named {
  /** The name in result rows. */
  name: string;
  /** Lets a sweep store its results. Change it to have them measured again. */
  version?: string | number;
}

/** A function that is written in place takes the name of its key, which says nothing about it. */
const KEYS = ['', 'topology', 'topologies', 'weights'];

export const nameOfFunction = ({ name }: { name: string }): string => (KEYS.includes(name) ? 'custom' : name);

/** Checks `{ name, FIELD, version }`. A built-in name is refused, since rows would not tell the two apart. */
export function checkNamed<Part extends Named>(
  what: string,
  part: Part,
  [field, ...others]: readonly (keyof Part & string)[],
  builtIn: readonly string[],
): Part {
  if (typeof part?.[field] !== 'function' || typeof part.name !== 'string' || part.name === '') {
    throw new InputError(`Your own ${what} is a function or { name, ${field} }, not ${quote(part)}.`);
  }
  checkKeys(`${what} field`, part, ['name', field, ...others, 'version']);
  if (!builtIn.includes(part.name)) return part;
  throw new InputError(
    `${quote(part.name)} is the name of a built-in ${what}. Rename your function, or pass it as { name, ${field} }.`,
  );
}
