// The part of a Sampler that only chains need.
#pragma once

#include <vector>

#include "sampler/chain.hpp"
#include "sampler/guide.hpp"

namespace cerise {

struct Sampler::Shared {
  Guide guide;
  std::vector<double> weights;  // by move, before any adaptation
  ScoredGraph start;
};

}  // namespace cerise
