#include "core/graph/automorphisms.hpp"

#include <cstdint>
#include <set>
#include <utility>

#include "core/graph/adjacency.hpp"
#include "core/graph/automorphism_count.hpp"

namespace cerise {
namespace {

std::uint64_t mixed_label(std::uint64_t first, std::uint64_t second) {
  std::uint64_t bits = first * 0x9e3779b97f4a7c15 + second + 1;
  for (int round = 0; round < 2; ++round) bits = (bits ^ (bits >> 31)) * 0xbf58476d1ce4e5b9;
  return bits ^ (bits >> 29);
}

// Tells vertices apart by the colors and labels of their neighbors, until nothing more splits. Any
// automorphism keeps these labels, so they spare the search most of its dead ends.
std::vector<std::uint64_t> refined_labels(const Adjacency& adjacency) {
  std::vector<std::uint64_t> labels(adjacency.size());
  for (std::size_t before = 0;;) {
    std::vector<std::uint64_t> next(labels.size());
    for (int v = 0; v < adjacency.size(); ++v) {
      std::uint64_t around = 0;
      for (const auto& [u, color] : adjacency.links(v)) around += mixed_label(labels[u], color);
      next[v] = mixed_label(labels[v], around);
    }
    labels = std::move(next);
    const std::size_t count = std::set(labels.begin(), labels.end()).size();
    if (count <= before) return labels;
    before = count;
  }
}

}  // namespace

std::vector<Permutation> automorphism_generators(const ColoredGraph& graph) {
  AutomorphismCounter search;
  search.reset(graph.size(), 0);
  const std::vector<std::uint64_t> labels = refined_labels(Adjacency(graph));
  for (int v = 0; v < graph.size(); ++v) search.set_label(v, labels[v]);
  for (const auto& [u, v, color] : graph.edges()) search.add_edge(u, v, color);
  std::vector<std::vector<int>> images;
  search.log_count(&images);
  return std::vector<Permutation>(images.begin(), images.end());
}

}  // namespace cerise
