// Ties an untied graph by the orbits of a symmetry that warm-up found, or unties it again, in one
// step. This weighs a mirrored or cyclic structure against its absence.
#include "sampler/cer/moves/move.hpp"

namespace cerise {
namespace {

class SymmetrizeMove : public Move {
 public:
  // Given the symmetry, the move is its own inverse.
  double propose(const MoveContext& context) override {
    if (context.adaptation.symmetries.empty()) return refused;
    const Permutation& symmetry = context.adaptation.symmetries[context.choose.index(
        static_cast<int>(context.adaptation.symmetries.size()))];
    WorkingGraph& graph = context.graph;
    const bool tying = graph.is_alone(symmetry.moved()[0]);
    if (!applies(graph, symmetry, tying)) return refused;

    for (const int v : symmetry.moved()) {
      if (tying) {
        symmetry.for_orbit(v, v, [&](int x, int) { graph.set_class(x, graph.class_of(v)); });
      } else if (!graph.is_alone(v)) {
        graph.set_class(v, graph.fresh_class());
      }
      for (const auto& link : graph.links(v)) {
        const int color = graph.color_of(link.edge);
        if (tying) {
          symmetry.for_orbit(v, link.vertex, [&](int x, int y) { graph.set_color(x, y, color); });
        } else if (!graph.is_untied(link.edge)) {
          graph.recolor(link.edge, graph.fresh_color());
        }
      }
    }
    return 0.0;
  }

 private:
  // Whether the edges are invariant, and the classes are single items or else exactly the orbits.
  static bool applies(const WorkingGraph& graph, const Permutation& symmetry, bool tying) {
    const auto label = [&](int x, int y) { return x == y ? graph.class_of(x) : graph.color(x, y); };
    const auto fits = [&](int u, int v, int class_size) {
      int orbit = 0;
      bool whole = true;
      symmetry.for_orbit(u, v, [&](int x, int y) {
        ++orbit;
        whole = whole && (tying ? label(x, y) != none : label(x, y) == label(u, v));
      });
      return whole && class_size == (tying ? 1 : orbit);
    };
    for (const int v : symmetry.moved()) {
      if (!fits(v, v, graph.classes().size(graph.class_of(v)))) return false;
      for (const auto& link : graph.links(v)) {
        if (!fits(v, link.vertex, graph.colors().size(graph.color_of(link.edge)))) return false;
      }
    }
    return true;
  }
};

}  // namespace

std::unique_ptr<Move> make_symmetrize_move() { return std::make_unique<SymmetrizeMove>(); }

}  // namespace cerise
