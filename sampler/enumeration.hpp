// The exact posterior, by visiting every graph.
#pragma once

#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "sampler/target.hpp"

namespace cerise {

// Every graph of the space on `size` vertices. Throws InputError, naming the limit, when there are
// too many: beyond 5 vertices in the colored space and 7 in the uncolored one.
std::vector<ColoredGraph> all_graphs(int size, Space space);

struct ExactPosterior {
  std::vector<ScoredGraph> models;    // all that obey the constraints, best first
  std::vector<double> probabilities;  // of the models
  Matrix edge_probability;            // diagonal 0
  Matrix same_class_probability;      // diagonal 1
  double log_evidence = 0.0;          // the log density of the data under the normalized prior
};

// Throws InputError as all_graphs() does, and when no graph obeys the constraints.
ExactPosterior enumerate_posterior(const Target& target);

}  // namespace cerise
