import { cpus } from 'node:os';

export const figure = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(3);

export function printTable(title, header, rows) {
  console.log(`\n## ${title}\n`);
  for (const cells of [header, header.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
}

export const verdict = (isMet) => (isMet ? 'met' : 'MISSED');

export const machine = () => `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`;
