import { inspect, types } from 'node:util';
import { type Failure, plainFailure } from '../document';
import { VARIABLE_PREFIX } from './variables';

/** Frames of Node and of the kernel say nothing about the user's code, and a cell's lines are not its source's. */
const INTERNAL_FRAME = /\bnode:|[\\/]dist[\\/]notebook[\\/]|evalmachine/;

export function describeThrown(thrown: unknown): Failure {
  if (!(thrown instanceof Error || types.isNativeError(thrown)))
    return plainFailure('Error', inspect(thrown));
  const failure = plainFailure(String(thrown.name), String(thrown.message).replaceAll(VARIABLE_PREFIX, ''));
  if (['InputError', 'Interrupted', 'TypeScript error'].includes(thrown.name)) return failure;
  const lines = String(thrown.stack).split('\n');
  failure.traceback.push(...lines.filter((line) => /^\s+at /.test(line) && !INTERNAL_FRAME.test(line)));
  return failure;
}
