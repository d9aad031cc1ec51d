// The thinning of a run, and when it is checked for convergence.
#pragma once

#include <cstdint>
#include <optional>

#include "sampler/target/kernel.hpp"

namespace cerise {

// `iterations` is the length that the user asked for, if any.
std::uint64_t default_thin(const DefaultLengths& lengths, int size,
                           std::optional<std::uint64_t> iterations);

// The first iteration count above `iterations` at which convergence is checked.
std::uint64_t next_check(const DefaultLengths& lengths, std::uint64_t iterations);

}  // namespace cerise
