// Finds exchangeable blocks: anneals a partition of all variables into isolated cliques, whose
// score has a closed form, and offers its parts to the graph.
#include <algorithm>

#include "core/numeric/logarithms.hpp"
#include "sampler/cer/moves/cliques/isolated_terms.hpp"
#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

class CliquePartition {
 public:
  // Each clique earns the bonus, which stands for what it may save by sharing a class with others.
  CliquePartition(SearchState& search, double bonus)
      : search_(search),
        bonus_(bonus),
        terms_(search.target().model()),
        size_(search.candidates().size()),
        parts_(size_) {
    partition_.clear();
    for (int v = 0; v < size_; ++v) join(v, partition_.fresh(), {});
  }

  // Redraws the part of v among those of the variables that it might belong with.
  void redraw(int v, double noise) {
    leave(v);
    options_.assign(1, none);
    seen_.reset(partition_.slots());
    const auto offer = [&](int w) {
      if (w == none || w == v || !search_.candidates().may_tie(v, w)) return;
      if (seen_.insert(partition_.class_of(w))) options_.push_back(partition_.class_of(w));
    };
    if (partition_.size(partition_.class_of(v)) > 0)
      offer(partition_.members(partition_.class_of(v))[0]);
    for (int i = 0; i < 4; ++i) offer(search_.candidates().partner(v, search_.random()));
    for (int i = 0; i < 2; ++i) offer(search_.candidates().alike(v, search_.random()));

    int best = none;
    double best_gain = impossible;
    for (const int part : options_) {
      // Gumbel noise makes the largest gain a draw in proportion to the weights.
      const double gain =
          gain_of_joining(v, part) - noise * std::log(-std::log(search_.random().uniform()));
      if (gain > best_gain) std::tie(best, best_gain) = std::pair(part, gain);
    }
    partition_.recycle();
    if (best == none) best = partition_.fresh();
    join(v, best, pair_sums(v, best));
  }

  std::vector<std::vector<int>> blocks() const {
    std::vector<std::vector<int>> found;
    for (int part = 0; part < partition_.slots(); ++part) {
      if (partition_.size(part) > 1) found.push_back(partition_.members(part));
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const auto& x, const auto& y) { return x.size() > y.size(); });
    return found;
  }

 private:
  struct Part {
    LawSums diagonal{}, pairs{};
    double term = 0.0;
  };

  LawSums pair_sums(int v, int part) const {
    LawSums sums{};
    for (const int w : partition_.members(part)) {
      for (int law = 0; law < 2; ++law) sums[law] += terms_.entry(v, w)[law];
    }
    return sums;
  }

  Part changed(Part part, int v, const LawSums& pairs, int sign, int new_size) {
    for (int law = 0; law < 2; ++law) {
      part.diagonal[law] += sign * terms_.entry(v, v)[law];
      part.pairs[law] += sign * pairs[law];
    }
    part.term = terms_.exchangeable(new_size, part.diagonal, part.pairs);
    return new_size == 0 ? Part{} : part;
  }

  void join(int v, int part, const LawSums& pairs) {
    parts_.resize(partition_.slots());
    partition_.insert(v, part, 0);
    parts_[part] = changed(parts_[part], v, pairs, 1, partition_.size(part));
    cliques_ += partition_.size(part) == 2 ? 1 : 0;
  }

  void leave(int v) {
    const int part = partition_.class_of(v);
    partition_.erase(v, 0);
    parts_[part] = changed(parts_[part], v, pair_sums(v, part), -1, partition_.size(part));
    cliques_ -= partition_.size(part) == 1 ? 1 : 0;
  }

  // The `blocks` prior guides this search under any prior.
  double gain_of_joining(int v, int part) {
    if (part == none)
      return terms_.single(v) + log_class_count_prior(size_, partition_.count() + 1, cliques_);
    const int n = partition_.size(part);
    const double sizes = n == 1   ? std::log(2.0) + bonus_ / 2
                         : n == 2 ? bonus_ / 2
                                  : std::log(n - 1.0);
    return changed(parts_[part], v, pair_sums(v, part), 1, n + 1).term - parts_[part].term + sizes +
           log_class_count_prior(size_, partition_.count(), cliques_ + (n == 1 ? 1 : 0));
  }

  SearchState& search_;
  double bonus_;
  IsolatedTerms terms_;
  int size_;
  Partition partition_;
  std::vector<Part> parts_;
  int cliques_ = 0;
  std::vector<int> options_;
  Marks seen_;
};

void place_exchangeable_block(SearchState& search, const std::vector<int>& block, double needed) {
  WorkingGraph& graph = search.graph();
  const auto in_place = [&](int v) {
    return inner_degree(graph, v) + 1 == static_cast<int>(block.size()) &&
           (v == block[0] || graph.color(v, block[0]) == graph.color(block[1], block[0])) &&
           graph.adjacent(block[0], block[1]);
  };
  if (std::all_of(block.begin(), block.end(), in_place)) return;
  const auto build = [&] {
    const int color = graph.fresh_color();
    for (std::size_t i = 1; i < block.size(); ++i) {
      graph.set_class(block[i], graph.class_of(block[0]));
      for (std::size_t j = 0; j < i; ++j) graph.set_color(block[i], block[j], color);
    }
  };
  search.rebuild(block, build, needed);
}

// Isolated variables of equal variance gain little by pairs and much all together.
void tie_isolated_variables(SearchState& search) {
  WorkingGraph& graph = search.graph();
  for (const std::vector<int>& group : search.target().constraints().groups()) {
    int first = none;
    for (const int v : group) {
      if (graph.degree(v) > 0) continue;
      if (first == none) graph.set_class(first = v, graph.fresh_class());
      graph.set_class(v, graph.class_of(first));
    }
    search.keep_edit();
  }
}

void offer_clique_partition(SearchState& search, std::uint64_t proposals, double bonus) {
  const int size = search.candidates().size();
  const std::uint64_t sweeps = proposals / 3 / size;
  if (sweeps == 0) return;
  CliquePartition partition(search, bonus);
  for (std::uint64_t sweep = 1; sweep <= sweeps; ++sweep) {
    const double noise =
        1.3 * std::sqrt(1.0 - static_cast<double>(sweep) / static_cast<double>(sweeps));
    for (int v = 0; v < size; ++v) partition.redraw(v, noise);
  }
  const std::vector<std::vector<int>> blocks = partition.blocks();
  for (int pass = 0; pass < 2; ++pass) {
    for (const auto& block : blocks) place_exchangeable_block(search, block, 0.0);
  }
  tie_isolated_variables(search);
  // The prior charges less for a block when there are more, so they may only pay together.
  search.attempt([&] {
    const double before = search.value();
    for (const auto& block : blocks) {
      if (block.size() > 2) place_exchangeable_block(search, block, impossible);
    }
    tie_isolated_variables(search);
    // Pooling blocks gains about 1 a variable, and large cliques make proposals slow.
    if (search.value() > before - 20.0 - size) search.anneal(proposals / 3, 1.0);
  });
}

}  // namespace

void search_blocks(SearchState& search, std::uint64_t proposals) {
  for (const double bonus : {0.0, 7.0}) offer_clique_partition(search, proposals / 2, bonus);
}

}  // namespace cerise
