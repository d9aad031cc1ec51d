// Finds a good graph that a group of permutations leaves as it is: from the fullest one, it drops
// and merges colors while that gains.
#include <algorithm>
#include <numeric>
#include <utility>

#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

// Joins the moved variables to each other, and to every neighbor of one of them.
void paint_all_orbits(WorkingGraph& graph, const CommutingPair& group) {
  std::vector<int> near = group.first.moved();
  for (const int v : group.first.moved()) {
    for (const auto& link : graph.links(v)) near.push_back(link.vertex);
  }
  for (const int v : group.first.moved()) graph.isolate(v);
  for (const int u : group.first.moved()) {
    if (graph.is_alone(u)) {
      group.for_orbit(u, u, [&](int v, int) { graph.set_class(v, graph.class_of(u)); });
    }
    for (const int v : near) {
      if (u == v || graph.adjacent(u, v)) continue;
      const int color = graph.fresh_color();
      group.for_orbit(u, v, [&](int x, int y) { graph.set_color(x, y, color); });
    }
  }
}

// Makes the best of these changes, if one gains: to delete the color, or to merge it with another
// of its block; to delete the whole block, or to give it one color.
bool simplify_color(SearchState& search, int color) {
  WorkingGraph& graph = search.graph();
  const auto block_of = [&](int of) {
    const auto [u, v] = graph.ends(graph.colors().members(of)[0]);
    return std::minmax({graph.class_of(u), graph.class_of(v)});
  };
  struct Merger {
    std::vector<int> from;
    int to;
  };
  std::vector<Merger> mergers = {{{color}, none}};
  std::vector<int> others;
  for (int other = 0; other < graph.colors().slots(); ++other) {
    if (other == color || graph.colors().size(other) == 0 || block_of(other) != block_of(color))
      continue;
    others.push_back(other);
    mergers.push_back({{color}, other});
  }
  if (others.size() > 1) mergers.push_back({others, color});
  others.push_back(color);
  if (others.size() > 1) mergers.push_back({others, none});

  const auto edit = [&](const Merger& merger) {
    for (const int from : merger.from) graph.merge_colors(from, merger.to);
  };
  const Merger* best = nullptr;
  double most = 0.0;
  for (const Merger& merger : mergers) {
    edit(merger);
    const double gain = search.gain_of_edit();
    if (gain <= most) continue;
    best = &merger;
    most = gain;
  }
  if (best != nullptr) edit(*best);
  return best != nullptr && search.keep_edit();
}

}  // namespace

bool impose_group(SearchState& search, const CommutingPair& group) {
  if (group.first.moved().empty()) return false;
  WorkingGraph& graph = search.graph();
  paint_all_orbits(graph, group);
  if (!search.keep_edit(impossible)) return false;
  // The order decides which of several local optima this ends in.
  std::vector<int> order(graph.colors().slots());
  std::iota(order.begin(), order.end(), 0);
  // The number of empty slots depends on earlier rounds, which a resumed chain has not seen.
  std::erase_if(order, [&](int color) { return graph.colors().size(color) == 0; });
  for (bool changed = true; std::exchange(changed, false);) {
    search.random().shuffle(order);
    for (const int color : order) {
      if (graph.colors().size(color) > 0 && simplify_color(search, color)) changed = true;
    }
  }
  return true;
}

}  // namespace cerise
