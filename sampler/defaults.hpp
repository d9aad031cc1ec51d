// Run lengths chosen from the number of variables.
#pragma once

#include <cstdint>
#include <optional>

namespace cerise {

std::uint64_t default_warmup(int size);

// `iterations` is the length that the user asked for, if any.
std::uint64_t default_thin(int size, std::optional<std::uint64_t> iterations);

// The most iterations that a run makes while it waits for convergence.
std::uint64_t default_iteration_cap(int size);

// The first iteration count above `iterations` at which convergence is checked.
std::uint64_t next_check(int size, std::uint64_t iterations);

}  // namespace cerise
