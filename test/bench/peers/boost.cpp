// Boost Graph's Dijkstra. It finds distances only, which is less work than a forwarding table.
#include "protocol.hpp"
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

struct Arc {
  double weight;
};
using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc,
                                                 boost::no_property, uint32_t, uint32_t>;

int main(int, char **argv) {
  const Network network = readNetwork(argv);
  std::vector<Arc> arcs;
  for (const double weight : network.weights) arcs.push_back({weight});
  const Graph graph(boost::edges_are_sorted, network.ends.begin(), network.ends.end(), arcs.begin(),
                    network.nodes);
  std::vector<double> distances(network.nodes);
  const auto search = [&](uint32_t source) {
    boost::dijkstra_shortest_paths_no_color_map(
        graph, source,
        boost::weight_map(boost::get(&Arc::weight, graph)).distance_map(distances.data()).distance_inf(UNREACHED));
  };
  serve(argv, network.nodes, search, [&](uint32_t node) { return distances[node]; });
}
