import { InputError } from '../common/errors';

const BAD_PLACE = ['EACCES', 'EEXIST', 'EISDIR', 'ENOENT', 'ENOTDIR', 'EPERM', 'EROFS'];

/** Runs `write`, and words a failure that lies in the user's choice of folder. */
export function writingTo<T>(folder: string, remedy: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (!BAD_PLACE.includes(code)) throw error;
    throw new InputError(`Cannot write to the folder ${folder} (${message}). ${remedy}`);
  }
}
