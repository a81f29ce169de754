import { isClose } from '../../support/oracle';

/** Compares a row of `bfs-dag` with one of ../shared/expected/networks.csv. */
export const meetsExpected = (row, expected) =>
  row.nodes === Number(expected.nodes) &&
  row.unreachable === Number(expected.unreachable) &&
  isClose(row.meanDistance, Number(expected.meanDistance), 1e-6) &&
  Math.abs(row.stretchAvgPct - Number(expected.bfsDagStretchAvgPct)) <= 0.0002;
