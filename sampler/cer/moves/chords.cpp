// Flips an edge that regressions suggest, together with the chords that it needs. A strong edge
// between distant variables may rest on weak chords, which single flips would hardly ever add.
//
// Adding cuts the corners of a shortest path until one edge is left. Deleting opens corners in the
// reverse order. Each has as many corners to choose from as the other, so that choice cancels.
#include <array>

#include "sampler/cer/moves/move.hpp"
#include "sampler/cer/state/marks.hpp"

namespace cerise {
namespace {

class ChordsMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    const std::vector<Suspect>& suspects = context.candidates.suspects();
    if (suspects.empty()) return refused;
    const auto [u, v] = context.choose.among(suspects).pair;
    return context.graph.adjacent(u, v) ? open(context, u, v) : close(context, u, v);
  }

 private:
  // Of deleting one, two or three edges.
  static constexpr std::array<double, 3> shares = {0.3, 0.4, 0.3};
  static constexpr int longest_path = shares.size() + 1;

  double close(const MoveContext& context, int u, int v) {
    WorkingGraph& graph = context.graph;
    if (!measure_distances(graph, u, v)) return refused;
    double forth = 1.0;
    for (path_.assign(1, u); path_.back() != v; path_.push_back(context.choose.among(options_))) {
      forth /= find_steps(graph, path_.back());
    }
    double back = shares[path_.size() - 3];
    while (path_.size() > 2) {
      const int corner = 1 + context.choose.index(static_cast<int>(path_.size()) - 2);
      back /= find_corners(graph, path_[corner - 1], path_[corner + 1]);
      graph.set_color(path_[corner - 1], path_[corner + 1], graph.fresh_color());
      path_.erase(path_.begin() + corner);
    }
    return log_ratio(back, forth);
  }

  double open(const MoveContext& context, int u, int v) {
    WorkingGraph& graph = context.graph;
    const int edges = 1 + context.choose.weighted(shares, 1.0);
    double forth = shares[edges - 1];
    path_ = {u, v};
    for (int length = 1; length <= edges; ++length) {
      const int at = context.choose.index(length);
      const int color = graph.color(path_[at], path_[at + 1]);
      if (color == none || graph.colors().size(color) != 1) return refused;
      if (find_corners(graph, path_[at], path_[at + 1]) == 0) return refused;
      forth /= static_cast<double>(options_.size());
      graph.set_color(path_[at], path_[at + 1], none);
      path_.insert(path_.begin() + at + 1, context.choose.among(options_));
    }
    if (!measure_distances(graph, u, v) || distance_[u] != edges + 1) return refused;
    double back = 1.0;
    for (int i = 0; i <= edges; ++i) {
      if (!graph.adjacent(path_[i], path_[i + 1])) return refused;
      back /= find_steps(graph, path_[i]);
    }
    return log_ratio(back, forth);
  }

  // From v, for u and all that is nearer. False when u is too far.
  bool measure_distances(const WorkingGraph& graph, int u, int v) {
    reached_.reset(graph.size());
    distance_.resize(graph.size());
    reached_.insert(v);
    distance_[v] = 0;
    queue_.assign(1, v);
    // NOLINTNEXTLINE(modernize-loop-convert): the queue grows meanwhile
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      const int from = queue_[i];
      const int next = distance_[from] + 1;
      if (graph.adjacent(from, u)) {
        distance_[u] = next;
        return true;
      }
      if (next == longest_path) continue;
      for (const auto& link : graph.links(from)) {
        if (!reached_.insert(link.vertex)) continue;
        distance_[link.vertex] = next;
        queue_.push_back(link.vertex);
      }
    }
    return false;
  }

  // These two fill options_, and return their number.
  int find_steps(const WorkingGraph& graph, int from) {
    options_.clear();
    for (const auto& [to, edge] : graph.links(from)) {
      if (reached_.contains(to) && distance_[to] + 1 == distance_[from]) options_.push_back(to);
    }
    return static_cast<int>(options_.size());
  }

  int find_corners(const WorkingGraph& graph, int u, int v) {
    options_.clear();
    graph.for_common_neighbors(u, v, [&](int w, int, int) { options_.push_back(w); });
    return static_cast<int>(options_.size());
  }

  Marks reached_;
  std::vector<int> distance_, queue_, path_, options_;
};

}  // namespace

std::unique_ptr<Move> make_chords_move() { return std::make_unique<ChordsMove>(); }

}  // namespace cerise
