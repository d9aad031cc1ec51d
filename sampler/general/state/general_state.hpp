// A point of the general space: a graph, K on that graph, and the inverse of K.
#pragma once

#include "core/numeric/sparse_inverse.hpp"
#include "sampler/general/state/orbit_graph.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

class GeneralState {
 public:
  explicit GeneralState(const GeneralSpace& space)
      : structure(space), precision(space.size(), space.layout().groups()) {}

  int size() const { return structure.space().size(); }

  // The values are those of the vertex classes, then those of the edge classes; see also
  // partial_values.hpp. The graph is a member of the space. Returns false unless K is positive
  // definite.
  bool load(const Point& point);
  Point point() const;

  // Returns false unless K is so large and so sparse that this beats work on its dense inverse.
  bool factor_sparsely(SparseInverse& factor) const;

  // Its likelihood is the joint density of the data and of K given the graph, with K measured in
  // the units of D.
  Score score(const Statistics& statistics) const;

  OrbitGraph structure;
  Precision precision;

 private:
  double unit(int u, int v) const;
  void write_entries(const Point& point);
};

// Rounds the state's values to the fewest whole bytes that move K by a small part of its spread.
void round_values(std::vector<double>& values, const GeneralState& state, double nu);
// The same, given the sum of the products of the diagonals of K and its inverse.
void round_values(std::vector<double>& values, double inflation, double nu);

// The graph with the K that suits it when all its edges are zero.
Point diagonal_point(const ColoredGraph& graph, const Statistics& statistics);

}  // namespace cerise
