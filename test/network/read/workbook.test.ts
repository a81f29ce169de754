import assert from 'node:assert/strict';
import { test } from 'node:test';
import { constants, deflateRawSync } from 'node:zlib';
import { utils, write } from '@e965/xlsx';
import { randomStream } from '../../../lib/common/random';
import { importSummary } from '../../../lib/network/load';
import { assertLinks, assertRefused, messageOf, noticesOf, read } from './support';

function workbook(sheets, options = {}) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: 'buffer', compression: true, ...options });
}

const LINKS = [
  ['from', 'to', 'cost'],
  ['New York', 'a, "b"', 1.234],
  ['#1', 'New York', 1 / 3],
];
const assertRead = (graph) => assertLinks(graph, 'New York-a, "b":1.234', `#1-New York:${1 / 3}`);

test('a sheet is read wherever its table stands, with all digits of its numbers', () => {
  const shifted = [[null, 'Backbone'], [], ...LINKS.map((row) => [null, ...row])];
  const numbered = LINKS.map((row, at) => [at || '#', ...row]);
  for (const rows of [LINKS, LINKS.slice(1), shifted, numbered]) assertRead(read(workbook({ Sheet1: rows })));
  assertRead(read(workbook({ Sheet1: LINKS }, { compression: false, bookSST: true })));
  assertLinks(read(workbook({ Pasted: [['a,b,2'], ['b,c,3']] })), 'a-b:2', 'b-c:3');
  const matrix = read(
    workbook({
      Costs: [
        [null, 'A', 'B', 'C'],
        ['A', null, 2],
        ['B', 2, null, 3],
        ['C', null, 3],
      ],
    }),
  );
  assertLinks(matrix, 'A-B:2', 'B-C:3');
  assert.equal(importSummary(matrix).format, 'matrix in xlsx');
});

test('the sheet of links is found among others, or named', () => {
  const others = {
    Notes: [['Exported in May'], ['by us'], ['for them']],
    Nodes: [
      ['id', 'x', 'y'],
      ['A', 1, 2],
    ],
    Demands: [
      ['from', 'to', 'weight'],
      ['A', 'B', 7],
    ],
    Empty: [],
  };
  const content = workbook({ ...others, Sheet5: LINKS });
  assertRead(read(content));
  assert.match(
    noticesOf(read(content)),
    /read the sheet "Sheet5", and skipped "Notes", "Nodes", "Demands".*--sheet/,
  );
  assertLinks(read(content, { sheet: 'demands' }), 'A-B:7');
  assertRefused(() => read(content, { sheet: 'Demand' }), /Did you mean "Demands"/);
  assertRefused(() => read(content, { sheet: 'Nodes' }), /table of nodes/);
  assertRefused(() => read('a,b', { sheet: 'Nodes' }), /not an xlsx workbook/);
});

test('a date or a failed formula is no cost', () => {
  for (const cell of [new Date(2024, 4, 1), { t: 'e', v: 0x17 }]) {
    const content = workbook({ Links: [...LINKS, [], ['A', 'B', cell]] });
    assertRefused(() => read(content), /sheet "Links", row 5: the cost .* is not a number/);
  }
  assertRefused(() => read(workbook({ Links: LINKS }, { bookType: 'ods' })), /save the sheet as xlsx or CSV/);
  assertRefused(() => read(workbook({ Links: LINKS }, { bookType: 'xls' })), /Save the sheet as xlsx or CSV/);
});

test('a workbook that unpacks to more than the limit is refused, whatever size it states', () => {
  const megabyte = deflateRawSync(Buffer.alloc(1e6), { finishFlush: constants.Z_FULL_FLUSH });
  const packed = Buffer.concat([...Array(501).fill(megabyte), deflateRawSync('')]);
  const [header, entry, end] = [30, 51, 22].map((length) => Buffer.alloc(length));
  header.write('PK\x03\x04');
  entry.writeUInt16LE(8, 10);
  entry.writeUInt32LE(packed.length, 20);
  entry.writeUInt16LE(5, 28);
  entry.write('a.xml', 46);
  end.write('PK\x05\x06');
  end.writeUInt16LE(1, 10);
  end.writeUInt32LE(header.length + packed.length, 16);
  assertRefused(
    () => read(Buffer.concat([header, packed, entry, end])),
    /unpacked, the workbook holds more than 500 MB/,
  );
});

test('mutations of a workbook end in a graph or a clear error', () => {
  const random = randomStream(1, 'xlsx');
  const whole = workbook({ Links: LINKS }, { compression: false });
  const sheet = whole.indexOf('<sheetData>');
  const outcomes = new Set();
  for (let round = 0; round < Number(process.env.MUTATIONS ?? 60); round++) {
    const content = Buffer.from(whole);
    const at = Math.floor(round % 2 ? sheet + 500 * random() : whole.length * random());
    content[at] = '<>"/09AZ\xff'.charCodeAt(Math.floor(9 * random()));
    const message = messageOf(() => read(round % 10 ? content : content.subarray(0, at)));
    assert.doesNotMatch(message, /undefined|\[object/);
    outcomes.add(/read \d+ nodes/.test(message));
  }
  assert.equal(outcomes.size, 2);
});
