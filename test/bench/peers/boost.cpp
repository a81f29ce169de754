// Boost Graph's Dijkstra behind the line protocol of peers.ts. It finds distances only, which is
// less work than a forwarding table.
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <limits>
#include <sstream>
#include <vector>

struct Arc {
  double weight;
};
using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc,
                                                 boost::no_property, uint32_t, uint32_t>;

template <class T> std::vector<T> readArray(std::istream &in, size_t count) {
  std::vector<T> values(count);
  in.read(reinterpret_cast<char *>(values.data()), count * sizeof(T));
  return values;
}

int main(int, char **argv) {
  std::ifstream file(argv[1], std::ios::binary);
  const uint32_t nodes = std::stoul(argv[2]), arcs = std::stoul(argv[3]);
  const auto weights = readArray<Arc>(file, arcs);
  const auto heads = readArray<uint32_t>(file, arcs);
  const auto offsets = readArray<uint32_t>(file, nodes + 1);
  std::vector<std::pair<uint32_t, uint32_t>> ends;
  for (uint32_t node = 0; node < nodes; node++)
    for (uint32_t arc = offsets[node]; arc < offsets[node + 1]; arc++) ends.emplace_back(node, heads[arc]);
  const Graph graph(boost::edges_are_sorted, ends.begin(), ends.end(), weights.begin(), nodes);

  std::vector<double> distances(nodes);
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream words(line);
    std::vector<uint32_t> sources;
    for (uint32_t source; words >> source;) sources.push_back(source);
    const auto start = std::chrono::steady_clock::now();
    for (const uint32_t source : sources)
      boost::dijkstra_shortest_paths_no_color_map(
          graph, source,
          boost::weight_map(boost::get(&Arc::weight, graph))
              .distance_map(distances.data())
              .distance_inf(std::numeric_limits<double>::infinity()));
    const std::chrono::duration<double, std::micro> elapsed = std::chrono::steady_clock::now() - start;
    std::ofstream(argv[4], std::ios::binary).write(reinterpret_cast<char *>(distances.data()), 8 * nodes);
    std::cout << elapsed.count() / sources.size() << std::endl;
  }
}
