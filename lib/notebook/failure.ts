import { format, inspect } from 'node:util';
import type { Failure } from './document';

/** Frames of Node and of the kernel say nothing about the user's code. */
const INTERNAL_FRAME = /^\s+at .*(\bnode:|[\\/]tslab[\\/]dist[\\/]|[\\/]notebook[\\/]kernel\.js|evalmachine)/;

export function plainFailure(ename: string, evalue: string): Failure {
  return { ename, evalue, traceback: `${ename}: ${evalue}`.split('\n') };
}

function describeThrown(thrown: unknown): Failure {
  if (!(thrown instanceof Error)) return plainFailure('Error', inspect(thrown));
  if (/^(Interrupted asynchronously|Script execution was interrupted)/.test(thrown.message)) {
    return plainFailure('Interrupted', 'The cell was stopped.');
  }
  const failure = plainFailure(thrown.name, thrown.message);
  if (thrown.name === 'InputError') return failure;
  const frames = (thrown.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line));
  failure.traceback.push(...frames.filter((line) => !INTERNAL_FRAME.test(line)));
  return failure;
}

/** From what tslab hands to `console.error`: one thrown value, or a format and its parts for each diagnostic. */
export function describeFailure(reports: unknown[][]): Failure {
  if (reports[0].length === 1) return describeThrown(reports[0][0]);
  return plainFailure('TypeScript error', reports.map((parts) => format(...parts)).join('\n'));
}
