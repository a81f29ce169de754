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
  DIMACS: 'c A road network\np sp 4 3\nc arcs follow\na 1 2 15\na 2 1 16\na 2 3 2\n',
  'CAIDA AS relationships': '# source:topology|BGP|20120604\n174|3356|0|bgp\n3356|64500|-1|mlp\n',
  Rocketfuel: 'San+Jose,+CA1 Anaheim,+CA2 1.5\nAnaheim,+CA2 San+Jose,+CA1 3\nAnaheim,+CA2 London3 2\n',
};
