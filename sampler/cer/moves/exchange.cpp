// Adds an edge that closes a cycle, and deletes another edge of that cycle that is in no triangle.
// In a forest these exchanges lead from any spanning tree to any other.
#include <array>

#include "sampler/cer/moves/move.hpp"
#include "sampler/cer/state/marks.hpp"

namespace cerise {
namespace {

// In a chordal graph an edge in no triangle is a bridge, so it lies on every shortest path. The
// cycle has the same length in both directions, and only the choice of the new edge is left.
class ExchangeMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const int u = context.choose.index(graph.size());
    const int v = context.candidates.partner(u, context.choose);
    if (graph.adjacent(u, v) || !find_path(graph, u, v)) return refused;
    const int edge = context.choose.among(path_);
    const auto [x, y] = graph.ends(edge);
    bool bridge = graph.is_untied(edge);
    graph.for_common_neighbors(x, y, [&](int, int, int) { bridge = false; });
    if (!bridge) return refused;

    graph.recolor(edge, none);
    graph.set_color(u, v, graph.fresh_color());
    const Candidates& candidates = context.candidates;
    return log_ratio(candidates.partner_probability(x, y) + candidates.partner_probability(y, x),
                     candidates.partner_probability(u, v) + candidates.partner_probability(v, u));
  }

 private:
  static constexpr int longest_path = 8;

  struct Side {
    Marks reached;
    std::vector<WorkingGraph::Link> back;  // by vertex: the step towards this side's end
    std::vector<int> level;
  };

  // The edges of a shortest path, by breadth-first search from both ends, a whole level at a time.
  bool find_path(const WorkingGraph& graph, int u, int v) {
    for (const int end : {u, v}) {
      Side& side = sides_[end == u ? 0 : 1];
      side.reached.reset(graph.size());
      side.reached.insert(end);
      side.back.resize(graph.size());
      side.back[end] = {none, none};
      side.level.assign(1, end);
    }
    for (int length = 1; length <= longest_path; ++length) {
      const int turn = sides_[0].level.size() <= sides_[1].level.size() ? 0 : 1;
      const int meeting = widen(graph, sides_[turn], sides_[1 - turn]);
      if (meeting == none) continue;
      path_.clear();
      for (const Side& side : sides_) {
        for (auto step = side.back[meeting]; step.edge != none; step = side.back[step.vertex]) {
          path_.push_back(step.edge);
        }
      }
      return true;
    }
    return false;
  }

  int widen(const WorkingGraph& graph, Side& side, const Side& other) {
    next_.clear();
    for (const int from : side.level) {
      for (const auto& [to, edge] : graph.links(from)) {
        if (!side.reached.insert(to)) continue;
        side.back[to] = {from, edge};
        if (other.reached.contains(to)) return to;
        next_.push_back(to);
      }
    }
    side.level.swap(next_);
    return none;
  }

  std::array<Side, 2> sides_;
  std::vector<int> next_, path_;
};

}  // namespace

std::unique_ptr<Move> make_exchange_move() { return std::make_unique<ExchangeMove>(); }

}  // namespace cerise
