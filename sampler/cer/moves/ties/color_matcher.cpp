#include "sampler/cer/moves/ties/color_matcher.hpp"

#include <algorithm>
#include <tuple>

namespace cerise {
namespace {

constexpr unsigned kind_bit(SidedColor::Kind kind) { return 1U << kind; }

SidedColor::Kind kind_of_edge(const WorkingGraph& graph, int edge, int class_a, int class_b) {
  const int x = graph.class_of(graph.ends(edge).u);
  const int y = graph.class_of(graph.ends(edge).v);
  const int in_a = (x == class_a ? 1 : 0) + (y == class_a ? 1 : 0);
  const int in_b = (x == class_b ? 1 : 0) + (y == class_b ? 1 : 0);
  if (in_a == 2) return SidedColor::inside_a;
  if (in_b == 2) return SidedColor::inside_b;
  if (in_a + in_b == 2) return SidedColor::across;
  if (in_a + in_b == 0) return SidedColor::mixed;
  return in_a == 1 ? SidedColor::leaving_a : SidedColor::leaving_b;
}

}  // namespace

bool ColorMatcher::survey(const MoveContext& context, int a, int b) {
  const WorkingGraph& graph = context.graph;
  const int class_a = graph.class_of(a);
  const int class_b = graph.class_of(b);
  colors_.clear();
  seen_.reset(graph.colors().slots());

  const auto describe = [&](int color) {
    const std::vector<int>& edges = graph.colors().members(color);
    SidedColor sided{color,
                     kind_of_edge(graph, edges[0], class_a, class_b),
                     graph.ends(edges[0]),
                     none,
                     static_cast<int>(edges.size()),
                     0.0,
                     color};
    for (const int edge : edges) {
      const auto ends = graph.ends(edge);
      const SidedColor::Kind kind = kind_of_edge(graph, edge, class_a, class_b);
      if (kind != sided.kind) {
        // An inner color of the merged class could have no other edges.
        if (std::min(kind, sided.kind) <= SidedColor::across) return false;
        sided.kind = SidedColor::mixed;
      }
      if (std::tie(ends.u, ends.v) < std::tie(sided.first.u, sided.first.v)) sided.first = ends;
      sided.correlation += context.candidates.correlation(ends.u, ends.v) / sided.edges;
    }
    const int near = graph.class_of(sided.first.u);
    sided.far_class = near == class_a || near == class_b ? graph.class_of(sided.first.v) : near;
    if (sided.kind != SidedColor::mixed) colors_.push_back(sided);
    return true;
  };
  for (const int end : {a, b}) {
    for (const int v : graph.classmates(end)) {
      for (const auto& link : graph.links(v)) {
        const int color = graph.color_of(link.edge);
        if (seen_.insert(color) && !describe(color)) return false;
      }
    }
  }
  std::sort(colors_.begin(), colors_.end(), [](const SidedColor& x, const SidedColor& y) {
    return std::tie(x.first.u, x.first.v) < std::tie(y.first.u, y.first.v);
  });
  return true;
}

// The weight of joining a leader's group, against 1 for starting a group.
double ColorMatcher::affinity(const Candidates& candidates, const SidedColor& color,
                              int leader) const {
  const SidedColor& other = colors_[leader];
  const bool outer = color.kind == SidedColor::leaving_b;
  if ((has_[leader] & kind_bit(color.kind)) != 0) return 0.0;
  if (outer != (other.kind == SidedColor::leaving_a)) return 0.0;
  if (other.kind == SidedColor::leaving_b) return 0.0;

  const double gap = color.correlation - other.correlation;
  const double z2 = gap * gap * candidates.rows() / (1.0 / color.edges + 1.0 / other.edges);
  const double similarity = std::exp(-std::min(z2 / 4.0, 4.0));
  if (outer) return similarity * (color.far_class == other.far_class ? 4.0 : 1.5);
  // An inner color must reach every member, so a group that lacks a side needs a partner.
  const unsigned both = kind_bit(SidedColor::inside_a) | kind_bit(SidedColor::inside_b);
  return similarity * ((has_[leader] & both) == both ? 1.0 : 100.0);
}

void ColorMatcher::match_kind(const Candidates& candidates, SidedColor::Kind kind, Path& path) {
  const bool leads = kind == SidedColor::inside_a || kind == SidedColor::leaving_a;
  for (int i = 0; i < static_cast<int>(colors_.size()); ++i) {
    SidedColor& color = colors_[i];
    if (color.kind != kind) continue;
    int pick = 0;
    if (!leads) {
      weights_.assign(1, 1.0);
      for (const int leader : leaders_) {
        if (colors_[leader].merged == color.merged) pick = static_cast<int>(weights_.size());
        weights_.push_back(affinity(candidates, color, leader));
      }
      pick = path.weighted(weights_, pick);
    }
    if (pick == 0) leaders_.push_back(i);
    const int leader = pick == 0 ? i : leaders_[pick - 1];
    has_[leader] |= kind_bit(kind);
    color.merged = colors_[leader].merged;
  }
}

void ColorMatcher::match(const Candidates& candidates, Path& path) {
  leaders_.clear();
  has_.assign(colors_.size(), 0);
  for (const auto kind : {SidedColor::inside_a, SidedColor::inside_b, SidedColor::across,
                          SidedColor::leaving_a, SidedColor::leaving_b}) {
    match_kind(candidates, kind, path);
  }
}

}  // namespace cerise
