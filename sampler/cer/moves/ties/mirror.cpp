// Ties the orbits of a symmetry in one step, or unties them again. This weighs a mirrored or cyclic
// structure against its absence. The symmetry is one that is known, or one that exchanges two
// branches of the graph.
#include <algorithm>
#include <numeric>

#include "sampler/cer/moves/guides/nearby.hpp"
#include "sampler/cer/state/marks.hpp"

namespace cerise {
namespace {

class MirrorMove : public Move {
 public:
  // The choice of the symmetry depends on no tie, and given it the move is its own inverse.
  double propose(const MoveContext& context) override {
    const std::vector<Permutation>& known = context.adaptation.symmetries;
    if (!known.empty() && context.choose.chance(known_share)) {
      return toggle(context.graph, known[context.choose.index(static_cast<int>(known.size()))]);
    }
    const auto [a, b] = tie_anchors(context);
    if (b == none || !context.candidates.may_tie(a, b) || !match_branches(context, a, b))
      return refused;
    std::vector<int> image(context.graph.size());
    std::iota(image.begin(), image.end(), 0);
    for (const auto& [u, v] : pairs_) std::swap(image[u], image[v]);
    return toggle(context.graph, Permutation(std::move(image)));
  }

 private:
  // A known symmetry is large, so trying it is slow, and it is the same each time.
  static constexpr double known_share = 0.03;
  // Larger mirrors are the search's to find; they do not come and go by chance.
  static constexpr std::size_t most_pairs = 8;

  // The neighbors of u that v lacks, but for those that are paired already.
  void list_own_neighbors(const WorkingGraph& graph, int u, int v, std::vector<int>& own) const {
    own.clear();
    for (const auto& link : graph.links(u)) {
      if (!paired_.contains(link.vertex) && !graph.adjacent(v, link.vertex))
        own.push_back(link.vertex);
    }
    std::sort(own.begin(), own.end());
  }

  // Pairs a with b, then their own neighbors with one another, and so on. Similar ones are
  // likelier.
  bool match_branches(const MoveContext& context, int a, int b) {
    const WorkingGraph& graph = context.graph;
    const Candidates& data = context.candidates;
    if (graph.degree(a) != graph.degree(b)) return false;
    paired_.reset(graph.size());
    pairs_.clear();
    const auto pair_up = [&](int u, int v) {
      paired_.insert(u);
      paired_.insert(v);
      pairs_.push_back({u, v});
    };
    pair_up(a, b);
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      const auto [u, v] = pairs_[i];
      list_own_neighbors(graph, u, v, left_);
      list_own_neighbors(graph, v, u, right_);
      if (left_.size() != right_.size() || pairs_.size() + left_.size() > most_pairs) return false;
      for (const int x : left_) {
        weights_.clear();
        for (const int y : right_) {
          const double spread = data.log_variance(x) - data.log_variance(y);
          const double gap = data.correlation(u, x) - data.correlation(v, y);
          const bool fits = !paired_.contains(y) && graph.degree(x) == graph.degree(y);
          const double misfit = 1.0 + data.rows() * (spread * spread / 4.0 + gap * gap / 2.0);
          weights_.push_back(fits ? 1.0 / (misfit * misfit) : 0.0);
        }
        const double total = std::accumulate(weights_.begin(), weights_.end(), 0.0);
        if (total == 0.0) return false;
        pair_up(x, right_[context.choose.weighted(weights_, total)]);
      }
    }
    return true;
  }

  static double toggle(WorkingGraph& graph, const Permutation& symmetry) {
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

  Marks paired_;
  std::vector<WorkingGraph::Ends> pairs_;
  std::vector<int> left_, right_;
  std::vector<double> weights_;
};

}  // namespace

std::unique_ptr<Move> make_mirror_move() { return std::make_unique<MirrorMove>(); }

}  // namespace cerise
