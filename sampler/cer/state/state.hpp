// A chain's graph with its order and its score, updated locally.
#pragma once

#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "cerise/prior.hpp"
#include "sampler/cer/state/class_scorer.hpp"
#include "sampler/cer/state/lone_edge.hpp"
#include "sampler/target/kernel.hpp"
#include "sampler/target/priors/totals.hpp"

namespace cerise {

enum class Weighing { enough, too_little, outside, numerical_failure };

// Edit graph(), call weigh(), then accept() if it said `enough`, or else reject().
class State : private GraphView {
 public:
  State(const Target& target, ClassScorer& scorer);

  // Scores a whole graph, bit for bit the same whatever came before. Ignores the constraints.
  // Returns `enough`, `outside` or `numerical_failure`; after the last two, load another graph.
  Weighing load(const ColoredGraph& graph);

  WorkingGraph& working() { return graph_; }
  const WorkingGraph& working() const { return graph_; }
  ColoredGraph graph() const override { return graph_.canonical(); }
  const Score& score() const { return score_; }

  // Whether the edited graph is in the target's space and its log posterior exceeds the current
  // one by more than `needed`.
  Weighing weigh(double needed = impossible);
  // After weigh() said `enough`.
  const Score& proposed_score() const { return proposed_; }
  void accept();
  void reject();

 private:
  // What a class has added to the sums.
  struct Share {
    int size = 0;
    int group = none;
    ClassScore score;
  };

  int size() const override { return graph_.size(); }
  int edge_count() const override { return graph_.edge_count(); }
  int vertex_class_count() const override { return graph_.classes().count(); }
  int edge_class_count() const override { return graph_.colors().count(); }
  bool has_edge(int u, int v) const override { return graph_.adjacent(u, v); }
  bool same_class(int u, int v) const override { return graph_.class_of(u) == graph_.class_of(v); }
  const GraphTotals& totals() const override { return proposed_totals_; }

  bool obeys_constraints();
  bool insides_may_be_regular() const;
  std::optional<Weighing> screen_lone_edge(double needed);
  void count_share(const Share& share, int sign);
  void count_in_group(int group, int sign);
  void replace_share(int vertex_class, const Share& share);
  Weighing rescore();

  const Target* target_;
  ClassScorer* scorer_;
  WorkingGraph graph_;
  Elimination order_;
  LoneEdge lone_edge_;

  std::vector<Share> shares_;
  std::vector<std::pair<int, Share>> old_shares_;
  std::vector<int> classes_in_group_;
  GraphTotals totals_, proposed_totals_;
  Score score_, proposed_;
};

}  // namespace cerise
