#include "sampler/chain/defaults.hpp"

#include <algorithm>

namespace cerise {

std::uint64_t default_thin(const DefaultLengths& lengths, int size,
                           std::optional<std::uint64_t> iterations) {
  if (!iterations) return lengths.thin;
  // A draw costs more to store and to summarize on more variables.
  const std::uint64_t draws = size <= 10 ? 50'000 : size <= 30 ? 10'000 : 2'000;
  // Enough for a verdict, however close together.
  constexpr std::uint64_t fewest_draws = 500;
  return std::max<std::uint64_t>(
      {1, *iterations / draws, std::min(lengths.least_thin, *iterations / fewest_draws)});
}

std::uint64_t next_check(const DefaultLengths& lengths, std::uint64_t iterations) {
  std::uint64_t check = lengths.first_check;
  // Checks fall at 1, 1.5, 2, 3, 4, 6, ... times the first.
  for (; check <= iterations; check *= 2) {
    if (check + check / 2 > iterations) return check + check / 2;
  }
  return check;
}

}  // namespace cerise
