// The C++ side of the line protocol of peers.ts.
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <limits>
#include <sstream>
#include <vector>

constexpr double UNREACHED = std::numeric_limits<double>::infinity();

struct Network {
  uint32_t nodes;
  std::vector<double> weights;
  std::vector<std::pair<uint32_t, uint32_t>> ends;
};

template <class T> std::vector<T> readArray(std::istream &in, size_t count) {
  std::vector<T> values(count);
  in.read(reinterpret_cast<char *>(values.data()), count * sizeof(T));
  return values;
}

inline Network readNetwork(char **argv) {
  std::ifstream file(argv[1], std::ios::binary);
  const uint32_t nodes = std::stoul(argv[2]), arcs = std::stoul(argv[3]);
  Network network{nodes, readArray<double>(file, arcs), {}};
  const auto heads = readArray<uint32_t>(file, arcs);
  const auto offsets = readArray<uint32_t>(file, nodes + 1);
  for (uint32_t node = 0; node < nodes; node++)
    for (uint32_t arc = offsets[node]; arc < offsets[node + 1]; arc++) network.ends.emplace_back(node, heads[arc]);
  return network;
}

template <class Search> double meanMicros(Search &&search, const std::vector<uint32_t> &sources) {
  const auto start = std::chrono::steady_clock::now();
  for (const uint32_t source : sources) search(source);
  const std::chrono::duration<double, std::micro> elapsed = std::chrono::steady_clock::now() - start;
  return elapsed.count() / sources.size();
}

template <class Search, class Distance>
void serve(char **argv, uint32_t nodes, Search &&search, Distance &&distanceTo) {
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream words(line);
    std::vector<uint32_t> sources;
    for (uint32_t source; words >> source;) sources.push_back(source);
    if (sources.empty()) {
      std::ofstream file(argv[4], std::ios::binary);
      for (uint32_t node = 0; node < nodes; node++) {
        const double distance = distanceTo(node);
        file.write(reinterpret_cast<const char *>(&distance), sizeof distance);
      }
    }
    std::cout << (sources.empty() ? 0 : meanMicros(search, sources)) << std::endl;
  }
}
