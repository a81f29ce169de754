import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { seeded } from '../../support/graphs';
import { adviceIn, assertLinks, assertRefused, load, messageOf, noticesOf, read } from './support';

const squares = fc
  .integer({ min: 4, max: 14 })
  .chain((nodes) => {
    const row = fc.array(fc.constantFrom(0, 0, 1, 2, 3, 7.5), { minLength: nodes, maxLength: nodes });
    return fc.tuple(fc.array(row, { minLength: nodes, maxLength: nodes }), fc.boolean());
  })
  .map(([rows, isSymmetric]) =>
    rows.map((row, from) =>
      row.map((cost, to) =>
        from === to
          ? 0
          : to === from + 1
            ? 4
            : isSymmetric && to < from
              ? to === from - 1
                ? 4
                : rows[to][from]
              : cost,
      ),
    ),
  );

const arcsIn = (square, name) =>
  square.flatMap((row, from) =>
    row.flatMap((cost, to) => (cost ? [`${name(from)}>${name(to)}:${cost}`] : [])),
  );

const runs = seeded(Number(process.env.MUTATIONS ?? 150));

test('a matrix is read with any labels, separator and mark for no link', () => {
  const property = (square, separator, mark, labels, above) => {
    fc.pre(separator !== ' ' || mark !== '');
    // A blank corner before a row without gaps is also how labels look.
    fc.pre(labels !== 'none' || mark !== '' || square[0].includes(0, 1));
    const name = (node) => (labels === 'none' ? String(node) : `r${node}`);
    const hasLeft = labels === 'both' || labels === 'left';
    const rows = square.map((row, from) => [
      ...(hasLeft ? [name(from)] : []),
      ...row.map((cost) => cost || mark),
    ]);
    if (labels === 'both' || labels === 'top')
      rows.unshift([...(hasLeft ? [''] : []), ...square.map((_, to) => name(to))]);
    const text = above.replaceAll('N', square.length) + rows.map((row) => row.join(separator)).join('\n');
    assertLinks(read(text), ...arcsIn(square, name));
  };
  const forms = [
    fc.constantFrom(',', ';', '\t', ' '),
    fc.constantFrom('0', '0.000e+00', '-1', '', 'inf', 'NA'),
    fc.constantFrom('none', 'both', 'top', 'left'),
    fc.constantFrom('', 'N\n', 'Link costs\n\n', '# costs\n'),
  ];
  fc.assert(fc.property(squares, ...forms, property), runs);
});

test("Matrix Market's two forms, JSON and a list of rows give the same arcs", () => {
  const property = (square) => {
    const nodes = square.length;
    const entries = square.flatMap((row, from) =>
      row.flatMap((cost, to) => (cost ? [`${from + 1} ${to + 1} ${cost}`] : [])),
    );
    const columns = square.flatMap((_, to) => square.map((row) => row[to]));
    for (const rest of [
      `coordinate real general\n${nodes} ${nodes} ${entries.length}\n${entries.join('\n')}`,
      `array real general\n${nodes} ${nodes}\n${columns.join('\n')}`,
    ]) {
      assertLinks(read(`%%MatrixMarket matrix ${rest}`), ...arcsIn(square, (node) => node + 1));
    }
    for (const graph of [load(square), read(JSON.stringify(square))])
      assertLinks(graph, ...arcsIn(square, String));
  };
  fc.assert(fc.property(squares, property), seeded(20));
  assertLinks(
    read('%%MatrixMarket matrix array integer symmetric\n3 3\n0\n5\n0\n0\n6\n0\n'),
    '1-2:5',
    '2-3:6',
  );
  assertLinks(read('%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n'), '1-2:1');
});

test('labels are matched as pandas and R write them', () => {
  const forms = [
    ',C,A,B\nA,0,0,2\nB,3,2,0\nC,0,0,3\n',
    'from/to;A;B;C;\nA;-;2,0;-;\nB;2;-;3;\nC;-;3;-;\n',
    '"A" "B" "C"\n"A" 0 2 0\n"B" 2 0 3\n"C" 0 3 0\n',
    '"","V1","V2","V3"\n"A",0,2,0\n"B",2,0,3\n"C",0,3,0\n',
    'A,B,C\n0,2,0\n2,0,3\n0,3,0\n',
  ];
  for (const text of forms) assertLinks(read(text), 'A-B:2', 'B-C:3');
  assertLinks(read('"","New.York","X7"\n"New York",0,2\n"7",2,0\n', { format: 'matrix' }), 'New York-7:2');
  assertLinks(read(',0,1,2\n0,False,True,False\n1,True,False,True\n2,False,True,False\n'), '0-1:1', '1-2:1');
  assertLinks(read(',2,,\n2,,3,\n,3,,\n,,,\n'), '0-1:2', '1-2:3');
  assertLinks(
    load({
      columns: ['P', 'Q', 'R'],
      values: [
        [0, 2, 0],
        [2, 0, null],
        [0, 3, 0],
      ],
    }),
    'P-Q:2',
    'R>Q:3',
  );
});

test('half a matrix is arcs, and the advice makes them links', () => {
  for (const text of [',A,B,C\nA,,2,9\nB,,,3\nC,,,\n', 'km A B C\nA 0\nB 2 0\nC 9 3 0\n']) {
    assert.equal(read(text).arcs, 3);
    assertLinks(read(text, adviceIn(messageOf(() => read(text)))), 'A-B:2', 'B-C:3', 'A-C:9');
  }
});

test('entries that may mean something else get a notice', () => {
  assert.match(
    noticesOf(read(',A,B,C\nA,0,0,inf\nB,0,0,3\nC,inf,3,0\n')),
    /entries of 0 were read as no link/,
  );
  assert.match(noticesOf(read(',A,B,C\nA,0,2,999\nB,2,0,3\nC,999,3,0\n')), /"999" was read as a cost/);
  assert.match(noticesOf(read(',4,2,7\n4,,3,5\n2,3,,6\n7,5,6,\n')), /read as labels/);
  assert.match(noticesOf(read('0 1 2 3\n1 0 5 0\n2 5 0 6\n3 0 6 0\n')), /If it holds labels/);
});

test('a broken matrix is refused as one', () => {
  const cases = [
    ['0 1 5 0\n1 0 2 6\n5 2 0 3\n', /line 3: the matrix has 4 columns but 3 rows/],
    ['0 1 5 0\n1 0 2 6\n5 2 0 3\n0 6', /line 4: the matrix has 4 columns, but this row has 2 values/],
    ['0 1 5 0\n1 0 2 6\n5 2 0 3\n0 6 3 0\n1 1 1 1\n', /line 5: .* one too many/],
    ['0 1 5 0\n1 0 2 six\n5 2 0 3\n0 6 3 0\n', /line 2: the cost "six" of the link "1" to "3"/],
    [',A,B,C\nA,0,-2,0\nB,2,0,3\nC,0,3,0\n', /line 2: the cost "-2" .* is negative/],
    [',B,C,D\nA,1,0,0\nB,0,2,0\nC,0,0,3\n', /the column "D" has no row/],
    ['%%MatrixMarket matrix coordinate real general\n3 4 1\n1 2 5\n', /line 2: the matrix is 3 by 4/],
    [
      '%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 5\n',
      /promises 2 values, but the file has 1/,
    ],
    ['%%MatrixMarket matrix coordinate real general\n3 3 1\n0 2 5\n', /line 3: a link names the node "0"/],
    [
      '%%MatrixMarket matrix coordinate complex general\n3 3 1\n1 2 5 1\n',
      /line 1: expected a real, integer or pattern/,
    ],
  ];
  for (const [text, message] of cases) assertRefused(() => read(text), message);
  assertRefused(() => read('a,b,1\n', { format: 'matrix' }), /expected a matrix/);
});
