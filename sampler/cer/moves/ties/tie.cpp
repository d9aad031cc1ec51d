// Unties a vertex class with any of the edge classes at it, or ties any set of untied vertices with
// any partition of the untied edges at them. Its full support makes the chain irreducible; the
// other moves make the likely ties quickly.
#include <algorithm>

#include "core/numeric/logarithms.hpp"
#include "sampler/cer/moves/move.hpp"
#include "sampler/cer/state/marks.hpp"

namespace cerise {
namespace {

class TieMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    return context.choose.chance(0.5) ? tie(context) : untie(context);
  }

 private:
  static constexpr double grow_share = 0.55;
  static constexpr double untie_share = 0.7;
  // Of the Chinese restaurant process that partitions the edges.
  static constexpr double concentration = 2.0;

  // The edges at the set: the untied ones, and the tied colors that have no edge elsewhere.
  void survey(const WorkingGraph& graph) {
    in_set_.reset(graph.size());
    for (const int v : set_) in_set_.insert(v);
    seen_.reset(graph.colors().slots());
    edges_.clear();
    colors_.clear();
    const auto at_set = [&](int edge) {
      return in_set_.contains(graph.ends(edge).u) || in_set_.contains(graph.ends(edge).v);
    };
    for (const int v : set_) {
      for (const auto& link : graph.links(v)) {
        const int color = graph.color_of(link.edge);
        if (!seen_.insert(color)) continue;
        const std::vector<int>& members = graph.colors().members(color);
        if (members.size() == 1) {
          edges_.push_back(link.edge);
        } else if (std::all_of(members.begin(), members.end(), at_set)) {
          colors_.push_back(color);
        }
      }
    }
  }

  // log q(untie) - log q(tie), where the tie makes parts of the sizes in parts_, and the untie
  // leaves `kept` colors alone.
  double log_untie_over_tie(int variables, int kept) const {
    const auto size = static_cast<int>(set_.size());
    double tie = (size - 1) * std::log(grow_share) + std::log(1.0 - grow_share) +
                 log_factorial(size) - size * std::log(variables);
    double untie =
        std::log(static_cast<double>(size) / variables) + kept * std::log(1.0 - untie_share);
    int edges = 0;
    for (const int part : parts_) {
      tie += std::log(concentration) + log_factorial(part - 1);
      if (part > 1) untie += std::log(untie_share);
      edges += part;
    }
    return untie - tie + log_gamma(concentration + edges) - log_gamma(concentration);
  }

  double tie(const MoveContext& context) {
    WorkingGraph& graph = context.graph;
    set_.clear();
    do {
      const int v = context.choose.index(graph.size());
      if (!graph.is_alone(v) || std::find(set_.begin(), set_.end(), v) != set_.end())
        return refused;
      set_.push_back(v);
    } while (context.choose.chance(grow_share));
    survey(graph);

    for (const int v : set_) graph.set_class(v, graph.class_of(set_[0]));
    for (int i = 1; i < static_cast<int>(edges_.size()); ++i) {
      if (context.choose.chance(i / (i + concentration))) {
        graph.recolor(edges_[i], graph.color_of(edges_[context.choose.index(i)]));
      }
    }
    parts_.clear();
    seen_.reset(graph.colors().slots());
    for (const int edge : edges_) {
      const int color = graph.color_of(edge);
      if (seen_.insert(color)) parts_.push_back(graph.colors().size(color));
    }
    return log_untie_over_tie(graph.size(), static_cast<int>(colors_.size()));
  }

  double untie(const MoveContext& context) {
    WorkingGraph& graph = context.graph;
    set_ = graph.classmates(context.choose.index(graph.size()));
    survey(graph);
    for (std::size_t i = 1; i < set_.size(); ++i) graph.set_class(set_[i], graph.fresh_class());
    parts_.assign(edges_.size(), 1);
    int kept = 0;
    for (const int color : colors_) {
      if (!context.choose.chance(untie_share)) {
        ++kept;
        continue;
      }
      parts_.push_back(graph.colors().size(color));
      while (graph.colors().size(color) > 1) {
        const int edge = graph.colors().members(color).back();
        graph.recolor(edge, graph.fresh_color());
      }
    }
    return -log_untie_over_tie(graph.size(), kept);
  }

  std::vector<int> set_, edges_, colors_, parts_;
  Marks in_set_, seen_;
};

}  // namespace

std::unique_ptr<Move> make_tie_move() { return std::make_unique<TieMove>(); }

}  // namespace cerise
