import type { Command } from 'commander';
import { printable } from '../common/text';
import type { Trace } from '../evaluate/result';
import type { Graph } from '../graph/graph';
import { formatValue } from '../present/numbers';
import { addAlgorithmFlag, addNetworkFlags, examples, networkOptions } from './flags';
import { notice, printData } from './terminal';

interface TraceFlags {
  algorithm: string;
  json?: boolean;
}

function verdict(graph: Graph, { outcome, path, stretchPct }: Trace): string {
  const last = printable(graph.label(path[path.length - 1]));
  if (outcome === 'unreachable') return 'Unreachable: the network has no such path.';
  if (outcome === 'loop') return `Loop: the packet comes back to ${last}.`;
  if (outcome === 'dropped') return `Dropped: ${last} has no entry for the destination.`;
  return stretchPct === null ? 'Delivered.' : `Delivered, with a stretch of ${formatValue(stretchPct)} %.`;
}

async function trace(network: string, from: string, to: string, flags: TraceFlags): Promise<void> {
  const { algorithmName } = await import('../routing/algorithm.js');
  const { loadNetwork } = await import('../network/load.js');
  const { tracePacket } = await import('../evaluate/trace.js');
  const algorithm = algorithmName(flags.algorithm);
  const graph = loadNetwork(network, { ...networkOptions(flags), onNotice: notice });
  const found = tracePacket(graph, algorithm, from, to);
  const [path, shortestPath] = [found.path, found.shortestPath].map((nodes) =>
    nodes.map((node) => graph.label(node)),
  );
  const line = (name: string, labels: string[], length: number): string =>
    `${name.padEnd(Math.max(algorithm.length, 8))}  ${printable(labels.join(' -> '))}  (length ${Number(length.toPrecision(8))})`;

  if (flags.json) {
    printData(JSON.stringify({ network, algorithm, from, to, ...found, path, shortestPath }, null, 2));
  } else {
    if (found.outcome !== 'unreachable') {
      console.log(line(algorithm, path, found.length));
      console.log(line('shortest', shortestPath, found.shortestLength));
    }
    console.log(verdict(graph, found));
  }
  if (found.outcome === 'loop') notice(`${algorithm} loops from ${from} to ${to}.`);
}

export function addTraceCommand(program: Command): void {
  const command = program
    .command('trace')
    .summary('follow one packet from node to node')
    .description(
      "Follow a packet through the routers' own tables, and print its way beside a shortest path.",
    );
  addAlgorithmFlag(command).option('--json', 'print one object');
  addNetworkFlags(command)
    .argument('<from>', "the source's label, or its number where nodes have no labels")
    .argument('<to>', "the destination's")
    .addHelpText(
      'after',
      examples(
        'routelab trace grid:10 0 99 --weights discrete --algorithm bfs-dag',
        'routelab trace backbone.csv Oslo "Den Haag" --algorithm bfs-pass',
      ),
    )
    .action(trace);
}
