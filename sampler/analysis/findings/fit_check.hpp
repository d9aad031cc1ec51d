// Whether the graphs that were searched can describe the data. A chain among decomposable graphs
// meets a chordless cycle by adding chords or by dropping an edge, and is sure of either.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "core/algebra/estimates.hpp"
#include "sampler/analysis/summary.hpp"

namespace cerise {

class FitChecker {
 public:
  // To be fed `draws` draws, of which it uses a bounded number. The question must outlive it.
  FitChecker(const FitQuestion& question, std::uint64_t draws);

  void record(const Draw& draw);
  // Nothing without draws.
  std::optional<FitCheck> finish(const Matrix& edge_probability) const;

 private:
  // Of one entry of K, over the draws of K in which it is not zero.
  struct Entry {
    // On one graph, where each graph gave several draws.
    double variance() const {
      return count > graphs ? (squares - squared_means) / (count - graphs)
                            : (squares - sum * sum / count) / count;
    }

    int count = 0, graphs = 0;
    double sum = 0.0, squares = 0.0;
    double squared_means = 0.0;  // for each draw, that of the mean on its graph
    double shares = 0.0;         // of a parameter: 1 over the size of its class
  };

  void add(const ColoredGraph& graph, const std::vector<ClassValues>& draws);
  bool find_idle_edges(const Matrix& edge_probability, FitCheck& check) const;
  bool find_wanted_edges(const Matrix& edge_probability, FitCheck& check) const;

  const FitQuestion& question_;
  std::uint64_t draws_, picks_;
  std::uint64_t index_ = 0;
  bool any_graph_ = false;  // the draws carry their own K, so they need not be decomposable
  DrawEngine engine_;
  std::map<Pair, Entry> entries_;
};

}  // namespace cerise
