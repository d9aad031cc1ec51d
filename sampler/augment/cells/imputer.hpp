// Completed tables for the draws of a run, which stores K but neither the means nor the cells.
// Those are drawn again given K, by the steps of the chain.
#pragma once

#include <cstdint>

#include "core/data/sample.hpp"
#include "sampler/augment/cells/completion.hpp"
#include "sampler/target/draw.hpp"

namespace cerise {

// The rows as they were read, with the gaps filled from the latent values of each variable. An
// ordinal variable takes the observed value whose latent values are nearest.
Matrix filled_rows(const Sample& sample, const Columns& latents);

// Given K, so many steps leave no trace of the table before them. The sample has no groups.
int steps_to_forget(const Sample& sample);

class Imputer {
 public:
  // The sample keeps its rows, and must outlive the imputer. No chain uses its random stream.
  Imputer(const Sample& sample, std::uint64_t seed);
  Imputer(const Imputer&) = delete;
  Imputer& operator=(const Imputer&) = delete;

  // Throws NumericalError unless the draw's K is positive definite.
  void follow(const Draw& draw, int steps);

  Matrix table() const;
  Matrix scatter() { return completion_.scatter(); }

 private:
  const Sample& sample_;
  LatentTable latent_;
  Completion completion_;
  Random random_;
};

}  // namespace cerise
