#include "sampler/cer/state/class_scorer.hpp"

#include <algorithm>
#include <bit>

#include "sampler/cer/state/hash.hpp"

namespace cerise {

ClassScorer::ClassScorer(const Model& model)
    : calculator_(model),
      has_data_(model.degrees_of_freedom() > 0),
      cache_(std::bit_ceil(std::clamp<std::size_t>(64U * model.size(), 4096, 1U << 15))),
      position_(model.size()) {}

ClassScore ClassScorer::score(const WorkingGraph& graph, const Elimination& order,
                              int vertex_class) {
  // A color is known by its edges and a class by its members, whatever their numbers.
  std::uint64_t key = scramble(graph.classes().hash(vertex_class) + epoch_);
  for (const int u : graph.classes().members(vertex_class)) {
    for (const auto& link : graph.links(u)) {
      const int other = graph.class_of(link.vertex);
      if (order.precedes(other, vertex_class)) continue;
      key += scramble(graph.colors().hash(graph.color_of(link.edge)) ^
                      std::rotl(graph.classes().hash(other), 17));
    }
  }
  Entry& entry = cache_[key & (cache_.size() - 1)];
  if (entry.key != key) entry = {key, compute(graph, order, vertex_class)};
  return entry.score;
}

// A class is named by its members, so the sums do not depend on the numbers of the classes.
BlockSums ClassScorer::block_sums(const WorkingGraph& graph) {
  far_.clear();
  for (const auto& edge : shape_.outgoing) {
    const int far = graph.class_of(edge.vertex);
    far_.push_back({graph.classes().hash(far), graph.classes().size(far)});
  }
  return block_cost_.sums(shape_, far_, graph.size());
}

ClassScore ClassScorer::compute(const WorkingGraph& graph, const Elimination& order,
                                int vertex_class) {
  shape_.members = graph.classes().members(vertex_class);
  std::sort(shape_.members.begin(), shape_.members.end());
  for (int a = 0; a < shape_.size(); ++a) position_[shape_.members[a]] = a;

  shape_.inner.clear();
  shape_.outgoing.clear();
  bool untied = shape_.size() == 1;
  bool plain_blocks = untied;
  for (int a = 0; a < shape_.size(); ++a) {
    for (const auto& [v, edge] : graph.links(shape_.members[a])) {
      if (graph.class_of(v) == vertex_class) {
        if (a < position_[v]) shape_.inner.push_back({a, position_[v], graph.color_of(edge)});
      } else if (order.precedes(vertex_class, graph.class_of(v))) {
        shape_.outgoing.push_back({a, v, graph.color_of(edge)});
        untied = untied && graph.is_untied(edge);
        plain_blocks = plain_blocks && graph.is_alone(v);
      }
    }
  }
  if (!untied || !plain_blocks) {
    color_numbers_.resize(graph.colors().slots(), -1);
    put_in_order(shape_, color_numbers_);
  }

  const int degree = static_cast<int>(shape_.outgoing.size());
  const BlockSums blocks = plain_blocks ? BlockSums::of_plain_edges(degree) : block_sums(graph);
  if (!has_data_) return {0.0, blocks};
  if (!untied) return {calculator_.term(shape_), blocks};
  later_.clear();
  for (const auto& edge : shape_.outgoing) later_.push_back(edge.vertex);
  std::sort(later_.begin(), later_.end());
  return {calculator_.vertex_term(shape_.members[0], later_), blocks};
}

}  // namespace cerise
