// Makes a variable normal, keeping only the order of its values.
#pragma once

#include <vector>

#include "core/data/preparation.hpp"

namespace cerise {

// Replaces each value by the normal quantile of rank / (n + 1), where equal values share their mean
// rank. The map follows that through a few of them. The column must not be constant. NaN
// stays, and does not count.
ScoreMap take_normal_scores(std::vector<double>& column);

struct MappedScore {
  double score;
  double slope;
};

MappedScore score_of_value(const ScoreMap& map, double value);
double value_of_score(const ScoreMap& map, double score);

}  // namespace cerise
