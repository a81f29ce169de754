import { type Command, Option } from 'commander';

/** Gives the action's flags a `timing`, which stays undefined unless the user sets it. */
export function addTimingFlag(command: Command): Command {
  const help = 'careful waits up to 10 s on each network for a steady machine (default: quick)';
  return command.addOption(new Option('--timing <mode>', help).choices(['quick', 'careful']));
}
