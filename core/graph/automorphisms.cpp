// Individualization and refinement. Vertices get labels that any automorphism keeps. Singling out
// one vertex after another gives a base, and for each of its vertices, last first, a search finds
// the others that it can be mapped to while those before it stay. The packaged programs for this
// take no edge colors.
#include "core/graph/automorphisms.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cstdint>
#include <map>
#include <optional>
#include <set>

#include "core/graph/adjacency.hpp"

namespace cerise {
namespace {

// Labels are hashes. A collision only prunes less, since each permutation is checked.
using VertexLabels = std::vector<std::uint64_t>;
using LabelCells = std::map<std::uint64_t, std::vector<int>>;

std::uint64_t mixed_label(std::uint64_t first, std::uint64_t second) {
  std::uint64_t bits = first * 0x9e3779b97f4a7c15 + second + 1;
  for (int round = 0; round < 2; ++round) bits = (bits ^ (bits >> 31)) * 0xbf58476d1ce4e5b9;
  return bits ^ (bits >> 29);
}

LabelCells cells_of_labels(const VertexLabels& labels) {
  LabelCells cells;
  for (int v = 0; v < static_cast<int>(labels.size()); ++v) cells[labels[v]].push_back(v);
  return cells;
}

// The smallest with several vertices, or an empty one.
std::vector<int> cell_to_split(const LabelCells& cells) {
  const std::vector<int>* best = nullptr;
  for (const auto& [label, cell] : cells) {
    if (cell.size() > 1 && (best == nullptr || cell.size() < best->size())) best = &cell;
  }
  return best == nullptr ? std::vector<int>() : *best;
}

class AutomorphismSearch {
 public:
  explicit AutomorphismSearch(const ColoredGraph& graph) : graph_(graph), adjacency_(graph) {}

  std::vector<Permutation> generators() const {
    std::vector<VertexLabels> levels = {refined(VertexLabels(graph_.size()))};
    std::vector<std::vector<int>> cells;
    while (!cells.emplace_back(cell_to_split(cells_of_labels(levels.back()))).empty()) {
      levels.push_back(singling_out(levels.back(), cells.back().front()));
    }

    std::vector<Permutation> found;
    boost::disjoint_sets_with_storage<> orbits(graph_.size());
    for (std::size_t level = levels.size() - 1; level-- > 0;) {
      std::vector<int> tried = {cells[level].front()};
      for (const int image : cells[level]) {
        const auto same_orbit = [&](int v) { return orbits.find_set(v) == orbits.find_set(image); };
        if (std::any_of(tried.begin(), tried.end(), same_orbit)) continue;
        tried.push_back(image);
        const auto generator = mapping(levels[level + 1], singling_out(levels[level], image));
        if (!generator) continue;
        for (const int v : generator->moved()) orbits.union_set(v, (*generator)(v));
        found.push_back(*generator);
      }
    }
    return found;
  }

 private:
  // Tells vertices apart by the colors and labels of their neighbors, until nothing more splits.
  VertexLabels refined(VertexLabels labels) const {
    for (std::size_t before = 0;;) {
      VertexLabels next(labels.size());
      for (int v = 0; v < graph_.size(); ++v) {
        std::uint64_t around = 0;
        for (const auto& [u, color] : adjacency_.links(v)) around += mixed_label(labels[u], color);
        next[v] = mixed_label(labels[v], around);
      }
      labels = std::move(next);
      const std::size_t count = std::set(labels.begin(), labels.end()).size();
      if (count <= before) return labels;
      before = count;
    }
  }

  VertexLabels singling_out(VertexLabels labels, int vertex) const {
    labels[vertex] = mixed_label(labels[vertex], 0);
    return refined(std::move(labels));
  }

  bool is_automorphism(const Permutation& permutation) const {
    for (const int v : permutation.moved()) {
      for (const auto& [u, color] : adjacency_.links(v)) {
        if (adjacency_.color(permutation(v), permutation(u)) != color) return false;
      }
    }
    return true;
  }

  // An automorphism that takes each vertex to one that has its label in `to`.
  std::optional<Permutation> mapping(const VertexLabels& from, const VertexLabels& to) const {
    const LabelCells sources = cells_of_labels(from);
    const LabelCells targets = cells_of_labels(to);
    // Moving as few vertices as possible is nearly always right, and spares the descent.
    std::vector<int> image(from.size());
    for (const auto& [label, cell] : sources) {
      const auto target = targets.find(label);
      if (target == targets.end() || target->second.size() != cell.size()) return std::nullopt;
      auto free = target->second.begin();
      for (const int v : cell) {
        while (to[v] != label && from[*free] == label) ++free;
        image[v] = to[v] == label ? v : *free++;
      }
    }
    if (Permutation guess(std::move(image)); is_automorphism(guess)) return guess;

    const std::vector<int> cell = cell_to_split(sources);
    if (cell.empty()) return std::nullopt;
    const VertexLabels deeper = singling_out(from, cell.front());
    for (const int v : targets.at(from[cell.front()])) {
      if (auto found = mapping(deeper, singling_out(to, v))) return found;
    }
    return std::nullopt;
  }

  const ColoredGraph& graph_;
  Adjacency adjacency_;
};

}  // namespace

std::vector<Permutation> automorphism_generators(const ColoredGraph& graph) {
  return AutomorphismSearch(graph).generators();
}

}  // namespace cerise
