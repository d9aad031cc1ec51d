// What the rest of an estimated graph says of each pair.
#pragma once

#include <vector>

#include "cerise/matrix.hpp"
#include "sampler/discovery/poll.hpp"

namespace cerise {

// None of these depends on whether the pair itself is an edge.
struct Surroundings {
  int triangles = 0;  // that it would close
  int squares = 0;
  int degree = 0;  // the larger of its ends'
  // The sum over the paths of two steps of the products of their entries. Where variables share a
  // hidden factor, the pair's own entry is about proportional to it.
  double echo = 0.0;
};

// For the pairs u < v, by v and then by u. The entries are those of K scaled to a unit diagonal.
std::vector<Surroundings> surroundings_of_pairs(const Matrix& edge_probabilities,
                                                const Matrix& entries, const Poll& poll);

}  // namespace cerise
