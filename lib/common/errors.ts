/** A mistake in what the user gave us. The command prints its message alone and exits with status 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
