import { extname } from 'node:path';
import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';

/** The format that a file's ending asks for. */
export function formatOf<T>(file: string, formats: Readonly<Record<string, T>>): T {
  const format = typeof file === 'string' ? formats[extname(file).toLowerCase()] : undefined;
  if (format) return format;
  throw new InputError(
    `The file's name must end in one of ${Object.keys(formats).join(', ')}, which ${quote(file)} does not.`,
  );
}
