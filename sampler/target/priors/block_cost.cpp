#include "sampler/target/priors/block_cost.hpp"

#include <algorithm>

#include "core/numeric/logarithms.hpp"

namespace cerise {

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

// Of a regular block. Nearly all have one color and consist of equal cliques, or of equal stars, or
// are complete.
double BlockCost::log_automorphisms(const Entry* first, const EdgeBlock& block) {
  if (block.colors == 1 && block.is_inner()) {
    const int size = 1 + 2 * block.edges / block.near_size;
    return equal_cliques(block.near_size / size, size).log_automorphisms;
  }
  if (block.colors == 1) {
    const int near_degree = block.edges / block.near_size;
    const int far_degree = block.edges / block.far_size;
    if (near_degree == 1 || far_degree == 1 || near_degree == block.far_size) {
      const int copies = block.near_size / far_degree;
      return log_factorial(copies) +
             copies * (log_factorial(near_degree) + log_factorial(far_degree));
    }
  }
  const std::span<const Entry> edges(first, block.edges);
  ends_.clear();
  for (const Entry& edge : edges) ends_.push_back(edge.far);
  std::sort(ends_.begin(), ends_.end());
  ends_.erase(std::unique(ends_.begin(), ends_.end()), ends_.end());
  automorphisms_.reset(block.near_size + block.far_size, block.near_size);
  for (const Entry& edge : edges) {
    const auto place = std::lower_bound(ends_.begin(), ends_.end(), edge.far) - ends_.begin();
    const int far = block.is_inner() ? edge.far : block.near_size + static_cast<int>(place);
    automorphisms_.add_edge(edge.near, far, edge.color);
  }
  return automorphisms_.log_count();
}

void BlockCost::add_block(const Entry* first, const Entry* last, int near_size, int variables,
                          BlockSums& sums) {
  EdgeBlock block{near_size, first->far_class.size, static_cast<int>(last - first)};
  bool regular = true;
  for (const Entry *from = first, *to = first; from != last; from = to) {
    while (to != last && to->color == from->color) ++to;
    ++block.colors;
    block.log_color_orders += log_factorial(to - from);
    // The inner colors of a removable class are always regular.
    regular = regular && (block.is_inner() || is_regular(from, to, near_size, block.far_size));
  }
  if (regular) block.log_automorphisms = log_automorphisms(first, block);
  sums.add(regular ? BlockSums::of_regular(block) : BlockSums::of_irregular(block, variables), 1);
}

BlockSums BlockCost::sums(const ClassShape& shape, std::span<const FarClass> far, int variables) {
  entries_.clear();
  for (const auto& edge : shape.inner) entries_.push_back({{0, 0}, edge.color, edge.a, edge.b});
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
