// LEMON's Dijkstra, for distances only, on the heap that a trial finds fastest for the network. Small
// whole weights also get its radix and bucket heaps.
#define LEMON_ONLY_TEMPLATES
#include "protocol.hpp"
#include <algorithm>
#include <cmath>
#include <functional>
#include <lemon/bucket_heap.h>
#include <lemon/dijkstra.h>
#include <lemon/quad_heap.h>
#include <lemon/radix_heap.h>
#include <lemon/static_graph.h>
#include <memory>

using Graph = lemon::StaticDigraph;
using Places = Graph::NodeMap<int>;

struct Variant {
  std::function<void(uint32_t)> search;
  std::function<double(uint32_t)> distanceTo;
  double micros = UNREACHED;
};

template <class Weight, class Heap> Variant variantOf(const Graph &graph, const Network &network) {
  using NoPredecessors = lemon::NullMap<Graph::Node, Graph::Arc>;
  using Plain = lemon::Dijkstra<Graph, Graph::ArcMap<Weight>>;
  using Search = typename Plain::template SetStandardHeap<Heap, Places>::Create::template SetPredMap<
      NoPredecessors>::Create;
  static NoPredecessors none;
  const auto weights = std::make_shared<Graph::ArcMap<Weight>>(graph);
  for (size_t arc = 0; arc < network.weights.size(); arc++) (*weights)[Graph::arc(arc)] = network.weights[arc];
  const auto search = std::make_shared<Search>(graph, *weights);
  search->predMap(none);
  return {[search, weights](uint32_t source) { search->run(Graph::node(source)); },
          [search](uint32_t node) {
            return search->reached(Graph::node(node)) ? double(search->dist(Graph::node(node))) : UNREACHED;
          }};
}

int main(int, char **argv) {
  const Network network = readNetwork(argv);
  Graph graph;
  graph.build(network.nodes, network.ends.begin(), network.ends.end());
  std::vector<Variant> variants{variantOf<double, lemon::BinHeap<double, Places>>(graph, network),
                                variantOf<double, lemon::QuadHeap<double, Places>>(graph, network)};
  const auto isSmallAndWhole = [](double weight) { return weight <= 1e4 && weight == std::floor(weight); };
  if (std::all_of(network.weights.begin(), network.weights.end(), isSmallAndWhole)) {
    variants.push_back(variantOf<int, lemon::RadixHeap<Places>>(graph, network));
    variants.push_back(variantOf<int, lemon::BucketHeap<Places>>(graph, network));
  }
  const std::vector<uint32_t> trial{network.nodes / 3, 2 * network.nodes / 3, network.nodes - 1};
  for (int round = 0; round < 5; round++)
    for (Variant &variant : variants) variant.micros = std::min(variant.micros, meanMicros(variant.search, trial));
  const Variant &best = *std::min_element(variants.begin(), variants.end(),
                                          [](const Variant &a, const Variant &b) { return a.micros < b.micros; });
  serve(argv, network.nodes, best.search, best.distanceTo);
}
