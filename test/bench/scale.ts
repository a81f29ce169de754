// Whole evaluations through the command, each in a process of its own: wall time and peak memory.
import { spawnSync } from 'node:child_process';
import { builtFile } from '../../lib/common/paths';
import { loadNetwork } from '../../lib/network/load';
import { findPeers } from './peers';
import { median } from './race';
import { figure, printTable, verdict } from './report';

const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

function evaluate(network, ...flags) {
  const words = ['eval', network, '--algorithm', 'bfs-pass', '--weights', 'discrete', '--json', ...flags];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_PEAK, builtFile('cli/main.js'), ...words],
    {
      encoding: 'utf8',
    },
  );
  if (status !== 0) throw new Error(stderr);
  const seconds = (performance.now() - start) / 1000;
  return {
    row: JSON.parse(stdout)[0],
    seconds,
    megabytes: (1024 * Number(/peak (\d+)/.exec(stderr)[1])) / 1e6,
  };
}

async function againstBoost() {
  const [boost] = findPeers(['Boost Graph']);
  if (!boost) return;
  const rows = [];
  for (const weights of ['normal', 'discrete']) {
    const graph = loadNetwork('grid:120', { weights });
    const peer = boost.open(graph);
    const [ours, theirs] = [[], []];
    for (let round = 0; round < 3; round++) {
      ours.push(evaluate('grid:120', '--weights', weights).seconds);
      theirs.push(((await peer.time([...Array(graph.nodes).keys()])) * graph.nodes) / 1e6);
    }
    peer.close();
    const ratio = median(ours) / median(theirs);
    rows.push([
      weights,
      figure(median(ours)),
      figure(median(theirs)),
      ratio.toFixed(2),
      verdict(ratio <= 0.5),
    ]);
  }
  const header = ['weights', 'whole eval (s)', "Boost's n searches (s)", 'ratio', 'at most 0.5'];
  printTable('bfs-pass on grid:120', header, rows);
}

function growth() {
  const runs = [
    ...[63, 112, 200].map((side) => [`grid:${side}`]),
    ...[5000, 16000, 50000].map((hosts) => [`dual-homed:${hosts}`]),
    ...[18, 28, 40].map((k) => [`fat-tree:${k}`]),
    ['fat-tree:100', '--sample', '1000'],
  ];
  const rows = runs.map((words) => {
    const { row, seconds, megabytes } = evaluate(...words);
    const interval =
      row.sampled && !row.sampleNeeded
        ? ` (${figure(row.stretchAvgLowPct)} to ${figure(row.stretchAvgHighPct)})`
        : '';
    const isMet = seconds <= 120 && megabytes <= 2000;
    return [
      words.join(' '),
      ...[row.nodes, seconds, megabytes].map(figure),
      figure(row.stretchAvgPct) + interval,
      verdict(isMet),
    ];
  });
  const header = ['network', 'nodes', 'seconds', 'peak MB', 'average stretch (%)', '2 minutes and 2 GB'];
  printTable('bfs-pass with discrete weights', header, rows);
}

againstBoost().then(growth);
