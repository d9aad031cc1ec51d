// Adds, deletes or recolors whole orbits of pairs under a symmetry that warm-up found. In a large
// ring this is how colors merge and part again: a blind split would never hit the right halves.
#include "sampler/cer/moves/move.hpp"

namespace cerise {
namespace {

class OrbitMove : public Move {
 public:
  // The steps are independent, so the way back takes them in reverse with the same probability.
  double propose(const MoveContext& context) override {
    if (context.adaptation.symmetries.empty()) return refused;
    const Permutation& symmetry = context.adaptation.symmetries[context.choose.index(
        static_cast<int>(context.adaptation.symmetries.size()))];
    const int u = context.choose.among(symmetry.moved());
    const int steps = context.choose.chance(0.6) ? 1 : 2;
    double sum = 0.0;
    for (int i = 0; i < steps && sum != refused; ++i) sum += step(context, symmetry, u);
    return sum;
  }

 private:
  static constexpr double own_share = 0.25;  // of no edge, and again of a color of its own

  static double step(const MoveContext& context, const Permutation& symmetry, int u) {
    WorkingGraph& graph = context.graph;
    const int v = context.candidates.partner(u, context.choose);
    const int from = graph.color(u, v);
    bool one_color = true;
    symmetry.for_orbit(u, v,
                       [&](int x, int y) { one_color = one_color && graph.color(x, y) == from; });
    if (!one_color) return refused;

    // Both directions choose among the other edges at u.
    symmetry.for_orbit(u, v, [&](int x, int y) { graph.set_color(x, y, none); });
    int to = none;
    if (context.choose.chance(2.0 * own_share)) {
      if (context.choose.chance(0.5)) to = graph.fresh_color();
    } else {
      if (graph.degree(u) == 0) return refused;
      to = graph.color_of(context.choose.among(graph.links(u)).edge);
    }
    const bool was_own = from != none && graph.colors().size(from) == 0;
    if (to == from || (was_own && to != none && graph.colors().size(to) == 0)) return refused;
    const double result = log_ratio(probability(graph, u, from), probability(graph, u, to));
    symmetry.for_orbit(u, v, [&](int x, int y) { graph.set_color(x, y, to); });
    return result;
  }

  static double probability(const WorkingGraph& graph, int u, int color) {
    if (color == none || graph.colors().size(color) == 0) return own_share;
    int count = 0;
    for (const auto& link : graph.links(u)) count += graph.color_of(link.edge) == color ? 1 : 0;
    return count == 0 ? 0.0 : (1.0 - 2.0 * own_share) * count / graph.degree(u);
  }
};

}  // namespace

std::unique_ptr<Move> make_orbit_move() { return std::make_unique<OrbitMove>(); }

}  // namespace cerise
