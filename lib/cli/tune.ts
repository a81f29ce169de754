import type { Command } from 'commander';
import { printable } from '../common/text';
import type { StretchMetric } from '../tuning/budget';
import type { Tuning } from '../tuning/result';
import {
  addAlgorithmFlag,
  addNetworkFlags,
  addWorkersFlag,
  examples,
  networkOptions,
  parseNumber,
} from './flags';
import { notice, withTerminal } from './terminal';
import { textTable } from './text-table';

interface Flags {
  algorithm: string;
  maxStretch?: number;
  maxMicros?: number;
  minSpeedup?: number;
  metric?: StretchMetric;
  freshSeeds?: number;
  caps?: number[];
  workers?: number;
  json?: boolean;
}

function report({ parameter, curve, notes }: Tuning): string {
  const rows = curve.map((row) => ({
    ...row,
    verdict: row.picked ? 'pick' : row.meetsBudget ? 'meets budget' : '',
  }));
  const table = textTable(rows, {
    [parameter]: parameter,
    stretchAvgPct: 'avg %',
    stretchP90Pct: 'p90 %',
    stretchMaxPct: 'max %',
    loops: 'loops',
    prepareMicros: 'prepare µs',
    tableMicros: 'table µs',
    speedup: 'speed-up',
    verdict: 'verdict',
  });
  return [table, '', ...notes.map(printable)].join('\n');
}

async function tune(network: string, flags: Flags): Promise<void> {
  const { runTuning } = await import('../tuning/tune.js');
  const { maxStretch: maxStretchPct, maxMicros, minSpeedup, metric, freshSeeds, caps } = flags;
  const options = {
    maxStretchPct,
    maxMicros,
    minSpeedup,
    metric,
    freshSeeds,
    caps,
    ...networkOptions(flags),
  };
  const tuning = await withTerminal(flags, (job) =>
    runTuning(network, flags.algorithm, { ...options, ...job }),
  );
  if (!flags.json) return console.log(report(tuning));
  const { row, parameter, value, feasible, trivial, exactWins, safeValue, validation, notes } = tuning;
  for (const note of notes) notice(note);
  const checks = {
    freshSeeds: validation.length,
    freshSeedsMet: validation.filter(({ meetsBudget }) => meetsBudget).length,
    safeValue,
  };
  console.log(JSON.stringify({ ...row, parameter, value, feasible, trivial, exactWins, ...checks }, null, 2));
}

export function addTuneCommand(program: Command): void {
  const command = program
    .command('tune')
    .summary('choose the bound L or the cluster cap C for a budget')
    .description(
      'Find the smallest L, or the fastest C, within a stretch budget, or the least stretch within a time budget. ' +
        'The pick is checked on fresh seeds and against exact.',
    );
  addAlgorithmFlag(command, 'bfs-pass+ld, bfs-dag+ld, any BASE+ld, clustered or clustered-transit')
    .option('--max-stretch <pct>', 'the most stretch to accept, in percent', parseNumber)
    .option(
      '--max-micros <time>',
      'or the most microseconds for one router, preparation included',
      parseNumber,
    )
    .option('--min-speedup <ratio>', 'or the least speed-up over dijkstra', parseNumber)
    .option('--metric <name>', 'which stretch counts: avg (the default), p90 or max')
    .option('--fresh-seeds <n>', 'seeds to validate the pick on (default: 5)', parseNumber)
    .option('--caps <list>', 'try only these values of C, such as 4,16,64', (text) =>
      text.split(',').map((word) => parseNumber(word.trim())),
    )
    .option('--json', "print the pick's row as one JSON object");
  addWorkersFlag(addNetworkFlags(command))
    .addHelpText(
      'after',
      examples(
        'routelab tune grid:30 --weights discrete --algorithm bfs-pass+ld --max-stretch 1',
        'routelab tune fat-tree:12 --weights discrete --algorithm bfs-dag+ld --min-speedup 2 --metric p90',
        'routelab tune grid:30 --algorithm clustered --max-stretch 20 --json',
      ),
    )
    .action(tune);
}
