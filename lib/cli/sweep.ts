import type { Command } from 'commander';

// To be built from ./flags, ./terminal and ./text-table; see ./run for the shape of a command.
export function addSweepCommand(program: Command): void {
  program.command('sweep');
}
