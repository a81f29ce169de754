// What a replay shows, in Markdown. Every claim is computed from the rows.
import { busyMachineNote } from '../../evaluate/timing/compare-times';
import { distinct, groupBy } from '../../results/rows';
import { SPEEDUP_FACTOR, canTell } from './printed';
import type { ThesisRow } from './rows';

/** What a replay shows. Each field is Markdown. */
export interface ThesisFindings {
  /** How many of the printed stretch cells were met, led by those that are not zero. */
  agreement: string;
  /** How many of the printed speed-ups the textbook algorithms meet. */
  times: string;
  /** One sentence on whether approximation still saves time. `payoff` has the details. */
  conclusion: string;
  /** Where an approximation is still faster than `exact`. */
  payoff: string;
  /** Which figures came from the store. */
  reuse: string;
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

const sentences = (...parts: (string | false)[]): string => parts.filter(Boolean).join(' ');

function agreement(all: readonly ThesisRow[]): string {
  const cells = all
    .filter((row) => !row.isOtherL)
    .flatMap((row) => [
      { row, agrees: row.avgAgrees, isTelling: canTell(row.printedAvgPct) },
      { row, agrees: row.medianAgrees, isTelling: canTell(row.printedMedianPct) },
    ])
    .filter(({ agrees }) => agrees !== null);
  const [telling, zeros] = [true, false].map((kind) => cells.filter(({ isTelling }) => isTelling === kind));
  const misses = telling.filter(({ agrees }) => !agrees);
  const rematched = misses.filter(
    ({ row }) =>
      row.L !== null &&
      all.some((other) => other.isOtherL && other.avgAgrees && networkOf(other) === networkOf(row)),
  ).length;
  const lost = all.reduce((sum, row) => sum + row.loops + row.dropped, 0);
  return sentences(
    telling.length === 0
      ? '**These tables print no stretch that could tell one algorithm from another.**'
      : `**${telling.length - misses.length} of the ${telling.length} printed stretch cells that can tell agree.**`,
    misses.length > 0 &&
      (rematched === misses.length
        ? `The ${rematched === 1 ? 'other one agrees' : `other ${rematched} agree`} at a different bound from the stated one.`
        : `Of the rest, a different bound from the stated one explains ${rematched}, and leaves ${misses.length - rematched} unexplained.`),
    zeros.length > 0 &&
      `Another ${zeros.length} cells print zero or nearly so, which any exact algorithm would meet; we meet ${zeros.filter(({ agrees }) => agrees).length}.`,
    lost === 0 ? 'No packet looped or was dropped.' : `Packets that looped or were dropped: ${lost}.`,
  );
}

function times(rows: readonly ThesisRow[]): string {
  const judged = rows.filter((row) => typeof row.speedupAgrees === 'boolean');
  if (judged.length === 0) return 'These rows have no printed speed-up to compare with.';
  const misses = judged.filter((row) => !row.speedupAgrees);
  const missesThatAre = (word: 'higher' | 'lower'): string | false => {
    const found = misses.filter((row) => row.textbookSpeedup! > row.printedSpeedup! === (word === 'higher'));
    const where = [...groupBy(found, (row) => row.family)].map(
      ([family, group]) =>
        `\`${family}\` on ${distinct(group.map((row) => row.topology)).join(' and ')} networks`,
    );
    return found.length > 0 && `Ours is ${word} in ${found.length}: ${where.join('; ')}.`;
  };
  const unsteady = judged.filter((row) => !row.textbookSteady).length;
  return sentences(
    `**${judged.length - misses.length} of the ${judged.length} printed speed-ups hold within a factor of ${SPEEDUP_FACTOR}**, with the algorithms written plainly, as the thesis describes them.`,
    missesThatAre('higher'),
    missesThatAre('lower'),
    unsteady > 0 &&
      `Of these verdicts, ${unsteady} rest${unsteady === 1 ? 's' : ''} on an unsteady time (§).`,
  );
}

function reuse(rows: readonly ThesisRow[]): string {
  const computed = rows.filter((row) => !row.reused);
  if (computed.length === rows.length) return 'Every figure was measured in this run.';
  const names = [...new Set(computed.map((row) => `\`${row.algorithm}\``))].join(', ');
  return sentences(
    `The stretch of ${rows.length - computed.length} of the ${rows.length} rows was reused from the store.`,
    computed.length > 0 && `It was computed for ${names} on ${countNetworks(computed)} of the networks.`,
    'All times were measured in this run.',
  );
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
  const counts = `slower than \`exact\` on ${slower.length}, too close to call on ${level.length} and faster on ${faster.length}`;
  return `- \`${family}\` is ${counts}${wins.length > 0 ? ':' : '.'}${wins.join('')}`;
}

function conclusion(rows: readonly ThesisRow[]): string {
  const winners = rows.filter((row) => APPROXIMATIONS.includes(row.family) && row.againstExact === 'faster');
  const [paying, networks] = [countNetworks(winners), countNetworks(rows)];
  const best = Math.max(...winners.map((row) => row.speedupOverExact)).toFixed(1);
  const unsure = rows.filter(
    (row) => APPROXIMATIONS.includes(row.family) && row.againstExact === 'level' && !row.speedupSteady,
  );
  const open = countNetworks([...winners, ...unsure]) - paying;
  const found = `saves time over \`exact\` on ${paying} of the ${networks} networks`;
  if (open > 0) {
    const shown = paying > 0 ? `clearly ${found}` : 'was not shown to pay on any of these networks';
    return `**Approximation ${shown}, and on ${open} the times were too unsteady to tell.** Careful timing can settle those.`;
  }
  return paying === 0
    ? '**On this machine, approximation pays on none of these networks.**'
    : `**On this machine, approximation still ${found}, by a factor of at most ${best}.**`;
}

function payoff(rows: readonly ThesisRow[]): string {
  const exact = rows.filter((row) => row.family === 'exact');
  return [
    `\`exact\` is ${range(exact.map((row) => row.speedup))} times as fast as our tuned \`dijkstra\`, with ${stretchWords(exact)}. Of the ${countNetworks(exact)} networks:`,
    APPROXIMATIONS.map((family) => record(family, rows)).join('\n'),
    conclusion(rows),
    busyMachineNote(rows),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function describeReplay(rows: readonly ThesisRow[]): ThesisFindings {
  const stated = rows.filter((row) => !row.isOtherL);
  return {
    agreement: agreement(rows),
    times: times(stated),
    conclusion: conclusion(stated),
    payoff: payoff(stated),
    reuse: reuse(rows),
  };
}
