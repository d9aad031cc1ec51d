// The prior of a TwinGraph, kept by difference.
#pragma once

#include <array>
#include <cstdint>
#include <tuple>
#include <vector>

#include "sampler/cer/state/twin_graph.hpp"
#include "sampler/target/priors/totals.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

class TwinPrior : private GraphView {
 public:
  TwinPrior(const Target& target, TwinGraph& graph) : target_(target), graph_(graph) {}

  // After the graph was loaded.
  void start();
  double value() const { return weight_ + log_odds_; }

  // What an edit would add to the log prior; minus infinity where it breaks a constraint. The graph
  // is left as it is.
  double gain(const TwinEdit& edit);

  // Call it just before the edit is applied.
  void commit(const TwinEdit& edit);

  // Goes back to the last mark, once the graph has.
  void mark() { marked_ = std::tie(now_, classes_in_group_, weight_, log_odds_); }
  void restore() {
    std::tie(now_, classes_in_group_, weight_, log_odds_) = marked_;
    ++stamp_;
  }

 private:
  struct Counts {
    int edges = 0, classes = 0, colors = 0;
    GraphTotals totals;
  };
  struct Remembered {
    std::uint64_t stamp = 0;
    double weight = 0.0;
  };
  // Blocks between larger classes are rare.
  static constexpr int remembered_sizes = 4;

  int size() const override { return graph_.size(); }
  int edge_count() const override { return next_.edges; }
  int vertex_class_count() const override { return next_.classes; }
  int edge_class_count() const override { return next_.colors; }
  const GraphTotals& totals() const override { return next_.totals; }
  bool has_edge(int u, int v) const override { return edited().adjacent(u, v); }
  bool same_class(int u, int v) const override { return edited().leader(u) == edited().leader(v); }
  ColoredGraph graph() const override { return edited().canonical(); }

  const TwinGraph& edited() const;
  double weight_after(const TwinEdit& edit);
  double log_odds_gain(const TwinEdit& edit) const;
  void count_edit(const TwinEdit& edit);
  void count_class(int size, bool clique, int sign);
  const BlockSums& sums_of_block(int size, int other_size);
  void count_block(int size, int other_size, int sign);

  const Target& target_;
  TwinGraph& graph_;
  Counts now_, next_;
  std::vector<int> classes_in_group_;
  std::vector<int> around_;
  std::vector<std::vector<BlockSums>> known_blocks_;  // by the sizes of the two classes
  double weight_ = 0.0;                               // of the target's prior proper
  double log_odds_ = 0.0;                             // of the user's edge probabilities
  std::tuple<Counts, std::vector<int>, double, double> marked_;

  // Most priors read only the counts, and then all blocks of one shape weigh the same. One that
  // asks about the graph itself gets the edit applied for as long as it looks.
  std::array<Remembered, 2 * remembered_sizes * remembered_sizes> remembered_;
  std::uint64_t stamp_ = 0;
  const TwinEdit* pending_ = nullptr;
  mutable bool was_read_ = false;
};

}  // namespace cerise
