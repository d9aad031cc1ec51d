// A weak ring has rivals in other orders and colorings. Many short annealings find the best of
// them, and leave the others as landmarks.
#include <algorithm>
#include <set>

#include "sampler/cer/moves/cliques/ring_walk.hpp"
#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

constexpr int smallest_clique_with_modes = 7;
constexpr int walk_steps_a_proposal = 25;
constexpr double rival_range = 7.0;

RingWalk::Position annealed(RingWalk& walk, Random& random, int steps) {
  RingWalk::Position best = walk.position();
  const double hottest = 1.3 + 1.5 * random.uniform();
  for (int left = steps; left > 0; --left) {
    walk.step(random, 0.5 + (hottest - 0.5) * left / steps);
    if (left == steps / 4 || walk.position().value > best.value) best = walk.position();
  }
  return best;
}

void search_modes_of(SearchState& search, std::vector<int> order, std::uint64_t proposals) {
  const auto places = static_cast<int>(order.size());
  const std::vector<RingShape>& shapes = RingShape::with_places(places);
  const int steps = 20 * places * places;
  RingWalk walk(search.target());
  Random& random = search.random();
  std::set<long> seen;
  double best = impossible;
  for (std::uint64_t turn = 0; (turn + 1) * steps <= walk_steps_a_proposal * proposals; ++turn) {
    const RingShape& shape = shapes[turn % 3 == 2 ? shapes.size() - 1 : 0];
    random.shuffle(order);
    if (!walk.start(shape, order, static_cast<int>(shape.colorings().size()) - 1)) continue;
    const RingWalk::Position peak = annealed(walk, random, steps);
    best = std::max(best, peak.value);
    if (peak.value < best - rival_range || !seen.insert(std::lround(1e6 * peak.value)).second)
      continue;
    search.attempt([&] {
      walk.paint(search.graph(), peak);
      if (search.keep_edit(-rival_range)) search.leave_landmark();
    });
  }
}

}  // namespace

void search_clique_modes(SearchState& search, std::uint64_t proposals) {
  const WorkingGraph& graph = search.graph();
  std::vector<std::vector<int>> cliques;
  for (int v = 0; v < graph.size(); ++v) {
    const int places = static_cast<int>(graph.classmates(v).size());
    if (graph.classmates(v)[0] == v && places >= smallest_clique_with_modes &&
        is_walkable_clique(graph, v)) {
      cliques.push_back(graph.classmates(v));
    }
  }
  for (const std::vector<int>& clique : cliques)
    search_modes_of(search, clique, proposals / cliques.size());
}

}  // namespace cerise
