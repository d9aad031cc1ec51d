#include "sampler/defaults.hpp"

#include <algorithm>

namespace cerise {
namespace {

// About the number of proposals in which every part of a sparse graph gets its turn.
std::uint64_t sweep(int size) { return 10 * static_cast<std::uint64_t>(std::max(size, 2)); }

}  // namespace

std::uint64_t default_warmup(int size) {
  return size <= 5 ? 60'000 : std::max<std::uint64_t>(400'000, 1'600 * sweep(size));
}

std::uint64_t default_thin(int size, std::optional<std::uint64_t> iterations) {
  // Draws of a few variables are cheap, and many of them give probabilities to two digits.
  if (!iterations) return size <= 6 ? 50 : 2 * sweep(size);
  const std::uint64_t draws = size <= 10 ? 50'000 : size <= 30 ? 10'000 : 2'000;
  const std::uint64_t least = std::min<std::uint64_t>(size, *iterations / 500);
  return std::max<std::uint64_t>({1, *iterations / draws, size <= 10 ? 1 : least});
}

std::uint64_t default_iteration_cap(int size) {
  return std::max<std::uint64_t>(16'000'000, 8'000 * sweep(size));
}

std::uint64_t next_check(int size, std::uint64_t iterations) {
  std::uint64_t check = std::max<std::uint64_t>(size <= 6 ? 1'000'000 : 500'000, 500 * sweep(size));
  // Checks fall at 1, 1.5, 2, 3, 4, 6, ... times the first.
  for (; check <= iterations; check *= 2) {
    if (check + check / 2 > iterations) return check + check / 2;
  }
  return check;
}

}  // namespace cerise
