import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { toNumber } from '../../../lib/network/read/table/cell-values';
import { seeded } from '../../support/graphs';
import { importSummary } from '../../../lib/network/load';
import { adviceIn, assertLinks, assertRefused, load, messageOf, noticesOf, read } from './support';

/** Nodes are `[x, y]`, or null for one without coordinates. */
const gml = (nodes, edges, [x, y] = ['x', 'y']) =>
  `graph [ ${nodes.map((at, id) => `node [ id ${id} ${at ? `${x} ${at[0]} ${y} ${at[1]}` : ''} ]`).join('\n')}
  ${edges.map(([from, to, rest = '']) => `edge [ source ${from} target ${to} ${rest} ]`).join('\n')} ]`;
const path = (links) => Array.from({ length: links }, (_, node) => [node, node + 1]);

test('a decimal is the number that JavaScript makes of it', () => {
  const property = (text) => assert.equal(toNumber(text), Number(text));
  fc.assert(fc.property(fc.stringMatching(/^\d{1,9}(\.\d{0,9})?$/), property), seeded(1000));
});

test('delays count in milliseconds, however their units are written', () => {
  const forms = [
    'from,to,delay\na,b,2 ms\nb,c,300us\nc,d,1.5s\n',
    'from;to;latency\na;b;2ms\nb;c;300 µs\nc;d;1,5 s\n',
    'a b 2ms\nb c 300000ns\nc d 1.5sec\n',
    'a b 2 ms\nb c 300us\nc d 1.5 s\n',
    'from to bw delay\na b 10 Gbps 2 ms\nb c 1 Gbps 300 us\nc d 1 Gbps 1.5 s\n',
    'from to delay unit\na b 2 ms\nb c 300 us\nc d 1.5 s\n',
  ];
  for (const text of forms) assertLinks(read(text), 'a-b:2', 'b-c:0.3', 'c-d:1500');
  assert.equal(importSummary(read(forms[0])).costs, '"delay" in ms');
  assertLinks(read('from,to,length\na,b,2 km\nb,c,500 m\nc,d,0\n'), 'a-b:2', 'b-c:0.5', 'c-d:0');
  assertRefused(() => read('from,to,delay\na,b,2 ms\nb,c,3\n'), /line 3: .* has no unit, though others have/);
  assertRefused(() => read('from,to,delay\na,b,2 ms\nb,c,3 km\n'), /line 3: .* cannot be converted to ms/);
});

test('a cost is found under the names that collections use', () => {
  const values = gml([null, null], [[0, 1, 'value 4']]);
  assertLinks(read(values), '0-1:4');
  assertLinks(read(values, { cost: 'hops' }), '0-1:1');
  assertLinks(read(values.replace('value 4', 'value 4 length 6')), '0-1:6');
  assertLinks(read(values.replace('4', '"fibre"')), '0-1:1');
  assertLinks(read('from,to,OSPF,km\na,b,10,300\n'), 'a-b:10');
  assertLinks(read('from,to,OSPF,km\na,b,yes,300\n'), 'a-b:300');
  assertLinks(read('{"links":[{"source":"a","target":"b","weight":2,"data":{"cost":3}}]}'), 'a-b:2');
});

test('a column of zeros is no cost, unless it is asked for or comes from code', () => {
  const text = 'from,to,cost,km\na,b,0,5\nb,c,0.00,6\n';
  assertLinks(read(text), 'a-b:5', 'b-c:6');
  assert.match(noticesOf(read(text)), /not used: "cost" \(all zero\)/);
  assertLinks(read(text, { cost: 'cost' }), 'a-b:0', 'b-c:0');
  assertLinks(read('a b 0\nb c 0\n'), 'a-b:1', 'b-c:1');
  assertLinks(load([['a', 'b', 0]]), 'a-b:0');
});

test('a reverse cost gives the other direction, and a negative one leaves it out', () => {
  const text = 'source,target,cost,reverse_cost,km\na,b,1,2,7\nb,c,3,-1,8\nc,d,-1,4,9\nd,e,5,,6\n';
  assertLinks(read(text), 'a>b:1', 'b>a:2', 'b>c:3', 'd>c:4', 'd-e:5');
  assert.match(noticesOf(read(text)), /Left out 2 directions.*blank, on 1 row/);
  assertLinks(read(text, { cost: 'km' }), 'a-b:7', 'b>c:8', 'd>c:9', 'd-e:6');
  assertLinks(read(text, { undirected: true }), 'a-b:1', 'b-c:3', 'c-d:4', 'd-e:5');
});

test('two attributes of one name get a notice, unless each link has only one', () => {
  const keys = ['v', 'w'].map((id) => `<key id="${id}" for="edge" attr.name="weight"/>`).join('');
  const edges =
    '<edge source="a" target="b"><data key="v">2</data></edge><edge source="b" target="c"><data key="w">2.5</data></edge>';
  const graph = read(
    `<graphml>${keys}<graph><node id="a"/><node id="b"/><node id="c"/>${edges}</graph></graphml>`,
  );
  assertLinks(graph, 'a-b:2', 'b-c:2.5');
  assert.equal(importSummary(graph).notices.length, 1);
  assert.match(noticesOf(read('from,to,bw,bw\na,b,1,2\n')), /"bw" twice, as "1" and "2"/);
  for (const text of [
    'from,to,weight,Weight\na,b,1,2\n',
    '{"links":[{"from":"a","to":"b","cost":1,"data":{"cost":2}}]}',
  ]) {
    assertLinks(read(text), 'a-b:1');
    assertLinks(read(text, adviceIn(messageOf(() => read(text)))), 'a-b:2');
  }
});

test("a reference bandwidth below every link's gets a warning", () => {
  const notices = (referenceBandwidth) =>
    noticesOf(read('from,to,bw\na,b,10G\nb,c,1G\n', { cost: 'ospf', referenceBandwidth }));
  assert.match(notices(100_000), /below every link's.*Mbit\/s/);
  assert.doesNotMatch(notices(1e9), /below/);
});

test('equal costs are explained, with the other costs that would work', () => {
  const adviceFor = (text) => adviceIn(messageOf(() => read(text)));
  assert.match(noticesOf(read('a b\nb c\n')), /all links cost the same.*zero stretch/);
  assert.doesNotMatch(noticesOf(read('a b\nb c\n', { cost: 'hops' })), /zero stretch/);
  assert.deepEqual(adviceFor(gml([[0, 0], null, [3, 4]], path(2))), { cost: 'coordinates' });
  assert.deepEqual(adviceFor('from,to,bw\na,b,10\nb,c,1\n'), { cost: 'ospf' });
  assert.deepEqual(adviceFor('from,to,bw\na,b,10\nb,c,\n'), {});
  assert.deepEqual(adviceFor('graph { a -- b [label=3] b -- c [label=4] }'), { cost: 'label' });
});

test('nodes without coordinates are placed among their neighbours', () => {
  const lengths = (graph) =>
    path(graph.nodes - 1).map(([from, to]) => Number(graph.weights[graph.findArc(from, to)].toFixed(6)));
  const chain = gml([[0, 0], null, null, [9, 12], null], path(4));
  assert.deepEqual(lengths(read(chain, { cost: 'coordinates' })), [5, 5, 5, 0]);
  assert.match(noticesOf(read(chain, { cost: 'coordinates' })), /placed 3 nodes without coordinates/);
  assert.deepEqual(lengths(read(chain, { cost: 'coordinates', defaultCost: 7 })), [7, 7, 7, 7]);

  const pacific = gml([[170, 0], null, [-170, 0]], path(2), ['Longitude', 'Latitude']);
  const tenDegrees = Number(((6371.0088 * Math.PI) / 18).toFixed(6));
  assert.deepEqual(lengths(read(pacific, { cost: 'coordinates' })), [tenDegrees, tenDegrees]);

  const island = () =>
    read(
      gml(
        [[0, 0], [300, 400], null, null],
        [
          [0, 1],
          [2, 3],
        ],
      ),
      { cost: 'coordinates' },
    );
  assertRefused(island, /1 of 2 links lacks coordinates.*median.*--default-cost 500/);
});

test('--undirected is advised only where one-way links leave most pairs without a path', () => {
  assert.match(noticesOf(read('digraph { a -> b -> c -> d }')), /--undirected/);
  assert.doesNotMatch(noticesOf(read('digraph { a -> b -> c -> d -> a }')), /--undirected/);
  assert.doesNotMatch(noticesOf(read('a b\nb c\n', { directed: true })), /--undirected/);
});
