// Redraws one vertex's row of the color matrix: as a copy of another's, which grows an exchangeable
// block, or untied, with edges to a clique. The new row does not depend on the old one.
#include <algorithm>
#include <array>

#include "sampler/cer/moves/move.hpp"

namespace cerise {
namespace {

class RowMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const int v = context.choose.index(graph.size());
    if (graph.is_alone(v) && !is_simplicial(graph, v)) return refused;
    const double back = probability(context, v);
    if (back == 0.0) return refused;

    graph.isolate(v);
    const int kind = context.choose.weighted(weights, 1.0);
    if (kind == copied) {
      if (!copy_row(context, v)) return refused;
    } else {
      if (!graph.is_alone(v)) graph.set_class(v, graph.fresh_class());
      if (kind == untied) attach_row(context, v);
      if (!is_simplicial(graph, v)) return refused;
    }
    return log_ratio(back, probability(context, v));
  }

 private:
  enum Kind { copied, untied, isolated };
  static constexpr std::array<double, 3> weights = {0.45, 0.45, 0.1};
  static constexpr double whole_neighborhood_share = 0.2;

  static bool is_simplicial(const WorkingGraph& graph, int v) {
    const auto& links = graph.links(v);
    for (std::size_t i = 1; i < links.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (!graph.adjacent(links[i].vertex, links[j].vertex)) return false;
      }
    }
    return true;
  }

  static double keep_probability(int neighbors) { return 0.7 / (neighbors + 0.7); }

  // The copy is joined to its model by a color that the model has inside its class; where there is
  // none, by a new color or not at all.
  bool copy_row(const MoveContext& context, int v) {
    WorkingGraph& graph = context.graph;
    const int w = context.choose.chance(0.5) ? context.candidates.partner(v, context.choose)
                                             : context.candidates.alike(v, context.choose);
    if (w == none) return false;
    inner_colors_.clear();
    graph.set_class(v, graph.class_of(w));
    for (const auto& link : graph.links(w)) {
      const int color = graph.color_of(link.edge);
      graph.set_color(v, link.vertex, color);
      if (graph.class_of(link.vertex) == graph.class_of(w)) inner_colors_.push_back(color);
    }
    if (!inner_colors_.empty()) {
      graph.set_color(v, w, context.choose.among(inner_colors_));
    } else if (context.choose.chance(0.5)) {
      graph.set_color(v, w, graph.fresh_color());
    }
    return true;
  }

  static void attach_row(const MoveContext& context, int v) {
    WorkingGraph& graph = context.graph;
    const int w = context.candidates.partner(v, context.choose);
    const bool whole = context.choose.chance(whole_neighborhood_share);
    for (const auto& link : graph.links(w)) {
      if (whole || context.choose.chance(keep_probability(graph.degree(w)))) {
        graph.set_color(v, link.vertex, graph.fresh_color());
      }
    }
    graph.set_color(v, w, graph.fresh_color());
  }

  // That copying w gives the row that v has.
  static double copy_probability(const WorkingGraph& graph, int v, int w) {
    if (graph.degree(v) != graph.degree(w)) return 0.0;
    const int joint = graph.edge(v, w);
    int inner = 0;
    int matching = 0;
    for (const auto& link : graph.links(w)) {
      if (link.vertex == v) continue;
      const int color = graph.color_of(link.edge);
      if (graph.color(v, link.vertex) != color) return 0.0;
      if (graph.class_of(link.vertex) != graph.class_of(w)) continue;
      ++inner;
      if (joint != none && color == graph.color_of(joint)) ++matching;
    }
    if (inner > 0) return static_cast<double>(matching) / inner;
    return joint == none || graph.is_untied(joint) ? 0.5 : 0.0;
  }

  // That the row of v is drawn, by any route. An untied row is a clique.
  static double probability(const MoveContext& context, int v) {
    const WorkingGraph& graph = context.graph;
    const Candidates& candidates = context.candidates;
    double sum = 0.0;
    if (!graph.is_alone(v)) {
      for (const int w : graph.classmates(v)) {
        const double copy = w == v ? 0.0 : copy_probability(graph, v, w);
        if (copy == 0.0) continue;
        sum += copy * 0.5 *
               (candidates.partner_probability(v, w) + candidates.alike_probability(v, w));
      }
      return weights[copied] * sum;
    }
    if (graph.degree(v) == 0) return weights[isolated];
    const int kept = graph.degree(v) - 1;
    for (const auto& link : graph.links(v)) {
      if (!graph.is_untied(link.edge)) return 0.0;
      const int offered = graph.degree(link.vertex) - 1;
      const double keep = keep_probability(offered);
      const double subset = std::pow(keep, kept) * std::pow(1.0 - keep, offered - kept);
      sum += candidates.partner_probability(v, link.vertex) *
             ((kept == offered ? whole_neighborhood_share : 0.0) +
              (1.0 - whole_neighborhood_share) * subset);
    }
    return weights[untied] * sum;
  }

  std::vector<int> inner_colors_;
};

}  // namespace

std::unique_ptr<Move> make_row_move() { return std::make_unique<RowMove>(); }

}  // namespace cerise
