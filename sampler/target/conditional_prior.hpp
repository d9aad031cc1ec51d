// What the prior alone says of an edge or a tie, given the rest of a graph. Where the data say
// nothing of it, the posterior mean of that is its posterior probability.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

// A probability and its Monte Carlo error.
struct Chance {
  double value = 0.0;
  double error = 0.0;
};

// A weighted mean for each pair of variables, over batches of about equal weight.
class PairMeans {
 public:
  explicit PairMeans(int size) : sums_(place(size, 0)) {}

  void add(int u, int v, double weighted) {
    Sums& sums = sums_[place(u, v)];
    sums.in_batch += weighted;
    sums.is_open = true;
  }
  void close_batch(double weight);

  // Nothing for a pair to which nothing was added, not even 0.
  std::optional<Chance> operator()(int u, int v) const;

 private:
  struct Sums {
    double in_batch = 0.0;
    double whole = 0.0;
    float squares = 0.0F;  // of the batches' means about their mean, weighted
    bool is_open = false;
  };

  static std::size_t place(std::size_t u, std::size_t v) {
    return u < v ? place(v, u) : u * (u + 1) / 2 + v;
  }

  std::vector<Sums> sums_;
  double weight_ = 0.0;
  int batches_ = 0;
};

// Those that the constraints decide are left out.
struct ConditionalChances {
  ConditionalChances(int size, bool has_ties)
      : has_ties(has_ties),
        edges(size),
        same_class(has_ties ? size : 0),
        tied_edges(has_ties ? size : 0) {}

  void close_batch(double weight) {
    for (PairMeans* means : {&edges, &same_class, &tied_edges}) means->close_batch(weight);
  }

  bool has_ties;
  PairMeans edges;
  PairMeans same_class;
  PairMeans tied_edges;  // that the edge is present, and tied with those that it may be tied with
};

class ConditionalPrior {
 public:
  virtual ~ConditionalPrior() = default;

  virtual ConditionalChances no_chances_yet() const = 0;
  // The graph is one that the posterior allows.
  virtual void add(const ColoredGraph& graph, double weight, ConditionalChances& chances) = 0;
  // Of add(), in nanoseconds, roughly.
  virtual double cost(const ColoredGraph& graph) const = 0;
};

}  // namespace cerise
