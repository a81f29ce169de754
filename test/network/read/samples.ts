// One network in each format: A-B costs 1.5 and B-C costs 2, where the format has names and costs.
export const SAMPLES = {
  'edge list': 'source,target,cost,note\nA,B,1.5,"one, ""two"""\nB,C,2,x\n',
  GML: `Creator "a test"
graph [
  # The edges may come first.
  edge [ source 10 target 20 weight 1.5 ]
  edge [ source 20 target 30 weight 2 ]
  node [ id 10 label "A" Longitude 4.9 Latitude 52.4 ]
  node [ id 20 label "B" stats [ nested [ id 1 ] ] ]
  node [ id 30 label "C" ]
]
`,
  GraphML: `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="edge" attr.name="weight" attr.type="double"><default>2</default></key>
  <key id="d1" for="node" attr.name="name" attr.type="string"/>
  <graph edgedefault="undirected">
    <node id="n0"><data key="d1">A</data></node>
    <node id="n1"><data key="d1"><![CDATA[B]]></data></node>
    <node id="C"/>
    <edge source="n0" target="n1"><data key="d0">1.5</data></edge>
    <edge source="n1" target="C"/>
  </graph>
</graphml>
`,
  'node-link JSON': `{"directed": false,
"nodes": [{"id": 7, "name": "A", "pos": [1, 2]},
  {"id": 8, "name": "B"},
  {"id": "C"}],
"links": [
  {"source": 7, "target": 8, "dist": 1.5},
  {"source": 8, "target": "C", "dist": 2}
]}
`,
  REPETITA: `NODES 3
label x y
A 4.9 52.4
B 0.0 0.0
C 2.3 48.9

EDGES 4
label src dest weight bw delay
edge_0 0 1 1.5 1000 7
edge_1 1 0 1.5 1000 7
edge_2 1 2 2 250 9
edge_3 2 1 2 250 9
`,
  BRITE: `Topology: ( 3 Nodes, 2 Edges )
Model (5 - TopDown)

Nodes: ( 3 )
5\t0\t0\t1\t1\t64\tRT_NODE
6\t3\t4\t2\t2\t64\tRT_BORDER
7\t3\t9\t1\t1\t65\tRT_BORDER

Edges: ( 2 )
0\t5\t6\t1.5\t0.1\t10.0\t64\t64\tE_RT\tU
1\t6\t7\t2\t-1.0\t40.0\t64\t65\tE_AS\tU
`,
  SNDlib: `?SNDlib native format; type: network; version: 1.0
# NODE SECTION
NODES (
  A ( 4.9 52.4 )
  B
  C ( 2.3 48.9 )
)
LINKS (
  L1 ( A B ) 40.00 0.00 1.5 156.00 ( 155.00 156.00 622.00 468.00 )
  L2 ( B C ) 10.00 0.00 2.00 272.00 ( )
)
DEMANDS (
  D1 ( A C ) 1 195.00 UNLIMITED
)
`,
  DOT: `/* A test */ graph "G 1" {
  edge [weight=2]
  n1 [label="A", pos="1,2!"];
  n1 -- B [weight="1.5"]
  subgraph cluster_0 { B:p -- { C } }
}
`,
  'Matrix Market': '%%MatrixMarket matrix coordinate real symmetric\n% A test\n3 3 2\n2 1 1.5\n3 2 2\n',
  Inet: '3 2\n0\t10\t20\n1\t30\t40\n2\t50\t60\n0\t1\t1.5\n1\t2\t2\n',
  matrix: ',A,B,C\nA,0,1.5,inf\nB,1.5,0,2\nC,inf,2,0\n',
  DIMACS: 'c A road network\np sp 4 3\nc arcs follow\na 1 2 15\na 2 1 16\na 2 3 2\n',
  'CAIDA AS relationships': '# source:topology|BGP|20120604\n174|3356|0|bgp\n3356|64500|-1|mlp\n',
  Rocketfuel: 'San+Jose,+CA1 Anaheim,+CA2 1.5\nAnaheim,+CA2 San+Jose,+CA1 3\nAnaheim,+CA2 London3 2\n',
};

/** Further forms of the same network. */
export const OTHER_SAMPLES = {
  'SNDlib XML': `<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="pixel">
   <node id="A"><coordinates><x>4</x><y>52</y></coordinates></node><node id="B"/><node id="C"/>
  </nodes>
  <links>
   <link id="L1"><source>A</source><target>B</target><routingCost>1.5</routingCost>
    <preInstalledModule><capacity>40.0</capacity><cost>9.0</cost></preInstalledModule></link>
   <link id="L2"><source>B</source><target>C</target><routingCost>2.0</routingCost>
    <additionalModules><addModule><capacity>155.0</capacity><cost>7.0</cost></addModule></additionalModules></link>
  </links>
 </networkStructure>
 <demands><demand id="D1"><source>A</source><target>C</target><demandValue>5</demandValue></demand></demands>
</network>
`,
  'Cytoscape JSON': `{"format_version": "1.0", "data": {"name": "net"}, "elements": {
"nodes": [{"data": {"id": "81", "name": "A", "SUID": 81}, "position": {"x": 1, "y": 2}},
  {"data": {"id": "82", "name": "B"}}, {"data": {"id": "83", "name": "C"}}],
"edges": [{"data": {"id": "91", "source": "81", "target": "82", "weight": 1.5}},
  {"data": {"id": "92", "source": "82", "target": "83", "weight": 2}}]}}
`,
  'adjacency JSON': `{"directed": false, "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}],
"adjacency": [[{"weight": 1.5, "id": "B"}],
  [{"weight": 1.5, "id": "A"}, {"weight": 2, "id": "C"}],
  [{"weight": 2, "id": "B"}]]}
`,
  "pandas' JSON": '{"source":{"0":"A","1":"B"},"target":{"0":"B","1":"C"},"weight":{"0":1.5,"1":2}}\n',
  'a count line': '3 2\nA B 1.5\nB C 2\n',
  "R's write.table": '"V1" "V2" "V3"\n"1" "A" "B" 1.5\n"2" "B" "C" 2\n',
  'several tables':
    'NODES\nid,x,y\nA,1,2\n\nLINKS\nfrom,to,delay\nA,B,1500us\nB,C,2 ms\n\nfrom,to,demand\nA,C,7\n',
  'reverse costs': 'source,target,cost,reverse_cost\nA,B,1.5,1.5\nB,C,2,-1\nB,C,-1,2\n',
};
