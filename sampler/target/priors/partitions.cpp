#include "sampler/target/priors/partitions.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/logarithms.hpp"

namespace cerise {
namespace {

// In an orbit where the groups differ, each may have a pattern of its own: all tied with the first
// probability, and of the rest empty with the second.
constexpr double kWholeInOwnGroup = 0.5;
constexpr double kEmptyInOwnGroup = 0.5;

double log_ways_to_choose(int chosen, int total) {
  return log_factorial(total) - log_factorial(chosen) - log_factorial(total - chosen);
}

// Of entries among which each color begins, with its size cut by a divisor.
struct Partition {
  Partition(std::span<const EntryColor> entries, int first_number, int divisor = 1)
      : size(static_cast<int>(entries.size())) {
    for (int i = 0; i < size; ++i) {
      present += entries[i].first >= 0 ? 1 : 0;
      if (entries[i].first != first_number + i) continue;
      ++colors;
      members += entries[i].size / divisor;
      log_orders += log_factorial(entries[i].size / divisor);
    }
  }

  bool is_whole() const { return present == size && colors == 1; }

  // Given that there are some edges, and that they are not whole. k of m have a probability
  // proportional to 1 / k + 1 / (m + 1 - k), so that a stray edge and a gap both cost little.
  double log_edges() const {
    double harmonic = 0.0;
    for (int k = 1; k <= size; ++k) harmonic += 1.0 / k;
    return std::log((1.0 / present + 1.0 / (size + 1 - present)) / (2.0 * harmonic)) -
           log_ways_to_choose(present, size);
  }

  // The number of colors is the j-th least with a probability proportional to 1 / (j (j + 1)), or
  // as often the j-th largest. Then their sizes and their members are chosen.
  double log_ties() const {
    const int fewest = present == size ? 2 : 1;
    const double choices = present - fewest + 1;
    const auto of_rank = [](double j) { return 1.0 / (j * (j + 1.0)); };
    const double of_count = (of_rank(colors - fewest + 1) + of_rank(present - colors + 1)) *
                            (choices + 1.0) / (2.0 * choices);
    return std::log(of_count) + log_orders + log_factorial(colors) - log_factorial(present) -
           log_ways_to_choose(colors - 1, present - 1);
  }

  double log_pattern(bool diagonal) const { return log_ties() + (diagonal ? 0.0 : log_edges()); }

  int size;
  int present = 0;
  int colors = 0;
  int members = 0;  // of those colors
  double log_orders = 0.0;
};

// Half of the probability goes to any pattern, and half to those without ties between groups.
double log_differing_pattern(std::span<const EntryColor> entries, int first_number, bool diagonal,
                             int groups) {
  const double any = Partition(entries, first_number).log_pattern(diagonal);
  const int size = static_cast<int>(entries.size()) / groups;
  if (size == 1) return any;
  const double partial = (1.0 - kWholeInOwnGroup) * (diagonal ? 1.0 : 1.0 - kEmptyInOwnGroup);
  double separate = 0.0;
  for (int first = 0; first < std::ssize(entries); first += size) {
    const Partition own(entries.subspan(first, size), first_number + first);
    if (own.members != own.present) return std::log(0.5) + any;
    separate += own.is_whole()     ? std::log(kWholeInOwnGroup)
                : own.present == 0 ? std::log((1.0 - kWholeInOwnGroup) * kEmptyInOwnGroup)
                                   : std::log(partial) + own.log_pattern(diagonal);
  }
  return std::max(any, separate) + std::log(0.5 + 0.5 * std::exp(-std::abs(any - separate)));
}

}  // namespace

void count_partial_orbit(std::span<const EntryColor> entries, int first_number, bool diagonal,
                         int groups, int sign, OrbitCounts& counts) {
  const std::size_t size = entries.size() / groups;
  const bool shared =
      std::ranges::equal(entries.subspan(size), entries.first(entries.size() - size), {},
                         &EntryColor::first, &EntryColor::first);
  const Partition own(entries.first(size), first_number, groups);
  if (shared && own.present == 0) return;
  counts.compared_orbits += sign;
  if (!diagonal) (size == 1 ? counts.fixed_edges : counts.occupied_orbits) += sign;
  if (!shared) {
    counts.differing_orbits += sign;
    counts.differing_pair_orbits += size > 1 && !diagonal ? sign : 0;
    counts.variable_orbits -= size > 1 && diagonal ? sign : 0;
    counts.log_partitions += sign * log_differing_pattern(entries, first_number, diagonal, groups);
  } else if (size > 1 && own.is_whole()) {
    (diagonal ? counts.tied_variable_orbits : counts.tied_orbits) += sign;
  } else if (size > 1) {
    counts.log_partitions += sign * own.log_ties();
    if (!diagonal) counts.log_filled += sign * own.log_edges();
  }
}

}  // namespace cerise
