// Deals isolated exchangeable blocks of one size to classes anew. A short inner chain runs on a
// surrogate posterior with a closed form. It is reversible for that surrogate, so the Hastings
// ratio of the whole walk is the surrogate's ratio between its ends.
#include <algorithm>
#include <optional>

#include "core/numeric/logarithms.hpp"
#include "sampler/cer/moves/cliques/isolated_terms.hpp"
#include "sampler/cer/moves/move.hpp"
#include "sampler/target/priors/block_cost.hpp"

namespace cerise {
namespace {

class RegroupMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const int v = context.choose.index(graph.size());
    block_size_ = graph.degree(v) + 1;
    if (block_size_ < 2 || !is_pool(graph, v)) return refused;
    if (!terms_) terms_.emplace(context.candidates.model());
    find_blocks(context, v);
    const int count = static_cast<int>(blocks_.size());
    if (count < 2) return refused;

    double gain = 0.0;
    const int steps = count <= 3 ? count - 1 : std::min(2 * count * count, 500);
    for (int i = 0; i < steps; ++i) gain += step(context.choose);
    apply(graph);
    return -gain;
  }

 private:
  struct Sums {
    int blocks = 0;
    LawSums diagonal{}, pairs{};

    Sums plus(const Sums& other, int sign) const {
      Sums sum{blocks + sign * other.blocks, diagonal, pairs};
      for (int law = 0; law < 2; ++law) {
        sum.diagonal[law] += sign * other.diagonal[law];
        sum.pairs[law] += sign * other.pairs[law];
      }
      return sum;
    }
  };
  struct Block {
    int leader, pool;
    Sums sums;
  };
  struct Pool {
    Sums sums;
    double weight = 0.0;
    int vertex_class = none, color = none;
  };

  // Whether the class of v consists of such blocks, with one color and no other edges.
  bool is_pool(const WorkingGraph& graph, int v) const {
    if (graph.degree(v) + 1 != block_size_) return false;
    const std::vector<int>& members = graph.classmates(v);
    const auto [neighbor, edge] = graph.links(v)[0];
    const int edges = static_cast<int>(members.size()) * (block_size_ - 1) / 2;
    return graph.class_of(neighbor) == graph.class_of(v) &&
           graph.colors().size(graph.color_of(edge)) == edges &&
           std::all_of(members.begin(), members.end(),
                       [&](int w) { return graph.degree(w) + 1 == block_size_; });
  }

  void add_block(const WorkingGraph& graph, int leader) {
    clique_.assign(1, leader);
    for (const auto& link : graph.links(leader)) {
      if (link.vertex < leader) return;
      clique_.push_back(link.vertex);
    }
    Sums sums{1, {}, {}};
    for (const int u : clique_) {
      for (const int w : clique_) {
        if (u > w) continue;
        for (int law = 0; law < 2; ++law)
          (u == w ? sums.diagonal : sums.pairs)[law] += terms_->entry(u, w)[law];
      }
    }
    blocks_.push_back({leader, static_cast<int>(pools_.size()) - 1, sums});
    pools_.back().sums = pools_.back().sums.plus(sums, 1);
  }

  void find_blocks(const MoveContext& context, int v) {
    const WorkingGraph& graph = context.graph;
    blocks_.clear();
    pool_priors_.clear();
    target_ = &context.candidates.target();
    pools_.clear();
    for (int u = 0; u < graph.size(); ++u) {
      if (graph.classmates(u)[0] != u || !context.candidates.may_tie(u, v) || !is_pool(graph, u))
        continue;
      pools_.push_back({{}, 0.0, graph.class_of(u), graph.color_of(graph.links(u)[0].edge)});
      for (const int member : graph.classmates(u)) add_block(graph, member);
      pools_.back().weight = weight(pools_.back().sums);
    }
    filled_ = static_cast<int>(pools_.size());
    other_classes_ = graph.classes().count() - filled_;
    pools_.resize(blocks_.size());
  }

  // The likelihood, with what the prior gives such a class.
  double weight(const Sums& sums) {
    if (sums.blocks == 0) return 0.0;
    for (auto count = static_cast<int>(pool_priors_.size()) + 1; count <= sums.blocks; ++count) {
      pool_priors_.push_back(target_->log_class_prior(equal_cliques(count, block_size_)));
    }
    return terms_->exchangeable(block_size_, sums.diagonal, sums.pairs, sums.blocks) +
           pool_priors_[sums.blocks - 1];
  }

  double count_weight(int filled) const {
    return target_->log_class_count_prior(other_classes_ + filled, filled);
  }

  // One block joins the pool of a random block, or leaves for a new pool if that is itself.
  double step(Chooser& choose) {
    const int count = static_cast<int>(blocks_.size());
    Block& block = blocks_[choose.index(count)];
    const Block& other = blocks_[choose.index(count)];
    Pool& from = pools_[block.pool];
    const bool leaving = &other == &block;
    if (leaving ? from.sums.blocks == 1 : other.pool == block.pool) return 0.0;
    const auto is_empty = [](const Pool& pool) { return pool.sums.blocks == 0; };
    Pool& to = leaving ? *std::find_if(pools_.begin(), pools_.end(), is_empty) : pools_[other.pool];

    const Sums smaller = from.sums.blocks == 1 ? Sums{} : from.sums.plus(block.sums, -1);
    const Sums larger = to.sums.plus(block.sums, 1);
    const std::array<double, 2> weights = {weight(smaller), weight(larger)};
    const int filled = filled_ + (leaving ? 1 : 0) - (smaller.blocks == 0 ? 1 : 0);
    const double gain = weights[0] + weights[1] - from.weight - to.weight +
                        (filled == filled_ ? 0.0 : count_weight(filled) - count_weight(filled_));
    const double odds = std::exp(gain) * std::max(smaller.blocks, 1) / std::max(to.sums.blocks, 1);
    if (!std::isfinite(gain) || !choose.chance(std::min(1.0, odds))) return 0.0;
    std::tie(from.sums, from.weight) = std::pair(smaller, weights[0]);
    std::tie(to.sums, to.weight) = std::pair(larger, weights[1]);
    block.pool = static_cast<int>(&to - pools_.data());
    filled_ = filled;
    return gain;
  }

  void apply(WorkingGraph& graph) {
    for (const Block& block : blocks_) {
      Pool& pool = pools_[block.pool];
      if (pool.vertex_class == none) {
        pool.vertex_class = graph.fresh_class();
        pool.color = graph.fresh_color();
      }
      if (graph.class_of(block.leader) == pool.vertex_class) continue;
      clique_.assign(1, block.leader);
      for (const auto& link : graph.links(block.leader)) clique_.push_back(link.vertex);
      for (const int u : clique_) {
        graph.set_class(u, pool.vertex_class);
        for (const auto& link : graph.links(u)) graph.recolor(link.edge, pool.color);
      }
    }
  }

  std::optional<IsolatedTerms> terms_;
  std::vector<Block> blocks_;
  std::vector<Pool> pools_;
  std::vector<int> clique_;
  int block_size_ = 0;
  int filled_ = 0;  // pools with a block
  int other_classes_ = 0;
  const Target* target_ = nullptr;
  std::vector<double> pool_priors_;  // by the number of blocks, less 1
};

}  // namespace

std::unique_ptr<Move> make_regroup_move() { return std::make_unique<RegroupMove>(); }

}  // namespace cerise
