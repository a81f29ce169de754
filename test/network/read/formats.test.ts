import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import Graphology from 'graphology';
import { importSummary } from '../../../lib/network/load';
import { OTHER_SAMPLES, SAMPLES } from './samples';
import { assertLinks, assertRefused, folder, load, noticesOf, read } from './support';

const { GML, GraphML, BRITE, REPETITA, DIMACS, Rocketfuel, SNDlib } = SAMPLES;
const JSON_SAMPLE = SAMPLES['node-link JSON'];
const CAIDA = SAMPLES['CAIDA AS relationships'];
const graphml = (body, head = '') =>
  `${head}<graphml><graph edgedefault="undirected">${body}</graph></graphml>`;

const EXPECTED = {
  BRITE: ['5-6:1.5', '6-7:2'],
  Inet: ['0-1:1.5', '1-2:2'],
  'Matrix Market': ['1-2:1.5', '2-3:2'],
  DIMACS: ['1>2:15', '2>1:16', '2>3:2'],
  'CAIDA AS relationships': ['174-3356:1', '3356-64500:1'],
  Rocketfuel: ['San+Jose,+CA1>Anaheim,+CA2:1.5', 'Anaheim,+CA2>San+Jose,+CA1:3', 'Anaheim,+CA2>London3:2'],
};

for (const [format, text] of Object.entries({ ...SAMPLES, ...OTHER_SAMPLES })) {
  test(`${format} is recognised by its content, also when gzipped or saved on Windows`, () => {
    const windows = `\ufeff\r\n${text.replaceAll('\n', ' \r\n')}`;
    for (const content of [text, gzipSync(text), windows, Buffer.from(windows, 'utf16le'), text.trimEnd()]) {
      const graph = read(content);
      if (format in SAMPLES) assert.equal(importSummary(graph).format, format);
      assertLinks(graph, ...(EXPECTED[format] ?? ['A-B:1.5', 'B-C:2']));
    }
  });
}

test('coordinates, AS numbers and isolated nodes are kept', () => {
  const unknown = [NaN, NaN];
  assert.deepEqual([...read(GML).details.coordinates], [4.9, 52.4, ...unknown, ...unknown]);
  assert.deepEqual([...read(REPETITA).details.coordinates], [4.9, 52.4, ...unknown, 2.3, 48.9]);
  assert.deepEqual(
    [GML, REPETITA, BRITE, JSON_SAMPLE].map((text) => read(text).details.geographic),
    [true, true, false, false],
  );
  assert.deepEqual(read(BRITE).details.regions, [64, 64, 65]);
  assert.equal(read(BRITE.replace(/\t6[45]\tRT/g, '\t-1\tRT')).details.regions, undefined);
  assert.deepEqual(read(CAIDA).details.regions, [174, 3356, 64500]);
  assert.deepEqual(
    read('graph [ node [ id 0 region "EU" ] node [ id 1 region "NA" ] node [ id 2 region "EU" ] ]').details
      .regions,
    [0, 1, 0],
  );
  assert.deepEqual(read(DIMACS).details.labels, ['1', '2', '3', '4']);
});

test('entities are decoded, and repeated labels get their id', () => {
  const labels = ['K&#246;ln &amp; Bonn', 'Orl&eacute;ans', 'None', 'None', 'None (3)', ''];
  const expected = ['Köln & Bonn', 'Orléans', 'None (2)', 'None (3) (3)', 'None (3)', '5'];
  const nodes = (write) => labels.map(write).join('\n');
  const asGml = `graph [ ${nodes((label, id) => `node [ id ${id} label "${label}" ]`)} ]`;
  const asXml = graphml(nodes((label, id) => `<node id="${id}"><data key="label">${label}</data></node>`));
  for (const text of [asGml, asXml]) assert.deepEqual(read(text).details.labels, expected);
});

test('direction follows the file, unless `undirected` overrules it', () => {
  const oneWay = [
    GML.replace('graph [', 'graph\n[ directed 1'),
    GraphML.replace('"undirected"', '"directed"'),
    JSON_SAMPLE.replace('false', 'true'),
  ];
  for (const text of oneWay) {
    assertLinks(read(text), 'A>B:1.5', 'B>C:2');
    assertLinks(read(text, { undirected: true }), 'A-B:1.5', 'B-C:2');
  }
  assertLinks(read(GraphML.replace('target="C"', 'target="C" directed="true"')), 'A-B:1.5', 'B>C:2');
  assertLinks(read(BRITE.replace('E_AS\tU', 'E_AS\tD')), '5-6:1.5', '6>7:2');
  assertRefused(() => read(GraphML, { directed: true }), /--directed .* states that its links are two-way/);
});

test("graphology's export is read, mixed graphs included", () => {
  const graph = new Graphology();
  for (const key of 'abc') graph.addNode(key, { label: key.toUpperCase(), x: 1, y: 2 });
  graph.addUndirectedEdge('a', 'b', { weight: 3 });
  graph.addDirectedEdge('b', 'c', { weight: 4 });
  assertLinks(read(JSON.stringify(graph.export())), 'A-B:3', 'B>C:4');
});

test('the variants of node-link JSON are read', () => {
  const forms = [
    JSON_SAMPLE.replace('"links"', '"edges"'),
    `// A comment\n${JSON_SAMPLE.replace('[1, 2]', '[NaN, -Infinity,]')}`,
    '{"nodes":[{"name":"A"},{"name":"B"},{"name":"C"}],"links":[{"source":0,"target":1,"weight":1.5},{"source":1,"target":2,"weight":2}]}',
    '{"edges":[{"from":"A","to":"B","cost":"1.5"},{"from":"B","to":"C","cost":"2"}]}',
    '[{"src":"A","dst":"B","cost":1.5},{"src":"B","dst":"C","cost":2}]',
    '[["A","B",1.5],["B","C",2]]',
  ];
  for (const text of forms) assertLinks(read(text), 'A-B:1.5', 'B-C:2');
  assertLinks(
    read('{"nodes":[{"id":[0,0]},{"id":[0,1]}],"links":[{"source":[0,0],"target":[0,1]}]}'),
    '(0, 0)-(0, 1):1',
  );
});

test("yEd's labels and positions are read", () => {
  const shape =
    '<y:Geometry x="10" y="20" width="30" height="10"/><y:NodeLabel>core<y:LabelModel> </y:LabelModel></y:NodeLabel>';
  const fromXml = read(
    graphml(`<node id="n0"><data key="d6">\n<y:ShapeNode>${shape}</y:ShapeNode></data></node>`),
  );
  const fromGml = read(
    'Creator\t"yFiles"\ngraph\n[\nnode\n[\nid\t0\nlabel\t"core"\ngraphics\n[\nx\t25\ny\t25\n]\n]\n]',
  );
  for (const { details } of [fromXml, fromGml])
    assert.deepEqual([details.labels, [...details.coordinates]], [['core'], [25, -25]]);
});

test('the variants of the line formats are read', () => {
  const fromCpp = BRITE.replace('TopDown)', 'TopDown)\0')
    .replace('( 3 )', '(3)')
    .replace('( 2 )', '(2):')
    .replaceAll('\tU', '');
  assertLinks(read(fromCpp), ...EXPECTED.BRITE);
  assertLinks(read(REPETITA.replace('EDGES 4', 'EDGES')), 'A-B:1.5', 'B-C:2');
  assertLinks(read(CAIDA.replace(/\|(bgp|mlp)/g, '')), ...EXPECTED['CAIDA AS relationships']);
  assertLinks(read('p edge 2 1\ne 1 2\n'), '1-2:1');
  assert.equal(importSummary(read(Rocketfuel, {}, 'latencies.intra')).costs, '"latency"');
  assertLinks(read('a1 b2 3\n', {}, 'weights.intra'), 'a1>b2:3');
  assertLinks(read('1|2|0\n', { format: 'edge-list', cost: '3' }), '1-2:0');
});

test('costs come from a named attribute, hops, coordinates or bandwidth', () => {
  assertLinks(read(REPETITA, { cost: 'DELAY' }), 'A-B:7', 'B-C:9');
  assertLinks(read(REPETITA, { cost: 'hops' }), 'A-B:1', 'B-C:1');
  assertLinks(read(BRITE, { cost: 'coordinates' }), '5-6:5', '6-7:5');
  assertLinks(read(REPETITA, { cost: 'ospf' }), 'A-B:1', 'B-C:4');
  assertLinks(read(REPETITA, { cost: 'ospf', referenceBandwidth: 700 }), 'A-B:1', 'B-C:2');
  assertLinks(
    read('from,to,rate\na,b,10G\nb,c,155 Mbps\nc,d,1k\n', { cost: 'ospf:rate' }),
    'a-b:1',
    'b-c:64',
    'c-d:65535',
  );
  assertLinks(
    read('from,to,LinkSpeed,LinkSpeedRaw\na,b,1,1e9\nb,c,100,1e8\n', { cost: 'ospf' }),
    'a-b:1',
    'b-c:10',
  );
  assert.match(noticesOf(read(REPETITA, { cost: 'bw' })), /the fastest links cost the most/);

  const equatorToPole =
    'graph [ node [ id 0 lon 20 lat 0 ] node [ id 1 lon -70 lat 90 ] edge [ source 0 target 1 ] ]';
  assert.ok(
    Math.abs(read(equatorToPole, { cost: 'coordinates' }).weights[0] - (Math.PI / 2) * 6371.0088) < 1e-6,
  );
  assertRefused(
    () => read(GML, { cost: 'coordinates' }),
    /2 of 2 links lack coordinates at an end: .*line 4/,
  );
  assertRefused(() => read(BRITE, { cost: 'delay' }), /1 of 2 links lacks a cost in "delay"/);
  assertRefused(() => read(BRITE, { cost: 'lenght' }), /Did you mean "length"/);
  assertRefused(() => read(CAIDA, { cost: 'weight' }), /Unknown cost "weight"/);
  assertRefused(() => read(GML, { cost: 'ospf' }), /the links have no bandwidth/);
});

test('the other forms of JSON are read', () => {
  const forms = [
    '[{"data":{"id":"A"}},{"data":{"id":"B"}},{"data":{"id":"C"}},{"data":{"source":"A","target":"B","cost":1.5}},{"group":"edges","data":{"source":"B","target":"C","cost":2}}]',
    '{"columns":[0,1,2],"index":[0,1],"data":[["A","B",1.5],["B","C",2]]}',
    '{"from":["A","B"],"to":["B","C"],"cost":[1.5,2]}',
    '[{"source":"A","target":"B","data":{"cost":1.5}},{"source":"B","target":"C","data":{"cost":2}}]',
  ];
  for (const text of forms) assertLinks(read(text), 'A-B:1.5', 'B-C:2');
  assertLinks(
    read(OTHER_SAMPLES['adjacency JSON'].replace('false', 'true').replace('1.5', '9')),
    'A>B:9',
    'B>A:1.5',
    'B-C:2',
  );
  assert.equal(importSummary(read(OTHER_SAMPLES['adjacency JSON'])).mergedLinks, 0);
  assert.deepEqual([...read(OTHER_SAMPLES['Cytoscape JSON']).details.coordinates].slice(0, 2), [1, -2]);
});

test("SNDlib's capacities, other costs and coordinates are kept", () => {
  assertLinks(read(SNDlib, { cost: 'ospf' }), 'A-B:1', 'B-C:4');
  assertLinks(read(SNDlib, { cost: 'setupCost' }), 'A-B:156', 'B-C:272');
  assertLinks(read(SNDlib, { directed: true }), 'A>B:1.5', 'B>C:2');
  assertLinks(read(OTHER_SAMPLES['SNDlib XML'], { cost: 'capacity' }), 'A-B:40', 'B-C:0');
  assert.deepEqual(
    [SNDlib, OTHER_SAMPLES['SNDlib XML']].map((text) => read(text).details.geographic),
    [true, false],
  );
});

test('a GML id is an integer, unless it is in quotes', () => {
  assertLinks(read('graph [ node [ id 01 ] node [ id +2 ] edge [ source 1 target 002 ] ]'), '1-2:1');
  assertLinks(read('graph [ node [ id "01" ] node [ id "1" ] edge [ source "01" target "1" ] ]'), '01-1:1');
});

test('a broken file is refused with its line and cause', () => {
  const cases = [
    [SNDlib.slice(0, SNDlib.indexOf('  L2')), /line 9: the LINKS section is never closed/],
    [SNDlib.replace('( B C )', '( B )'), /line 10: expected "LINK \( SOURCE TARGET \)"/],
    [SNDlib.replace('( B C )', '( B D )'), /line 10: a link names the node "D"/],
    [SNDlib.replace(/ {2}L.*\n/g, ''), /no links .* only the demands/],
    [SNDlib.replace('type: network', 'type: model'), /holds a "model"/],
    [SAMPLES.Inet.slice(0, -6), /line 5: the header promises 2 links, but the file has 1/],
    [SAMPLES.Inet.slice(0, 20), /the header promises 3 nodes, but the file has 2/],
    [GML.replace('target 30', 'target 31'), /line 5: a link names the node "31", which is not declared/],
    [GML.replace('id 30', 'id 20'), /line 8: the node "20" is declared twice/],
    [GML.replace('source 20 ', ''), /line 5: the edge needs exactly one "source"/],
    [GML.slice(0, -3), /line 8: the list that opens on line 2 is never closed/],
    [GML + GML, /line 11: a second graph/],
    [GraphML.replace('target="C"', 'target="D"'), /line 10: a link names the node "D"/],
    [GraphML.replace('1.5', '-1.5'), /line 9: the cost "-1.5" .* is negative/],
    [GraphML.slice(0, -25), /line 10: .* truncated/],
    [graphml('<hyperedge/>'), /a hyperedge is not a link/],
    ['<svg></svg>', /not GraphML/],
    [JSON_SAMPLE.replace('"target": "C"', '"target": "D"'), /line 7, links\[1\]: a link names the node "D"/],
    [JSON_SAMPLE.replace('"id": 8', '"id": 7'), /line 3, nodes\[1\]: the node "7" is declared twice/],
    [JSON_SAMPLE.replace('1.5', 'true'), /line 6, links\[0\]: the cost true .* is not a number/],
    [JSON_SAMPLE.replace('1.5', 'x'), /line 6: this is not valid JSON/],
    [JSON_SAMPLE.replace('1.5},', '1.5}'), /line 7: this is not valid JSON/],
    [JSON_SAMPLE.slice(0, -8), /line 7: .* truncated/],
    ['{"name": "routelab"}', /no list named "links" or "edges"/],
    [BRITE.slice(0, BRITE.lastIndexOf('1\t6')), /line 10: the header promises 2 edges, but the file has 1/],
    [BRITE.slice(0, -14), /line 11: expected an edge.* truncated/],
    [REPETITA.replace('edge_3 2', 'edge_3 3'), /line 12: a link names the node "3"/],
    [REPETITA.slice(0, REPETITA.indexOf('EDGES')), /no "EDGES" section/],
    [DIMACS.replace('a 2 3 2\n', ''), /line 5: the header promises 3 arcs, but the file has 2/],
    [DIMACS.replace('a 2 3', 'a 2 0'), /line 6: a link names the node "0"/],
    [`${CAIDA}3356|70`, /line 4: expected "AS\|AS\|relationship"/],
    [`${Rocketfuel}London3 Ana`, /line 4: expected two routers and a weight/],
    [gzipSync(GML).subarray(0, 60), /gzip data is truncated/],
    ['BZh91AY&SY', /bunzip2/],
    ['PK\x03\x04', /zip archive or a spreadsheet/],
    [Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 256)), /binary file/],
  ];
  for (const [content, message] of cases) assertRefused(() => read(content), message);
});

test('limits on nesting and size are enforced', () => {
  const deep = 100_000;
  for (const text of [
    `{"a":${'['.repeat(deep)}`,
    `graph [ ${'a [ '.repeat(deep)}`,
    graphml('<a>'.repeat(deep)),
    `graph { ${'{'.repeat(deep)}`,
    `<network><networkStructure>${'<a>'.repeat(deep)}`,
  ]) {
    assertRefused(() => read(text), /line 1: .* nest more than 100 deep/);
  }
  assertRefused(() => read('p sp 4000000000 1\na 1 2 3\n'), /too large/);
  assertRefused(() => read(`a,b\n${'x'.repeat(1_000_001)},b\n`), /line 2: the line is longer than 1,000,000/);
  assertRefused(() => read(`from,to${',x'.repeat(1000)}\na,b\n`), /more than 1,000 attributes/);
  read('a,b\n', {}, 'sparse');
  truncateSync(join(folder, 'sparse'), 500_000_001);
  assertRefused(() => load(join(folder, 'sparse')), /more than 500 MB/);
});

test("a file's own XML entities are neither expanded nor fetched", () => {
  read('a,b\n', {}, 'other');
  const declarations = ['<!ENTITY e "text">', `<!ENTITY e SYSTEM "file://${join(folder, 'other')}">`];
  for (const declaration of declarations) {
    const doctype = `<!DOCTYPE graphml [${declaration}]>`;
    assertRefused(
      () => read(graphml('<node id="a"><data key="label">&e;</data></node>', doctype)),
      /never expanded/,
    );
    assert.equal(read(graphml('<node id="a"/>', doctype)).nodes, 1);
  }
});
