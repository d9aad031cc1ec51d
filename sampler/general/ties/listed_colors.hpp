// The colors of a chain's graph, for the moves that change all their values.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "core/model/any_graph/curvature.hpp"
#include "sampler/general/ties/star_density.hpp"

namespace cerise {

inline void list_colors(const OrbitGraph& structure, Curvature& curvature) {
  curvature.clear();
  if (structure.space().ties_partial_correlations()) curvature.tie_partial_correlations();
  std::vector<Pair> color;
  const auto take = [&](Pair entry) {
    const int tie = structure.tie_of(entry.first, entry.second);
    if (tie < 0) return curvature.list(Entries(&entry, 1));
    if (tie != structure.space().orbits().number(entry.first, entry.second)) return;
    color.clear();
    structure.for_color(entry, [&](Pair member) { color.push_back(member); });
    curvature.list(color);
  };
  const int size = structure.space().size();
  for (int v = 0; v < size; ++v) take({v, v});
  // The sweep starts from the first variable, so its edges are the cheapest to remove.
  for (int u = size - 1; u >= 0; --u) {
    structure.for_neighbors(u, [&](int v) {
      if (u < v) take({u, v});
    });
  }
}

// Only the star's own rows are up to date, so an entry names one of those first.
inline Pair seen_from(const StarDensity& star, Pair entry) {
  return star.holds(entry.first) ? entry : Pair(entry.second, entry.first);
}

// Those that lie within the star's rows.
inline void list_colors(const OrbitGraph& structure, const StarDensity& star,
                        Curvature& curvature) {
  curvature.clear();
  std::vector<Pair> color;
  const auto take = [&](Pair entry) {
    if (structure.color_of(entry.first, entry.second).first !=
        structure.space().orbits().number(entry.first, entry.second))
      return;
    color.clear();
    structure.for_color(entry, [&](Pair member) { color.push_back(seen_from(star, member)); });
    if (std::ranges::all_of(color, [&](Pair member) { return star.holds(member.first); }))
      curvature.list(color);
  };
  for (const int j : star.variables()) take({j, j});
  for (const int j : star.variables()) {
    structure.for_neighbors(j, [&](int v) {
      if (j < v || !star.holds(v)) take({j, v});
    });
  }
}

}  // namespace cerise
