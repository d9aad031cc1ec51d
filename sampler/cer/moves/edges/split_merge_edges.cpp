// Merges two edge classes, or splits one.
#include <algorithm>

#include "sampler/cer/moves/guides/nearby.hpp"
#include "sampler/cer/moves/path.hpp"

namespace cerise {
namespace {

// Two edges anchor the move. How they are picked depends on no edge color, so it cancels.
class SplitMergeEdgesMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    if (graph.edge_count() == 0) return refused;
    const int first = pick_first(context);
    if (first == none) return refused;
    const int second = context.choose.chance(parallel_share) ? parallel_edge(context, first)
                                                             : sibling_edge(context, first);
    if (second == none || second == first || !may_share_color(graph, first, second)) return refused;

    const bool splitting = graph.color_of(first) == graph.color_of(second);
    Path path = splitting ? Path::drawn(context.choose) : Path::retraced();
    deal(graph, first, second, path);
    if (path.log_probability() == refused) return refused;
    if (splitting) return -path.log_probability();
    graph.merge_colors(graph.color_of(second), graph.color_of(first));
    return path.log_probability();
  }

 private:
  static constexpr double history_share = 0.5;
  static constexpr double parallel_share = 0.7;

  static int pick_first(const MoveContext& context) {
    const std::vector<Pair>& seen = context.adaptation.history.uneven;
    if (seen.empty() || !context.choose.chance(history_share))
      return context.choose.among(context.graph.edges());
    const auto [u, v] = context.choose.among(seen);
    return context.graph.edge(u, v);
  }

  // In the same block.
  static int parallel_edge(const MoveContext& context, int edge) {
    const WorkingGraph& graph = context.graph;
    const int u = context.choose.among(graph.classmates(graph.ends(edge).u));
    const int v = context.choose.among(graph.classmates(graph.ends(edge).v));
    return u == v ? none : graph.edge(u, v);
  }

  using Unit = std::pair<int, int>;

  // Within a block, a random split of more edges is all but never regular.
  static constexpr int most_edges_dealt_singly = 12;

  // Splits the color, or retraces the split that gave the two colors. Anchors in different blocks
  // keep each block together. The urn is exchangeable, so the order of the units does not matter.
  void deal(WorkingGraph& graph, int first, int second, Path& path) {
    const auto block = [&](int edge) -> Unit {
      return std::minmax({graph.class_of(graph.ends(edge).u), graph.class_of(graph.ends(edge).v)});
    };
    const bool by_block = block(first) != block(second);
    const int edges = graph.colors().size(graph.color_of(first)) +
                      (path.is_drawn() ? 0 : graph.colors().size(graph.color_of(second)));
    if (!by_block && edges > most_edges_dealt_singly) return path.rule_out();
    const auto unit = [&](int edge) { return by_block ? block(edge) : Unit(edge, edge); };

    units_.clear();
    const int second_color = path.is_drawn() ? graph.fresh_color() : graph.color_of(second);
    for (const int color : {graph.color_of(first), second_color}) {
      for (const int edge : graph.colors().members(color)) units_.emplace_back(unit(edge), edge);
    }
    std::sort(units_.begin(), units_.end());

    Urn urn;
    bool to_second = false;
    for (std::size_t i = 0; i < units_.size(); ++i) {
      const auto [key, edge] = units_[i];
      const bool given = graph.color_of(edge) == second_color;
      if (i == 0 || key != units_[i - 1].first) {
        to_second = key == unit(second) || (key != unit(first) && urn.deal(path, given));
      }
      if (to_second == given) continue;
      if (path.is_drawn()) {
        graph.recolor(edge, second_color);
      } else {
        path.rule_out();
      }
    }
  }

  std::vector<std::pair<Unit, int>> units_;
};

}  // namespace

std::unique_ptr<Move> make_split_merge_edges_move() {
  return std::make_unique<SplitMergeEdgesMove>();
}

}  // namespace cerise
