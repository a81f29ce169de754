// Following the packets for one destination through every router's table.
import { countMeasured, noteGaps, walkAllBounds, walkEachBound } from './shared/bound-curve';
import { Tally, TallyHeader } from './shared/tally';
import { TableSet, Walk, areAllHopsShortest, resolveSteps, tallySteps, unpackSteps } from './shared/walk';

/**
 * Adds all packets for the truth's destination to the base's tally, and to that of each bound. Returns
 * whether all took shortest paths, which the caller may know from a proof or from equal tables.
 */
export function followPackets(walk: Walk, tables: TableSet, isKnownShortest: bool): bool {
  if (isKnownShortest || areAllHopsShortest(walk, tables)) {
    tables.tallies.measured += walk.truth.measurable as f64;
    countMeasured(walk, tables);
    return true;
  }
  unpackSteps(walk, tables.block);
  resolveSteps(walk, tables);
  const hasAllArrived = tallySteps(walk, tables.tallies);
  if (tables.bounds == 0) return false;
  if (tables.gaps != 0) noteGaps(walk, tables);
  if (hasAllArrived) walkAllBounds(walk, tables);
  else walkEachBound(walk, tables);
  return false;
}

/** Counts one delivered pair with `shortest` above zero, and returns its stretch. */
export function tallyPair(tally: TallyHeader, length: f64, shortest: f64): f64 {
  tally.measured++;
  if (!Tally.isStretched(length, shortest)) return 0;
  const stretch = (length - shortest) / shortest;
  tally.stretchSum += stretch;
  Tally.addToBin(tally, stretch);
  return stretch;
}
