// A posterior that is known graph by graph.
#pragma once

#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"

namespace cerise {

struct ExactPosterior {
  std::vector<ScoredGraph> models;    // all that obey the constraints, best first
  std::vector<double> probabilities;  // of the models
  Matrix edge_probability;            // diagonal 0
  Matrix same_class_probability;      // diagonal 1
  double log_evidence = 0.0;          // the log density of the data under the normalized prior
};

}  // namespace cerise
