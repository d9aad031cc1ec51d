// Recolors an isolated clique as a whole: circulant in some cyclic order, exchangeable, untied, or
// one class without edges. Many circulant colorings have no neighbor under any smaller change.
#include <algorithm>
#include <array>
#include <numeric>

#include "core/numeric/logarithms.hpp"
#include "sampler/cer/moves/move.hpp"

namespace cerise {
namespace {

class CliqueMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    if (!find_set(graph, context.choose.index(graph.size()))) return refused;
    const int before = classify(graph);
    if (before == none) return refused;
    const int after = context.choose.weighted(weights, 1.0);
    if (after == circulant ? size() < 4 : after == before) return refused;
    if (after == circulant) {
      for (int i = size() - 1; i > 1; --i) std::swap(set_[i], set_[1 + context.choose.index(i)]);
    }
    paint(graph, after);
    return log_probability(before) - log_probability(after);
  }

 private:
  enum Coloring { circulant, exchangeable, untied, edgeless };
  static constexpr std::array<double, 4> weights = {0.7, 0.1, 0.1, 0.1};
  // A random cyclic order of more variables is hopeless; the search in warm-up finds those.
  static constexpr int largest = 12;

  int size() const { return static_cast<int>(set_.size()); }

  // The component of v if that is complete, or its class if that has no edges.
  bool find_set(const WorkingGraph& graph, int v) {
    const int degree = graph.degree(v);
    const auto count = degree == 0 ? static_cast<int>(graph.classmates(v).size()) : degree + 1;
    if (count < 3 || count > largest) return false;
    set_.assign(1, v);
    for (const auto& link : graph.links(v)) set_.push_back(link.vertex);
    if (degree == 0) set_ = graph.classmates(v);
    for (int i = 0; i < size(); ++i) {
      if (graph.degree(set_[i]) != degree) return false;
      for (int j = 0; j < i && degree > 0; ++j) {
        if (!graph.adjacent(set_[i], set_[j])) return false;
      }
    }
    return true;
  }

  int classify(const WorkingGraph& graph) {
    const int first = set_[0];
    if (graph.degree(first) == 0) return edgeless;
    const auto all = [&](auto holds) { return std::all_of(set_.begin(), set_.end(), holds); };
    if (graph.is_alone(first)) {
      const auto is_untied = [&](int v) {
        return graph.is_alone(v) &&
               std::all_of(graph.links(v).begin(), graph.links(v).end(),
                           [&](const auto& link) { return graph.is_untied(link.edge); });
      };
      return all(is_untied) ? untied : none;
    }
    if (graph.classmates(first).size() != set_.size() ||
        !all([&](int v) { return graph.class_of(v) == graph.class_of(first); })) {
      return none;
    }
    if (graph.colors().size(graph.color(first, set_[1])) == size() * (size() - 1) / 2) {
      return exchangeable;
    }
    for (const auto& link : graph.links(first)) {
      if (is_circulant_along(graph, link.vertex)) return circulant;
    }
    return none;
  }

  // Follows the color of the edge from the first vertex to the given one around the clique.
  bool is_circulant_along(const WorkingGraph& graph, int second) {
    const int step = graph.color(set_[0], second);
    cycle_ = {set_[0], second};
    while (cycle_.size() < set_.size()) {
      const auto& links = graph.links(cycle_.back());
      const auto next = std::find_if(links.begin(), links.end(), [&](const auto& link) {
        return graph.color_of(link.edge) == step &&
               std::find(cycle_.begin(), cycle_.end(), link.vertex) == cycle_.end();
      });
      if (next == links.end()) return false;
      cycle_.push_back(next->vertex);
    }
    for (int distance = 1; 2 * distance <= size(); ++distance) {
      const int color = graph.color(cycle_[0], cycle_[distance]);
      if (graph.colors().size(color) != (2 * distance == size() ? distance : size())) return false;
      for (int i = 1; i < size(); ++i) {
        if (graph.color(cycle_[i], cycle_[(i + distance) % size()]) != color) return false;
      }
    }
    return true;
  }

  void paint(WorkingGraph& graph, int coloring) const {
    for (const int v : set_) {
      if (coloring == untied) {
        graph.set_class(v, graph.fresh_class());
      } else {
        graph.set_class(v, graph.class_of(set_[0]));
      }
    }
    int color = coloring == exchangeable ? graph.fresh_color() : none;
    for (int distance = 1; 2 * distance <= size(); ++distance) {
      if (coloring == circulant) color = graph.fresh_color();
      for (int i = 0; i < (2 * distance == size() ? distance : size()); ++i) {
        if (coloring == untied) color = graph.fresh_color();
        graph.set_color(set_[i], set_[(i + distance) % size()], color);
      }
    }
  }

  // Of the (n - 1)! orders, those whose step is coprime to n give the same coloring.
  double log_probability(int coloring) const {
    if (coloring != circulant) return std::log(weights[coloring]);
    int steps = 0;
    for (int step = 1; step < size(); ++step) steps += std::gcd(step, size()) == 1 ? 1 : 0;
    return std::log(weights[circulant] * steps) - log_factorial(size() - 1);
  }

  std::vector<int> set_, cycle_;
};

}  // namespace

std::unique_ptr<Move> make_clique_move() { return std::make_unique<CliqueMove>(); }

}  // namespace cerise
