import { stringify } from 'csv-stringify/sync';
import { type Data, columnsOf, isMissing, toRows } from '../../results/rows';
import { caveatsOf, mixesMachines } from '../caveats';
import { escapeSpreadsheet } from '../escape';
import { type TableOptions, chosenColumns, columnHeading, inUnits } from './table';

function csvCell(value: unknown, digits?: number): string {
  if (isMissing(value)) return '';
  if (typeof value === 'number')
    return digits === undefined || Number.isInteger(value) ? String(value) : value.toFixed(digits);
  return escapeSpreadsheet(typeof value === 'object' ? JSON.stringify(value) : String(value));
}

/** Numbers in full unless `digits` is given. CSV has no footnotes, so the columns behind a note are always kept. */
export function csvTable(data: Data, options: TableOptions): string {
  const rows = toRows(data);
  const chosen = chosenColumns(data, rows, options);
  const names = chosen.map(({ column }) => column);
  const needed = [
    ...caveatsOf(rows, names).flatMap(({ columns }) => columns),
    ...names.map((name) => `${name}By`),
    ...(mixesMachines(rows, names) ? ['machine'] : []),
  ];
  const added = columnsOf(data).filter((column) => needed.includes(column) && !names.includes(column));
  const columns: typeof chosen = [...chosen, ...added.map((column) => ({ column }))];
  const head = columns.map((entry) => {
    const { label, group } = columnHeading(entry, undefined, false);
    return csvCell(group ? `${group}: ${label}` : String(label));
  });
  const scaled = inUnits(rows, columns);
  const body = rows.map((_, row) =>
    columns.map(({ column, digits = options.digits }, index) => csvCell(scaled[index][row][column], digits)),
  );
  return stringify([head, ...body], { quoted_match: /[\r;\t]/ });
}
