import { checkKeys } from '../common/checks';
import { InputError } from '../common/errors';
import { type ThesisFindings, describeReplay } from '../papers/thesis/findings';
import { layOutTable } from '../papers/thesis/layout';
import {
  REPLAY_OPTION_KEYS,
  type ReplayOptions,
  type ThesisRow,
  type ThesisTable,
  replayRows,
} from '../papers/thesis/replay';
import { type DataFrame, toFrame } from '../present/frame';
import { progressDisplay } from '../present/progress';
import { type Data, toRows } from '../present/rows';

export type { ThesisRow, ThesisTable };

/** Measures the thesis's tables afresh, with its random stream: a `ThesisRow` for each network and algorithm. */
export async function replayThesis(
  tables: readonly ThesisTable[],
  options: ReplayOptions = {},
): Promise<DataFrame> {
  checkKeys('replay option', options, REPLAY_OPTION_KEYS);
  const bar = progressDisplay();
  try {
    return toFrame(await replayRows(tables, { ...options, onProgress: options.onProgress ?? bar }));
  } finally {
    bar.close();
  }
}

/** One table of a replay in the thesis's layout. Show it with `{ groupSeparator: ' / ' }`. */
export function thesisLayout(replay: Data, topology: string, weights: string): DataFrame {
  return toFrame(layOutTable(toRows<ThesisRow>(replay), topology, weights));
}

/** What a replay shows, as Markdown for `say`. */
export function thesisFindings(replay: Data): ThesisFindings {
  const rows = toRows<ThesisRow>(replay);
  if (rows.some((row) => row.family === 'exact' && 'againstExact' in row)) return describeReplay(rows);
  throw new InputError('Expected what replayThesis returns, with its rows for exact.');
}
