#include "sampler/cer/state/twin_prior.hpp"

#include <utility>

#include "core/numeric/logarithms.hpp"
#include "sampler/target/kernel.hpp"
#include "sampler/target/priors/block_prices.hpp"

namespace cerise {

// Here and below, `other_size` is 0 for the edges inside a class.
const BlockSums& TwinPrior::sums_of_block(int size, int other_size) {
  if (std::ssize(known_blocks_) <= size) known_blocks_.resize(size + 1);
  std::vector<BlockSums>& known = known_blocks_[size];
  for (auto other = static_cast<int>(known.size()); other <= other_size; ++other) {
    if (size == 1 && other <= 1) {
      known.push_back(BlockSums::of_plain_edges(other));
    } else {
      known.push_back(BlockSums::of_regular(other == 0 ? equal_cliques(1, size)
                                                       : complete_between(size, other)));
    }
  }
  return known[other_size];
}

void TwinPrior::count_block(int size, int other_size, int sign) {
  const int edges = other_size == 0 ? size * (size - 1) / 2 : size * other_size;
  next_.edges += sign * edges;
  next_.colors += sign;
  next_.totals.color_log_gammas += sign * log_factorial(edges - 1);
  next_.totals.block_sums.add(sums_of_block(size, other_size), sign);
}

// With its blocks to the classes in around_.
void TwinPrior::count_class(int size, bool clique, int sign) {
  next_.classes += sign;
  next_.totals.count_class(size, {}, sign);
  if (clique && size > 1) count_block(size, 0, sign);
  for (const int other : around_) count_block(size, graph_.class_size(other), sign);
}

void TwinPrior::start() {
  const Constraints& constraints = target_.constraints();
  next_ = {};
  log_odds_ = 0.0;
  classes_in_group_.assign(constraints.groups().size(), 0);
  for (int c = 0; c < size(); ++c) {
    if (graph_.leader(c) != c) continue;
    ++classes_in_group_[constraints.group(c)];
    graph_.common_neighbors(c, c, around_);
    std::erase_if(around_, [&](int other) { return other < c; });
    count_class(graph_.class_size(c), graph_.is_clique(c), 1);
  }
  for (std::size_t group = 0; group < classes_in_group_.size(); ++group) {
    next_.totals.group_bases += log_partition_base(
        static_cast<int>(constraints.groups()[group].size()), classes_in_group_[group]);
  }
  for (int u = 0; u < size() && constraints.has_edge_odds(); ++u) {
    for (int v = 0; v < u; ++v) {
      if (graph_.adjacent(u, v)) log_odds_ += constraints.edge_log_odds(u, v);
    }
  }
  now_ = next_;
  pending_ = nullptr;
  weight_ = target_.log_prior(*this);
  ++stamp_;
}

void TwinPrior::count_edit(const TwinEdit& edit) {
  const auto [kind, a, b] = edit;
  next_ = now_;
  if (kind == TwinEdit::flip_block) {
    return count_block(graph_.class_size(a), graph_.class_size(b), graph_.adjacent(a, b) ? -1 : 1);
  }
  if (kind == TwinEdit::flip_inside) {
    return count_block(graph_.class_size(a), 0, graph_.is_clique(a) ? -1 : 1);
  }
  const int sign = kind == TwinEdit::join ? 1 : -1;
  const int others = graph_.class_size(graph_.leader(b)) - (sign > 0 ? 0 : 1);
  const bool clique = graph_.adjacent(a, b);
  graph_.common_neighbors(graph_.leader(a), graph_.leader(b), around_);
  count_class(others + 1, clique, sign);
  count_class(others, clique, -sign);
  count_class(1, clique, -sign);
  if (clique) count_block(others, 1, -sign);
  const int group = target_.constraints().group(a);
  const auto members = static_cast<int>(target_.constraints().groups()[group].size());
  next_.totals.count_class_in_group(members, classes_in_group_[group], -sign);
}

const TwinGraph& TwinPrior::edited() const {
  if (!std::exchange(was_read_, true) && pending_ != nullptr) graph_.apply(*pending_);
  return graph_;
}

double TwinPrior::weight_after(const TwinEdit& edit) {
  count_edit(edit);
  pending_ = &edit;
  was_read_ = false;
  const double weight = target_.log_prior(*this);
  if (was_read_) graph_.apply(edit.inverse());
  pending_ = nullptr;
  return weight;
}

double TwinPrior::log_odds_gain(const TwinEdit& edit) const {
  const Constraints& constraints = target_.constraints();
  if (edit.kind == TwinEdit::join || edit.kind == TwinEdit::leave) return 0.0;
  if (!constraints.restricts_edges() && !constraints.has_edge_odds()) return 0.0;
  double sum = 0.0;
  for (const int u : graph_.members(edit.a)) {
    for (const int v : graph_.members(edit.b)) {
      if (edit.a == edit.b && u <= v) continue;
      if (constraints.requires_edge(u, v) || constraints.forbids_edge(u, v)) return impossible;
      sum += (graph_.adjacent(u, v) ? -1 : 1) * constraints.edge_log_odds(u, v);
    }
  }
  return sum;
}

double TwinPrior::gain(const TwinEdit& edit) {
  const double odds = log_odds_gain(edit);
  if (edit.kind != TwinEdit::flip_block ||
      std::max(graph_.class_size(edit.a), graph_.class_size(edit.b)) > remembered_sizes) {
    return weight_after(edit) - weight_ + odds;
  }
  const int shape =
      (graph_.class_size(edit.a) - 1) * remembered_sizes + graph_.class_size(edit.b) - 1;
  Remembered& known = remembered_[2 * shape + (graph_.adjacent(edit.a, edit.b) ? 1 : 0)];
  if (known.stamp != stamp_) {
    known.weight = weight_after(edit);
    known.stamp = was_read_ ? 0 : stamp_;
  }
  return known.weight - weight_ + odds;
}

void TwinPrior::commit(const TwinEdit& edit) {
  log_odds_ += log_odds_gain(edit);
  weight_ = weight_after(edit);
  now_ = next_;
  if (edit.kind == TwinEdit::join) --classes_in_group_[target_.constraints().group(edit.a)];
  if (edit.kind == TwinEdit::leave) ++classes_in_group_[target_.constraints().group(edit.a)];
  ++stamp_;
}

}  // namespace cerise
