#include "sampler/target/priors/block_cost.hpp"

#include <algorithm>
#include <cmath>

#include "core/algebra/logarithms.hpp"

namespace cerise {

double log_partition_base(int things, int parts) {
  return log_factorial(parts) + log_factorial(parts - 1) + log_factorial(things - parts) -
         2.0 * log_factorial(things);
}

double log_filled_blocks_prior(std::int64_t classes, int tied_classes, int filled) {
  const std::int64_t blocks = classes * (classes - 1) / 2 + tied_classes;
  return log_factorial(filled) + log_factorial(blocks - filled) - log_factorial(blocks + 1);
}

double pooled_cliques_cost(int cliques, int size) {
  const int members = cliques * size;
  return log_factorial(members) - cliques * log_factorial(size) - log_factorial(cliques) +
         std::log(0.5 * members * (size - 1));
}

// Whether ends_ holds every member of a class equally often.
bool BlockCost::covers_evenly(int class_size) {
  if (ends_.size() % class_size != 0) return false;
  std::sort(ends_.begin(), ends_.end());
  const std::size_t degree = ends_.size() / class_size;
  for (std::size_t i = 0; i < ends_.size(); i += degree) {
    if (ends_[i] != ends_[i + degree - 1] || (i > 0 && ends_[i] == ends_[i - 1])) return false;
  }
  return true;
}

// Whether the edges of one color have one degree on each of the two classes.
bool BlockCost::is_regular(const Entry* first, const Entry* last, int near_size, int far_size) {
  ends_.clear();
  for (const Entry* entry = first; entry != last; ++entry) ends_.push_back(entry->near);
  if (!covers_evenly(near_size)) return false;
  ends_.clear();
  for (const Entry* entry = first; entry != last; ++entry) ends_.push_back(entry->far);
  return covers_evenly(far_size);
}

void BlockCost::add_block(const Entry* first, const Entry* last, int near_size, int variables,
                          BlockSums& sums) {
  // The inner colors of a removable class are always regular.
  const bool inner = first->far_class.name == 0;
  const int far_size = first->far_class.size;
  const std::int64_t pairs =
      inner ? std::int64_t{near_size} * (near_size - 1) / 2 : std::int64_t{near_size} * far_size;
  const int edges = static_cast<int>(last - first);

  bool regular = true;
  int colors = 0;
  double partition = 0.0;
  for (const Entry *from = first, *to = first; from != last; from = to) {
    while (to != last && to->color == from->color) ++to;
    ++colors;
    partition += log_factorial(to - from);
    regular = regular && (inner || is_regular(from, to, near_size, far_size));
  }
  const double base = log_choose(pairs, edges) - partition - log_partition_base(edges, colors);
  ++sums.blocks;
  sums.cells += colors;
  const double cost = regular ? std::min(base, log_factorial(std::max(near_size, far_size)))
                              : base + (edges - 1) * std::log(variables / 2.0);
  sums.cost += std::log(static_cast<double>(pairs)) + cost;
  if (inner && colors == 1) {
    const int clique = 1 + 2 * edges / near_size;
    sums.refund += std::max(0.0, cost - pooled_cliques_cost(near_size / clique, clique));
  }
}

BlockSums BlockCost::sums(const ClassShape& shape, std::span<const FarClass> far, int variables) {
  entries_.clear();
  for (const auto& edge : shape.inner)
    entries_.push_back({{0, shape.size()}, edge.color, edge.a, edge.b});
  for (std::size_t i = 0; i < far.size(); ++i) {
    const auto& edge = shape.outgoing[i];
    entries_.push_back({far[i], edge.color, edge.a, edge.vertex});
  }
  const auto rank = [](const Entry& entry) { return std::pair(entry.far_class.name, entry.color); };
  const auto before = [&](const Entry& x, const Entry& y) { return rank(x) < rank(y); };
  if (!std::is_sorted(entries_.begin(), entries_.end(), before))
    std::sort(entries_.begin(), entries_.end(), before);

  BlockSums sums;
  const Entry* const end = entries_.data() + entries_.size();
  for (const Entry *from = entries_.data(), *to = from; from != end; from = to) {
    while (to != end && to->far_class.name == from->far_class.name) ++to;
    add_block(from, to, shape.size(), variables, sums);
  }
  return sums;
}

}  // namespace cerise
