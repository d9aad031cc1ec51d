// How long a run in the general space is by default.
#include <algorithm>

#include "sampler/general/general_kernel.hpp"

namespace cerise {

// Averages of the edges use every sweep, so draws can be far apart. Ties are counted in the draws
// alone, and a sweep of jumps is long. Draws of a few variables are cheap, and many of them rank
// whole graphs.
DefaultLengths general_lengths(int size, bool has_symmetry) {
  const bool few = size <= 6;
  const bool many = size > 200;
  const std::uint64_t thin = has_symmetry ? 1 : few ? 4 : 16;
  const std::uint64_t first_draws = few ? 4096 : many ? 128 : 256;
  const std::uint64_t most_draws = has_symmetry ? 32'768 : many ? 2048 : 8192;
  return {.warmup = has_symmetry ? 100U : 400U,
          .thin = thin,
          .least_thin = thin,
          .first_check = first_draws * thin,
          .cap = std::max(most_draws, 16 * first_draws) * thin};
}

}  // namespace cerise
