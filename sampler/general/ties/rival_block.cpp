#include <algorithm>
#include <cmath>
#include <span>

#include "sampler/general/ties/rivals.hpp"

namespace cerise {
namespace {

constexpr double look_at_empty_rivals = 0.125;
// Of a larger orbit, the one pair takes part.
constexpr int largest_rival_orbit = 4;

// An empty orbit is offered tied, with all its edges untied, or else with one edge.
constexpr double tied_filling = 0.6;
constexpr double untied_filling = 0.1;
constexpr double single_filling = 1.0 - tied_filling - untied_filling;

}  // namespace

// Returns whether it has an edge. A part in a pattern that is never drawn is left out, and so is
// one that the constraints bind. No jump in the block changes which those are.
bool RivalBlock::add_part(Pair pair, const OrbitGraph& structure, Random& random) {
  const GeneralSpace& space = structure.space();
  const int orbit = space.orbits().of(pair.first, pair.second);
  const bool whole = orbit >= 0 && space.orbits()[orbit].size() <= largest_rival_orbit;
  const std::span<const Pair> entries = whole ? std::span<const Pair>(space.orbits()[orbit].entries)
                                              : std::span<const Pair>(&pair, 1);
  const int size = static_cast<int>(entries.size());
  const bool tied = whole && structure.is_tied(orbit);
  int present = 0;
  int single = 0;
  for (int e = 0; e < size; ++e) {
    const auto [u, v] = entries[e];
    if (space.constraints().requires_edge(u, v) || space.constraints().forbids_edge(u, v))
      return false;
    if (!structure.has_edge(u, v)) continue;
    if (!tied && structure.tied_count(u, v) > 1) return false;
    ++present;
    single = e;
  }
  if ((present > 1 && present < size) || std::ranges::count(block_.entries, pair) > 0) return false;

  enum class Filling { all_tied, all_untied, one_edge };
  Filling filling = tied          ? Filling::all_tied
                    : present > 1 ? Filling::all_untied
                                  : Filling::one_edge;
  if (present == 0 && size > 1) {
    const double chance = random.uniform();
    if (chance < tied_filling + untied_filling) {
      filling = chance < tied_filling ? Filling::all_tied : Filling::all_untied;
    }
    single = random.index(size);
  }
  const int first = block_.size();
  for (int e = 0; e < size; ++e) {
    block_.entries.push_back(entries[e]);
    filled_.push_back(filling == Filling::all_tied                    ? first
                      : filling == Filling::all_untied || e == single ? first + e
                                                                      : -1);
  }
  block_.parts.push_back({orbit, first, size});
  log_fillings_.push_back(size == 1
                              ? 0.0
                              : std::log(filling == Filling::all_tied     ? tied_filling
                                         : filling == Filling::all_untied ? untied_filling
                                                                          : single_filling / size));
  return present > 0;
}

bool RivalBlock::gather(const Rivals& rivals, const OrbitGraph& structure, Random& random) {
  rivals.draw(random, pairs_);
  block_.entries.clear();
  block_.parts.clear();
  filled_.clear();
  log_fillings_.clear();
  bool occupied = false;
  for (const Pair& pair : pairs_) occupied = add_part(pair, structure, random) || occupied;
  if (block_.parts.empty() || !(occupied || random.chance(look_at_empty_rivals))) return false;

  choices_.assign(block_.parts.size(), 2);
  patterns_.resize(std::size_t{1} << block_.parts.size());
  log_chances_.assign(patterns_.size(), 0.0);
  log_chances_[0] = std::log(look_at_empty_rivals);
  for (std::size_t i = 0; i < patterns_.size(); ++i) {
    patterns_[i] = filled_;
    for (std::size_t k = 0; k < block_.parts.size(); ++k) {
      if ((i >> (block_.parts.size() - 1 - k) & 1U) != 0) continue;
      std::fill_n(patterns_[i].begin() + block_.parts[k].first, block_.parts[k].count, -1);
      log_chances_[i] += log_fillings_[k];
    }
  }
  return true;
}

}  // namespace cerise
