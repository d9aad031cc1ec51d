#include "sampler/cer/prior_odds.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "sampler/cer/state/state.hpp"

namespace cerise {
namespace {

constexpr double kCostOfProposal = 600.0;

// A graph with all its ties undone, and perhaps without one edge.
class UntiedView final : public GraphView {
 public:
  UntiedView(const ColoredGraph& graph, std::optional<Pair> left_out)
      : graph_(graph), left_out_(left_out), edges_(graph.edge_count() - (left_out ? 1 : 0)) {
    totals_.block_sums = BlockSums::of_plain_edges(edges_);
  }

  int size() const override { return graph_.size(); }
  int edge_count() const override { return edges_; }
  int vertex_class_count() const override { return size(); }
  int edge_class_count() const override { return edges_; }
  bool has_edge(int u, int v) const override {
    return graph_.edge_class(u, v) >= 0 && left_out_ != Pair(std::minmax(u, v));
  }
  bool same_class(int u, int v) const override { return u == v; }
  const GraphTotals& totals() const override { return totals_; }
  ColoredGraph graph() const override {
    std::vector<Edge> edges;
    for (const auto& [u, v, color] : graph_.edges()) {
      if (left_out_ != Pair(u, v)) edges.push_back({u, v, static_cast<int>(edges.size())});
    }
    return {ColoredGraph::empty(size()).vertex_classes(), std::move(edges)};
  }

 private:
  const ColoredGraph& graph_;
  std::optional<Pair> left_out_;
  int edges_;
  GraphTotals totals_;
};

class LoneEdgeOdds final : public ConditionalPrior {
 public:
  explicit LoneEdgeOdds(const Target& target)
      : target_(without_data(target)), scorer_(target_->model()), state_(*target_, scorer_) {}

  ConditionalChances no_chances_yet() const override { return {target_->size(), false}; }

  void add(const ColoredGraph& graph, double weight, ConditionalChances& chances) override {
    if (state_.load(graph) != Weighing::enough) {
      throw InputError("a recorded graph is not symmetric CER");
    }
    const Constraints& rules = target_->constraints();
    const double untied = target_->prior().log_weight(UntiedView(graph, std::nullopt));
    for (int v = 0; v < graph.size(); ++v) {
      for (int u = 0; u < v; ++u) {
        if (rules.requires_edge(u, v) || rules.forbids_edge(u, v)) continue;
        std::optional<double> log_odds = log_odds_by_flip(u, v);
        if (!log_odds && state_.working().adjacent(u, v)) {
          log_odds = untied - target_->prior().log_weight(UntiedView(graph, Pair(u, v))) +
                     rules.edge_log_odds(u, v);
          // The prior allows no graph without ties, and so leaves the edge no choice.
          if (std::isnan(*log_odds)) log_odds = -impossible;
        }
        chances.edges.add(u, v, weight / (1.0 + std::exp(-log_odds.value_or(impossible))));
      }
    }
  }

  double cost(const ColoredGraph& graph) const override {
    const double size = graph.size();
    return 0.5 * size * size * (kCostOfProposal + 5 * size + 100.0 * graph.edge_count() / size);
  }

 private:
  // Of the graph with this edge in a class of its own, against the graph without it. Nothing unless
  // one of them is the present graph and the other is in the space.
  std::optional<double> log_odds_by_flip(int u, int v) {
    WorkingGraph& graph = state_.working();
    const bool present = graph.adjacent(u, v);
    if (present && !graph.is_untied(graph.edge(u, v))) return std::nullopt;
    graph.set_color(u, v, present ? none : graph.fresh_color());
    const bool allowed = state_.weigh() == Weighing::enough;
    const double gain = state_.proposed_score().log_prior - state_.score().log_prior;
    state_.reject();
    return allowed ? std::optional(present ? -gain : gain) : std::nullopt;
  }

  std::shared_ptr<const Target> target_;
  ClassScorer scorer_;
  State state_;
};

}  // namespace

std::shared_ptr<const Target> without_data(const Target& target) {
  Sample sample;
  sample.variables = target.model().variables();
  sample.centered = false;
  sample.scatter = Matrix(target.size(), target.size());
  TargetSettings settings = target.settings();
  settings.symmetry.clear();
  return std::make_shared<const Target>(
      Model(sample, {3.0, Scale(std::vector<double>(target.size(), 1.0))}), std::move(settings));
}

std::unique_ptr<ConditionalPrior> cer_conditional_prior(const Target& target) {
  return std::make_unique<LoneEdgeOdds>(target);
}

}  // namespace cerise
