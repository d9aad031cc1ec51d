// Imposes the symmetry that the user suspects, and keeps it where the posterior gains.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/graph/orbits.hpp"
#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

// The pairs that the symmetry maps to one another.
struct PairOrbit {
  std::vector<Pair> pairs;
  double present = 0.0;    // their share that are edges of the graph before
  double strength = 0.0;   // their mean correlation, without its sign
  bool is_inside = false;  // an orbit of variables
};

// Those at a moved variable, the likeliest to be edges first.
std::vector<PairOrbit> pair_orbits(SearchState& search, const ColoredGraph& orbits,
                                   const std::vector<char>& is_moved) {
  std::vector<PairOrbit> found(orbits.edge_class_count());
  for (const auto& [u, v, color] : orbits.edges()) {
    if (is_moved[u] == 0 && is_moved[v] == 0) continue;
    PairOrbit& orbit = found[color];
    orbit.pairs.emplace_back(u, v);
    orbit.present += search.graph().adjacent(u, v) ? 1.0 : 0.0;
    orbit.strength += search.candidates().correlation(u, v);
    orbit.is_inside = orbits.vertex_class(u) == orbits.vertex_class(v);
  }
  std::erase_if(found, [](const PairOrbit& orbit) { return orbit.pairs.empty(); });
  for (PairOrbit& orbit : found) {
    orbit.present /= static_cast<double>(orbit.pairs.size());
    orbit.strength = std::abs(orbit.strength) / static_cast<double>(orbit.pairs.size());
  }
  std::ranges::stable_sort(found, std::greater(), [](const PairOrbit& orbit) {
    return std::pair(orbit.present, orbit.strength);
  });
  return found;
}

void paint_orbit(WorkingGraph& graph, const PairOrbit& orbit) {
  const int color = graph.fresh_color();
  for (const auto& [u, v] : orbit.pairs) graph.set_color(u, v, color);
}

// An orbit that closed a long cycle may fit once others are in.
void add_orbits(SearchState& search, const std::vector<PairOrbit>& orbits) {
  constexpr int passes = 3;
  for (int pass = 0; pass < passes; ++pass) {
    for (const PairOrbit& orbit : orbits) {
      if (search.graph().adjacent(orbit.pairs[0].first, orbit.pairs[0].second)) continue;
      paint_orbit(search.graph(), orbit);
      search.keep_edit(orbit.present == 1.0 ? impossible : 0.0);
    }
  }
}

}  // namespace

void search_suspected(SearchState& search, std::uint64_t proposals) {
  const std::vector<Permutation>& generators = search.target().settings().symmetry;
  const int size = search.target().size();
  std::vector<char> is_moved(size);
  std::vector<int> moved;
  for (const Permutation& generator : generators) {
    for (const int v : generator.moved()) {
      if (std::exchange(is_moved[v], 1) == 0) moved.push_back(v);
    }
  }
  if (moved.empty()) return;
  const ColoredGraph orbits = orbit_coloring(complete_graph(size), generators);
  const std::vector<PairOrbit> pairs = pair_orbits(search, orbits, is_moved);

  // A ring is decomposable only when it is complete, so one attempt starts from all inner edges.
  for (const bool filled : {false, true}) {
    const auto build = [&] {
      WorkingGraph& graph = search.graph();
      std::map<int, int> classes;
      for (const int v : moved) {
        graph.set_class(
            v, classes.try_emplace(orbits.vertex_class(v), graph.class_of(v)).first->second);
      }
      for (const PairOrbit& orbit : pairs) {
        if (filled && orbit.is_inside) paint_orbit(graph, orbit);
      }
    };
    search.attempt([&] {
      search.rebuild(moved, build, impossible);
      add_orbits(search, pairs);
      search.anneal(proposals / 2, 1.0);
    });
  }
}

}  // namespace cerise
