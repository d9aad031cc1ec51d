// Posterior means over the states of a replay.
#pragma once

#include <optional>
#include <vector>

#include "core/data/row_estimates.hpp"
#include "sampler/augment/row_replay.hpp"

namespace cerise {

class WeightTally {
 public:
  // The replay must outlive it, and has Student's tails.
  explicit WeightTally(const RowReplay& replay);

  void record();
  // Of all rows but the first ones of a series, by their numbers. An outlier has a small weight,
  // and lies farther out than any of so many normal rows would.
  std::vector<RowWeight> finish(std::optional<int> group) const;

 private:
  const RowReplay& replay_;
  Innovations innovations_;
  std::vector<double> weights_, distances_;
  double count_ = 0.0;
};

class SubjectTally {
 public:
  // The replay must outlive it, and has subjects.
  explicit SubjectTally(const RowReplay& replay);

  void record();
  std::vector<SubjectFindings> finish(std::optional<int> group) const;

 private:
  const RowReplay& replay_;
  MatrixStack sums_, squares_, arrows_;
  double count_ = 0.0;
};

}  // namespace cerise
