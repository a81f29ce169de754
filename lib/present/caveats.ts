// What a reader must know about a row before trusting its numbers. Tables, charts and exports all ask here.
import { costIn, describeCost, isTimed, isUnsteady, preparationShare } from '../results/cost';
import { type Row, distinct, machinesOf } from '../results/rows';
import { columnLabel } from './labels';

export interface Caveat {
  /** The columns that reveal it. */
  readonly columns: readonly string[];
  /** Whether it holds for a row of which these columns are shown. */
  applies(row: Row, shown: readonly string[]): boolean;
  /** Follows a number in a table, on a bar or in a heat map's cell. */
  readonly sign: string;
  readonly legend: string;
  readonly note: string;
}

export const SAMPLED: Caveat = {
  columns: ['sampled'],
  applies: (row) => row.sampled === true,
  sign: '†',
  legend: 'sampled pairs',
  note: 'Sampled: estimated from some of the pairs.',
};

export const UNDELIVERED: Caveat = {
  columns: ['loops', 'dropped'],
  applies: (row) => row.loops > 0 || row.dropped > 0,
  sign: '‡',
  legend: 'loops or drops packets',
  note: 'Loops or drops packets: stretch is of delivered pairs only.',
};

export const UNSTEADY: Caveat = {
  columns: ['timeSteady', 'speedupSteady'],
  applies: (row, shown) => shown.some((column) => isUnsteady(row, column)),
  sign: '§',
  legend: 'unsteady time',
  note: "Unsteady: not timed at the machine's best known pace.",
};

/** The caveats that hold for some of the rows. Unsteady times matter only where `shown` holds a time. */
export function caveatsOf(rows: readonly Row[], shown: readonly string[] = []): Caveat[] {
  return [SAMPLED, UNDELIVERED, UNSTEADY].filter(({ applies }) => rows.some((row) => applies(row, shown)));
}

export function caveatSigns(rows: readonly Row[], shown?: readonly string[]): string {
  return caveatsOf(rows, shown)
    .map(({ sign }) => sign)
    .join('');
}

export function caveatNotes(rows: readonly Row[], shown?: readonly string[]): string[] {
  const lacksInterval = rows.some((row) => row.sampleNeeded > 0);
  return caveatsOf(rows, shown).map((caveat) => {
    const withheld =
      caveat === SAMPLED && lacksInterval ? ' Where too few carry the stretch, there is no interval.' : '';
    return `${caveat.sign} ${caveat.note}${withheld}`;
  });
}

export function mixesMachines(rows: readonly Row[], shown: readonly string[]): boolean {
  return machinesOf(rows).length > 1 && rows.some((row) => shown.some((column) => isTimed(row, column)));
}

const RANKINGS = { speedup: 'Speed-up', pareto: 'Pareto front' };

/** Says who pays for the preparation, where that was chosen or makes up most of a cost. */
function preparationNotes(rows: readonly Row[], columns: readonly string[]): string[] {
  return columns.flatMap((column) => {
    const model = costIn(column);
    if (!model || (model.preparation === 'each' && !rows.some((row) => preparationShare(row, model) > 0.5)))
      return [];
    return `Total ${describeCost(model)}.`;
  });
}

/**
 * Says which cost the columns count, unless it is plainly the thesis's time, and whether machines are mixed.
 * The labels of the columns in `labelled` already tell a shared preparation.
 */
export function costNotes(
  rows: readonly Row[],
  shown: readonly string[],
  labelled: readonly string[] = [],
): string[] {
  const inWords = (column: string): string => {
    const model = costIn(column);
    return model ? describeCost(model) : columnLabel(column).replace(/^./, (first) => first.toLowerCase());
  };
  const counted = Object.entries(RANKINGS)
    .filter(([column]) => shown.includes(column))
    .flatMap(([column, name]) =>
      distinct(rows.map((row) => (row[`${column}By`] === 'speedup' ? row.speedupBy : row[`${column}By`])))
        .filter((source) => typeof source === 'string')
        .map((source) => `${name} in ${inWords(source)}.`),
    );
  const untold = shown.filter(
    (column) => !labelled.includes(column) || costIn(column)?.preparation !== 'shared',
  );
  counted.push(...preparationNotes(rows, untold));
  if (!mixesMachines(rows, shown)) return counted;
  return [...counted, `Times come from ${machinesOf(rows).length} machines: compare them only within one.`];
}
