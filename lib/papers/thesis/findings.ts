// What a replay shows, in Markdown. Every claim is computed from the rows.
import { busyMachineNote } from '../../evaluate/timing/compare-times';
import type { ThesisRow } from './replay';

export interface ThesisFindings {
  /** How many of the printed stretch cells were met. */
  agreement: string;
  /** Where an approximation is still faster than `exact`. */
  payoff: string;
}

const APPROXIMATIONS = ['bfs-dag', 'bfs-pass', 'bfs-pass+ld'];

const tableOf = ({ topology, weights }: ThesisRow): string => `${topology} with ${weights} weights`;
const networkOf = ({ network, weights }: ThesisRow): string => `${network} ${weights}`;
const countNetworks = (rows: readonly ThesisRow[]): number => new Set(rows.map(networkOf)).size;

function range(values: readonly number[]): string {
  return [...new Set([Math.min(...values), Math.max(...values)].map((end) => end.toFixed(1)))].join(' to ');
}

function stretchWords(rows: readonly ThesisRow[]): string {
  const most = Math.max(...rows.map((row) => row.stretchAvgPct ?? 0));
  if (most === 0) return 'no stretch';
  return `${most < 0.01 ? 'under 0.01' : `up to ${most.toFixed(2)}`} % average stretch`;
}

function agreement(all: readonly ThesisRow[]): string {
  const stated = all.filter((row) => !row.isOtherL);
  const verdicts = stated.flatMap((row) => [row.avgAgrees, row.medianAgrees]).filter((each) => each !== null);
  const misses = verdicts.filter((agrees) => !agrees).length;
  const rematched = stated.filter(
    (row) =>
      row.L !== null &&
      row.avgAgrees === false &&
      all.some((other) => other.isOtherL && other.avgAgrees && networkOf(other) === networkOf(row)),
  ).length;
  const lost = all.reduce((sum, row) => sum + row.loops + row.dropped, 0);
  return [
    `**${verdicts.length - misses} of the ${verdicts.length} printed stretch cells agree.**`,
    misses > 0 &&
      (rematched === misses
        ? `The ${misses === 1 ? 'other one agrees' : `other ${misses} agree`} at a different bound from the stated one.`
        : `Of the rest, a different bound from the stated one explains ${rematched}, and leaves ${misses - rematched} unexplained.`),
    lost === 0 ? 'No packet looped or was dropped.' : `Packets that looped or were dropped: ${lost}.`,
    busyMachineNote(stated),
  ]
    .filter(Boolean)
    .join(' ');
}

function record(family: string, rows: readonly ThesisRow[]): string {
  const [faster, level, slower] = ['faster', 'level', 'slower'].map((verdict) =>
    rows.filter((row) => row.family === family && row.againstExact === verdict),
  );
  const wins = [...new Set(faster.map(tableOf))].map((table) => {
    const won = faster.filter((row) => tableOf(row) === table);
    const sizes = won.map((row) => row.size).join(', ');
    return `\n  - ${table} (${sizes}): ${range(won.map((row) => row.speedupOverExact))} times as fast, with ${stretchWords(won)}`;
  });
  const counts = `slower than \`exact\` on ${slower.length}, level on ${level.length} and faster on ${faster.length}`;
  return `- \`${family}\` is ${counts}${wins.length > 0 ? ':' : '.'}${wins.join('')}`;
}

function payoff(rows: readonly ThesisRow[]): string {
  const exact = rows.filter((row) => row.family === 'exact');
  const winners = rows.filter((row) => APPROXIMATIONS.includes(row.family) && row.againstExact === 'faster');
  const [paying, networks] = [countNetworks(winners), countNetworks(exact)];
  const best = Math.max(...winners.map((row) => row.speedupOverExact)).toFixed(1);
  const conclusion =
    paying === 0
      ? '**On this machine, approximation pays on none of these networks.**'
      : `**On this machine, approximation still saves time on ${paying} of the ${networks} networks, by a factor of at most ${best}.**` +
        (paying < networks ? ' On the rest, none is clearly faster than `exact`.' : '');
  return [
    `\`exact\` is ${range(exact.map((row) => row.speedup))} times as fast as the model, with ${stretchWords(exact)}. Of the ${networks} networks:`,
    APPROXIMATIONS.map((family) => record(family, rows)).join('\n'),
    conclusion,
    busyMachineNote(rows),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function describeReplay(rows: readonly ThesisRow[]): ThesisFindings {
  return { agreement: agreement(rows), payoff: payoff(rows.filter((row) => !row.isOtherL)) };
}
