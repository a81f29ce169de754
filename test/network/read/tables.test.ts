// Tables that are not a plain edge list: with counts or row numbers, among others, or something else.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { importSummary } from '../../../lib/network/load';
import { seeded } from '../../support/graphs';
import { adviceIn, arcsOf, assertLinks, assertRefused, load, messageOf, noticesOf, read } from './support';

const NAMED = 'A,B,2\nB,C,3\nA,C,9\n';
const TRIANGLE = ['A-B:2', 'B-C:3', 'A-C:9'];
const HEADED = `source,target,cost\n${NAMED}`;
const DEMANDS = 'source,target,demand\nA,C,50\nC,B,20\nB,A,10\nC,A,5\n';
const NODES = 'name,lat,lon\nA,52.1,4.3\nB,48.2,2.3\nC,50.8,4.4\n';
const body = (table) => table.slice(table.indexOf('\n') + 1);

const SAVED = {
  'pandas, without names': '0,1,2\n' + NAMED,
  'pandas, with an index': ',0,1,2\n0,A,B,2\n1,B,C,3\n2,A,C,9\n',
  'pandas, saved twice': 'Unnamed: 0,0,1,2\n0,A,B,2\n1,B,C,3\n2,A,C,9\n',
  'pandas, with tabs': '\t0\t1\t2\n0\tA\tB\t2\n1\tB\tC\t3\n2\tA\tC\t9\n',
  'pandas, without a header': '0,A,B,2\n1,B,C,3\n2,A,C,9\n',
  'pandas, printed after sorting':
    '  source target  weight\n7      A      B       2\n1      B      C       3\n4      A      C       9\n',
  "R's write.csv2": '"";"V1";"V2";"V3"\n"1";"A";"B";2,0\n"2";"B";"C";3\n"3";"A";"C";9\n',
  'R, without row names': `"V1","V2","V3"\n${NAMED}`,
  'R, without quotes': 'from\tto\tweight\n1\tA\tB\t2\n2\tB\tC\t3\n3\tA\tC\t9\n',
  'R, without column names': '"9" "A" "B" 2\n"4" "B" "C" 3\n"3" "A" "C" 9\n',
  Excel: `Column1,Column2,Column3\n${NAMED}`,
  'Stata, with a remark': `v1,v2,v3,note\n${NAMED}`,
  'totals beside an id': 'id,from,to,cost\n1,A,B,2\n2,B,C,3\n3,A,C,9\nTotal,0,0,14\n',
  'the cost first': 'cost,neighbour,router\n2,B,A\n3,C,B\n9,C,A\n',
  'a subtitle': `LINKS\nEnds,,Values\n${HEADED}\n${DEMANDS}`,
  'demands by year': `router,neighbour,cost\n${NAMED}\n${DEMANDS.replace('demand', '2020')}`,
  Markdown: '| from | to | cost |\n|---|:--|--:|\n| A | B | 2 |\n| B | C | 3 |\n| A | C | 9 |\n',
  'Inet, with names': '3 3\nA 1 2\nB 3 4\nC 5 6\nA B 2\nB C 3\nA C 9\n',
  'links above demands': `${HEADED}\n${DEMANDS}`,
  'links below demands': `${DEMANDS}\n${HEADED}`,
  'no gap between the tables': HEADED + DEMANDS,
  'links without a header': `${NAMED}\n${DEMANDS}`,
  'nodes, links and demands': `${NODES},,\nLinks,,\n${HEADED},,\nTraffic of 2020,,\n${DEMANDS}`,
  'links above nodes': `${HEADED}\n${NODES}`,
  'titles alone': `[demands]\n${body(DEMANDS)}[links]\n${NAMED}`,
  'titles in comments': `# nodes\n${body(NODES)}# edges\n${NAMED}# demands\n${body(DEMANDS)}`,
  'a second header in a comment': `# from to cost\n${NAMED}# from to demand\n${body(DEMANDS)}`,
  'a second header in German': `${HEADED}\nvon,nach,Bedarf\n${body(DEMANDS)}`,
  'one list in commented parts': '# links\nA,B,2\n# routers\nB,C,3\n\n# links\nA,C,9\n',
  'one list under a repeated header': 'source,target,cost\nA,B,2\n\nsource,target,cost\nB,C,3\nA,C,9\n',
};

for (const [form, text] of Object.entries(SAVED)) {
  test(`the links are found in: ${form}`, () => assertLinks(read(text), ...TRIANGLE));
}

test('another table can be chosen, and errors keep their lines', () => {
  const text = `${HEADED}\nPlanned links\nfrom,to,km\nA,B,-7\n`;
  assertRefused(() => read(text), /line 8: the cost "-7"/);
  assertLinks(read(text, { table: '1' }), ...TRIANGLE);
  assert.match(noticesOf(read(text.replace('-', ''))), /read number 2 \("Planned links", line 7\).*--table/);
  assertLinks(read(SAVED['titles alone'], { table: 'DEMANDS' }), 'A-C:5', 'B-C:20', 'A-B:10');
  assertRefused(() => read(text, { table: '3' }), /Unknown table "3"/);
  assert.match(
    noticesOf(read(`${NAMED}\n${body(DEMANDS)}`)),
    /line 5: the rows on both sides of a blank line/,
  );
  assert.doesNotMatch(noticesOf(read(SAVED['nodes, links and demands'])), /blank line/);
  assert.match(noticesOf(read(DEMANDS)), /looks like a table of demands/);
  assertRefused(() => read('a,b,1\n\nb,c,x\nc,d,2\n'), /line 3: the cost "x"/);
});

test('a count line is read where it cannot be a link', () => {
  const rows = '1 2 5\n2 3 6\n';
  for (const counts of [
    '3 2',
    '2 3',
    '# a comment\n3\t2',
    'A title\n3 2',
    '3 nodes, 2 edges',
    'nodes 3\nedges 2',
  ])
    assertLinks(read(`${counts}\n${rows}`), '1-2:5', '2-3:6');
  assertLinks(read('2 1\n0 1 5\n1 0 5\n'), '0-1:5');
  assertLinks(read('3 3 2\n1 2\n2 3\n'), '1-2:1', '2-3:1');
  assertLinks(read('3 2\nA B\nB C\n'), 'A-B:1', 'B-C:1');
  assertLinks(read('3 3\n0 1 7\n1 2 8\n2 0 9\n'), '0-1:7', '1-2:8', '2-0:9');
  assert.deepEqual(read(`4 2\n${rows}`).details.labels, ['1', '2', '3', '4']);
  assertRefused(
    () => read(`3 3\n${rows}`),
    /line 1: "3 3" looks like a count line, but promises 3 links, and 2 follow/,
  );
  assertLinks(read(`3 4\n${rows}`, { defaultCost: 1 }), '3-4:1', '1-2:5', '2-3:6');
  assertLinks(read(`3 2\n${rows}`, { header: 'none', defaultCost: 1 }), '1-2:5', '2-3:1');
  assertRefused(() => read(NAMED, { header: 'counts' }), /expected a count line/);
});

test('where two readings fit, the first is kept, and the advice gives the second', () => {
  const cases = [
    ['3 2\n0 1\n1 2\n', ['3-2:1', '0-1:1', '1-2:1'], ['0-1:1', '1-2:1']],
    ['3 3 2\n1 2 5\n2 3 6\n', ['1-2:5', '2-3:6'], ['1-2:5', '2-3:6']],
    ['0,1,2\n0,2,5\n1,2,6\n', ['0-1:2', '0-2:5', '1-2:6'], ['0-2:5', '1-2:6']],
    ['0 1 1\n1 0 0\n1 0 0\n', ['0-1:0'], ['0-1:1', '0-2:1']],
    ['[[0,1,4],[1,0,0],[4,0,0]]', ['0-1:0', '4-0:0'], ['0-1:1', '0-2:4']],
    ['0,0,1\n1,1,2\n2,2,0\n', [], ['0-1:1', '1-2:1', '2-0:1']],
    [
      '0,1,2,5\n1,2,3,6\n2,3,1,7\n3,1,4,8\n4,2,4,9\n',
      undefined,
      ['1-2:5', '2-3:6', '3-1:7', '1-4:8', '2-4:9'],
    ],
  ];
  for (const [text, first, second] of cases) {
    if (first) assertLinks(read(text), ...first);
    const advice = adviceIn(messageOf(() => read(text)));
    assert.notDeepEqual(advice, {}, text);
    assertLinks(read(text, advice), ...second);
  }
  assertLinks(read('0,1,2\n0,2,5.0\n1,2,6.5\n'), '0-2:5', '1-2:6.5');
  assertLinks(read('V1,V2\nV3,V4\nV4,V5\n'), 'V1-V2:1', 'V3-V4:1', 'V4-V5:1');
});

test('a plain list of links is not taken for anything else', () => {
  const link = fc
    .tuple(fc.nat(7), fc.nat(7), fc.integer({ min: 1, max: 9 }))
    .filter(([from, to]) => from !== to);
  const property = (links, separator, width, prefix) => {
    const rows = links.map(([from, to, cost]) => [prefix + from, prefix + to, cost].slice(0, width));
    const text = rows.map((row) => row.join(separator)).join('\n');
    const graph = read(text);
    assert.deepEqual(arcsOf(graph), arcsOf(load(rows, { format: 'edge-list' })));
    assert.equal(importSummary(graph).format, 'edge list');
  };
  const forms = [fc.constantFrom(' ', ',', '\t'), fc.constantFrom(2, 3), fc.constantFrom('', 'r')];
  fc.assert(
    fc.property(fc.array(link, { minLength: 1 }), ...forms, property),
    seeded(Number(process.env.MUTATIONS ?? 150)),
  );
});

const OTHER_THINGS = [
  ['0 1 2 3\n1 0 2\n2 0 1\n3 0\n', /adjacency list/],
  ['A B C\nB A C\nC A B\n', /adjacency list/],
  ['a;b;c\nb;c;d\nc;d\n', /adjacency list/],
  ['0: 1, 3\n1: 0, 2, 4\n2: 1, 3\n3: 2, 0, 4\n4: 3, 1\n', /adjacency list/],
  ['A -> B, C\nB -> C\n', /adjacency list/],
  ['A B 2 C 9\nB C 3\nC\n', /adjacency list/],
  ['A B:2 C:9\nB C:3\n', /adjacency list/],
  [`node,neighbours\nA,"['B', 'C']"\nB,"['A', 'C']"\nC,"['A', 'B']"\n`, /adjacency list/],
  ['4 4\n2 3\n1 3\n1 2 4\n3\n', /adjacency list/],
  ['0 2\n1\n2\n1 1\n2\n2 0\n', /adjacency list/],
  ['#-c\n# GMT Sun Dec 20 05:00:00 2026\n# \n0 1 2\n1 2\n', /adjacency list/],
  ['# 0\n1 2\n2 9\n# 1\n2 3\n', /LGL/],
  ['{"A": {"B": {"weight": 2}}, "B": {"A": {"weight": 2}}}', /adjacency list/],
  [NODES, /table of nodes/],
  [body(NODES), /table of nodes/],
  ['Id,Label\n0,A\n1,B\n', /table of nodes/],
  ['name,city\nr1,Oslo\nr2,Oslo\n', /table of nodes/],
  ['0 A\n1 B\n2 C\n', /table of nodes/],
  ['[{"id": 0, "label": "A"}]', /table of nodes/],
  ['Id,Label,modularity_class,pageranks\n0,A,1,0.5\n', /table of nodes/],
  ['city,population\nOslo,7\nBergen,3\nAlta,3\n', /table of nodes/],
  ['A--B 2\nB--C 3\n', /separator/],
  ['r1,r2 2\nr1,r3 3\n', /separator/],
  ['A,B 2\nB,C 3\n', /separator/],
  ['0 1;2\n1 2;3\n', /separator/],
  ['h1 h1-eth0:s1-eth1\ns1 lo:  s1-eth1:h1-eth0\nc0\n', /Mininet/],
  ['<Host h1: h1-eth0:10.0.0.1 pid=1201>\n<Host h2: h2-eth0:10.0.0.2 pid=1203>\n', /Mininet/],
  ['from mininet.topo import Topo\nself.addLink(h1, s1)\n', /Mininet/],
  ['links:\n  - from: A\n    to: B\n', /YAML/],
  ['    OSPF database, Area 0.0.0.0\n Type ID Adv Rtr Seq\nRouter *10.0.0.1 10.0.0.1 0x80000003\n', /OSPF/],
  ['LSPID                 LSP Seq Num  LSP Checksum\nR1.00-00 * 0x00000004 0x1A2B\n', /IS-IS/],
  ['node N1:  10.0.0.1 10.0.0.2\nnode N2:  10.0.1.1\n', /ITDK/],
  ['<?xml version="1.0"?>\n<gexf version="1.2"></gexf>', /GEXF.*Gephi/],
  ['<graph xmlns="http://www.cs.rpi.edu/XGMML"/>', /XGMML/],
  ['"SUID","interaction","name","shared name"\n"9","pp","A (pp) B","A (pp) B"\n', /Cytoscape/],
  ['*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2\n', /Pajek/],
  ['1 First\n2 Second\n#\n1 2\n', /TGF/],
  ['nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b\n', /GDF/],
];

test('what is no edge list is refused by name, with no flag that would misread it', () => {
  for (const [text, name] of OTHER_THINGS) {
    assertRefused(() => read(text), name);
    assert.deepEqual(adviceIn(messageOf(() => read(text))), {}, text);
  }
});

test('a word between the ends is never taken for a node', () => {
  const text = 'A\tpp\tB\nB\tpp\tC\n';
  assertRefused(() => read(text), /the third word is "B"/);
  assertLinks(read(text, adviceIn(messageOf(() => read(text)))), 'A-B:1', 'B-C:1');
});

test('lists that only resemble something else stay edge lists', () => {
  assertLinks(read('# from the OSPF Router with ID 1\nA,B\n'), 'A-B:1');
  assertLinks(
    read('hub,Switch 1\nhub,Switch 2\nhub,Switch 3\n'),
    'hub-Switch 1:1',
    'hub-Switch 2:1',
    'hub-Switch 3:1',
  );
  assertLinks(read('r-1 r-2 4\nr-1 r-3 5\n'), 'r-1>r-2:4', 'r-2>r-1:4', 'r-1>r-3:5', 'r-3>r-1:5');
  assertLinks(read('s1:1 s2:1 4\ns2:2 s3:1 5\n'), 's1:1-s2:1:4', 's2:2-s3:1:5');
  assertLinks(
    read('router,site\nA,B\nB,C\nA,C\n', { format: 'edge-list' }),
    'router-site:1',
    'A-B:1',
    'B-C:1',
    'A-C:1',
  );
  assert.match(noticesOf(read('0 10 7\n1 20 8\n2 30 9\n')), /hardly any two links share a node/);
});
