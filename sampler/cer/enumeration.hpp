// The exact posterior, by visiting every graph.
#pragma once

#include <vector>

#include "cerise/error.hpp"
#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "sampler/target/exact_posterior.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

class TooManyGraphs : public InputError {
 public:
  using InputError::InputError;
};

// Every graph of the space on `size` vertices. Throws TooManyGraphs, naming the limit, beyond 5
// vertices in the colored space and 7 in the uncolored one.
std::vector<ColoredGraph> all_graphs(int size, Space space);

// Throws InputError as all_graphs() does, and when no graph obeys the constraints.
ExactPosterior enumerate_posterior(const Target& target);

}  // namespace cerise
