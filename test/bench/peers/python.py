"""SciPy's or igraph's Dijkstra behind the line protocol of peers.ts."""

import sys
import time
from array import array

library, graph_path, nodes, arcs, distances_path = sys.argv[1:]
nodes, arcs = int(nodes), int(arcs)
weights, heads, offsets = array("d"), array("i"), array("i")
with open(graph_path, "rb") as file:
    weights.fromfile(file, arcs)
    heads.fromfile(file, arcs)
    offsets.fromfile(file, nodes + 1)

# Each gets all of a turn's sources in one call, so that its checks of the input are paid once.
if library == "scipy":
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import dijkstra

    matrix = csr_matrix((weights, heads, offsets), shape=(nodes, nodes))

    def search(sources):
        return dijkstra(matrix, indices=sources)

else:
    import igraph

    ends = [(node, heads[arc]) for node in range(nodes) for arc in range(offsets[node], offsets[node + 1])]
    graph = igraph.Graph(nodes, ends, directed=True, edge_attrs={"weight": list(weights)})

    def search(sources):
        return graph.distances(sources, weights="weight")


for line in sys.stdin:
    sources = [int(word) for word in line.split()]
    if not sources:
        with open(distances_path, "wb") as file:
            array("d", rows[-1]).tofile(file)
        print(0, flush=True)
        continue
    start = time.perf_counter()
    rows = search(sources)
    print(1e6 * (time.perf_counter() - start) / len(sources), flush=True)
