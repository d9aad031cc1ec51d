#include "sampler/general/ties/stars.hpp"

#include <algorithm>

namespace cerise {
namespace {

// By variable, the number of its star, or -1.
using StarNumbers = std::vector<int>;

void add_star(std::span<const int> variables, std::vector<Star>& stars, StarNumbers& numbers) {
  for (const int v : variables) numbers[v] = static_cast<int>(stars.size());
  stars.push_back({{variables.begin(), variables.end()}});
}

// Returns whether any of these stars holds all the entries.
bool hand_out(int block, std::span<const Pair> entries, const StarNumbers& numbers,
              std::vector<Star>& stars) {
  const auto offer_to = [&](int star) {
    const auto holds = [&](Pair e) {
      return numbers[e.first] == star || numbers[e.second] == star;
    };
    if (star < 0 || !std::ranges::all_of(entries, holds)) return false;
    stars[star].blocks.push_back(block);
    return true;
  };
  const auto [u, v] = entries[0];
  const bool first = offer_to(numbers[u]);
  return (numbers[v] != numbers[u] && offer_to(numbers[v])) || first;
}

}  // namespace

std::vector<Star> stars_of(const GeneralSpace& space, std::span<const JumpBlock> blocks) {
  // A variable that moves there takes along every entry of its row.
  if (space.ties_partial_correlations()) return {};
  const SymmetryOrbits& orbits = space.orbits();
  const int groups = space.layout().groups();
  std::vector<Star> stars;
  StarNumbers whole(space.size(), -1);
  StarNumbers of_group(space.size(), -1);
  for (int orbit = 0; orbit < orbits.count() && orbits[orbit].is_diagonal(); ++orbit) {
    const int side = orbits[orbit].size() / groups;
    if (side > most_variables_of_star) continue;
    std::vector<int> variables;
    for (const Pair& entry : orbits[orbit].entries) variables.push_back(entry.first);
    std::ranges::sort(variables);
    add_star(variables, stars, whole);
    for (int group = 0; group < groups && groups > 1; ++group) {
      add_star(std::span(variables).subspan(group * side, side), stars, of_group);
    }
  }
  for (int number = 0; number < std::ssize(blocks); ++number) {
    const JumpBlock& block = blocks[number];
    const std::vector<Pair>& reach =
        block.joins ? orbits[block.parts[0].orbit].entries : block.entries;
    if (!hand_out(number, reach, of_group, stars)) hand_out(number, reach, whole, stars);
  }
  // A whole star is needed for its values too.
  std::erase_if(stars, [&](const Star& star) {
    const int last_group = space.layout().group_at(star.variables.back());
    return star.blocks.empty() && groups > 1 &&
           space.layout().group_at(star.variables.front()) == last_group;
  });
  return stars;
}

}  // namespace cerise
