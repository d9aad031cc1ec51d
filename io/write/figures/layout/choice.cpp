#include "io/write/figures/layout/choice.hpp"

#include <map>
#include <numeric>

#include "io/write/figures/layout/ordering.hpp"
#include "io/write/figures/layout/spring.hpp"

namespace cerise::figures {
namespace {

constexpr double kMostOfAll = 0.6;  // of the variables, or of the squared strengths
constexpr double kMuchLess = 0.6;
constexpr double kNearlyAll = 0.92;
constexpr std::size_t kFewestTwins = 4;  // to be taken for a mirror unasked
constexpr int kShortestWalk = 6;         // likewise, for a ring or a sequence
constexpr double kWeakStep = 0.3;        // of the median step of a walk
constexpr double kMostWeakSteps = 0.1;   // of those along the columns as they stand

Walks cycles_of(const Permutation& permutation) {
  Walks cycles;
  std::vector<bool> seen(permutation.size());
  for (const int first : permutation.moved()) {
    if (!seen[first]) cycles.emplace_back();
    for (int v = first; !seen[v]; v = permutation(v)) {
      seen[v] = true;
      cycles.back().push_back(v);
    }
  }
  return cycles;
}

std::size_t variables_on(const Walks& walks) {
  std::size_t count = 0;
  for (const auto& walk : walks) count += walk.size();
  return count;
}

// Those of the generator that moves the most, among the mirrors or among the others.
Walks suspected_cycles(const LayoutClues& clues, bool of_mirror) {
  Walks best;
  for (const Permutation& generator : clues.symmetry) {
    Walks cycles = cycles_of(generator);
    const bool is_mirror = variables_on(cycles) == 2 * cycles.size();
    if (is_mirror == of_mirror && variables_on(cycles) > variables_on(best)) best = cycles;
  }
  return best;
}

Walks tied_twins(const LayoutClues& clues) {
  std::map<int, std::vector<int>> members;
  const auto size = static_cast<int>(clues.vertex_classes.size());
  for (int v = 0; v < size; ++v) members[clues.vertex_classes[v]].push_back(v);
  Walks twins;
  std::vector<int> image = plain_order(size);
  for (const auto& [name, pair] : members) {
    if (pair.size() != 2) continue;
    twins.push_back(pair);
    std::swap(image[pair[0]], image[pair[1]]);
  }
  double kept = 0.0;
  double all = 0.0;
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < u; ++v) {
      all += clues.strength(u, v);
      if (clues.strength(image[u], image[v]) > 0) kept += clues.strength(u, v);
    }
  }
  return twins.size() >= kFewestTwins && kept > kMostOfAll * all ? twins : Walks();
}

// Each pair takes the sides on which it has more edges to the pairs that are placed.
void choose_sides(Walks& twins, const Matrix& strength) {
  const auto count = static_cast<int>(twins.size());
  const auto pull = [&](int i, int j) {
    return strength(twins[i][0], twins[j][0]) + strength(twins[i][1], twins[j][1]) -
           strength(twins[i][0], twins[j][1]) - strength(twins[i][1], twins[j][0]);
  };
  std::vector<double> pulls(count);
  for (std::vector<int> open = plain_order(count); !open.empty();) {
    const auto next = std::ranges::max_element(open, {}, [&](int i) { return std::abs(pulls[i]); });
    const int placed = *next;
    open.erase(next);
    if (pulls[placed] < 0) std::swap(twins[placed][0], twins[placed][1]);
    for (const int i : open) pulls[i] += pull(i, placed);
  }
}

// Of the edges from one side to the other, but for those between twins.
double strength_across(const Walks& twins, const Matrix& strength) {
  double sum = 0.0;
  for (const auto& first : twins) {
    for (const auto& second : twins) sum += &first == &second ? 0.0 : strength(first[0], second[1]);
  }
  return sum;
}

// Any power of a turn that visits the whole ring is as good a generator. The one that joins the
// strongest neighbors is drawn.
std::vector<int> strongest_round(const std::vector<int>& cycle, const Matrix& strength) {
  const std::size_t count = cycle.size();
  std::size_t best = 1;
  double most = 0.0;
  for (std::size_t step = 1; 2 * step < count; ++step) {
    if (std::gcd(step, count) > 1) continue;
    double sum = 0.0;
    for (std::size_t i = 0; i < count; ++i) sum += strength(cycle[i], cycle[(i + step) % count]);
    if (sum <= most) continue;
    most = sum;
    best = step;
  }
  std::vector<int> round(count);
  for (std::size_t i = 0; i < count; ++i) round[i] = cycle[i * best % count];
  return round;
}

struct Backbone {
  std::vector<int> walk = {};
  bool closed = false;
  double share = 0.0;  // of the squared strengths
};

Backbone backbone_along(std::vector<int> walk, const Matrix& strength, double weak_steps) {
  std::vector<double> steps;
  double squares = 0.0;
  for (int i = 0; i < strength.rows(); ++i) {
    if (i > 0) steps.push_back(strength(walk[i - 1], walk[i]));
    for (int j = 0; j < i; ++j) squares += strength(i, j) * strength(i, j);
  }
  std::ranges::sort(steps);
  const double weak = kWeakStep * steps[steps.size() / 2];
  if (steps[static_cast<std::size_t>(weak_steps * static_cast<double>(steps.size()))] <= weak)
    return {};
  const bool closed = strength(walk.front(), walk.back()) > weak;
  if (closed) steps.push_back(strength(walk.front(), walk.back()));
  const double share = std::inner_product(steps.begin(), steps.end(), steps.begin(), 0.0) / squares;
  if (share < kMostOfAll) return {};
  if (closed) std::rotate(walk.begin(), std::ranges::min_element(walk), walk.end());
  return {std::move(walk), closed, share};
}

Backbone backbone_of(const Matrix& strength) {
  if (strength.rows() < kShortestWalk) return {};
  Backbone found = backbone_along(plain_order(strength.rows()), strength, kMostWeakSteps);
  if (!found.walk.empty()) return found;
  // Nearly any sparse graph has a path through its strong edges.
  found = backbone_along(structure_order(strength), strength, 0.0);
  return found.closed || found.share > kNearlyAll ? found : Backbone();
}

// The members in the order of the path that these pairs form on them, if they form one.
std::vector<int> path_through(const std::vector<Pair>& members, const std::vector<Pair>& pairs) {
  if (pairs.size() + 1 != members.size()) return {};
  std::map<int, std::vector<int>> neighbors;
  for (const Pair& member : members) neighbors[member.first];
  for (const auto& [u, v] : pairs) {
    if (u == v || !neighbors.contains(u) || !neighbors.contains(v)) return {};
    neighbors[u].push_back(v);
    neighbors[v].push_back(u);
  }
  const auto end =
      std::ranges::find(neighbors, 1U, [](const auto& of) { return of.second.size(); });
  if (end == neighbors.end()) return {};
  std::vector<int> path{end->first};
  while (neighbors[path.back()].size() == 1) {
    const int next = neighbors[path.back()].front();
    std::erase(neighbors[next], path.back());
    path.push_back(next);
  }
  return path.size() == members.size() ? path : std::vector<int>();
}

// A sequence has a class of its variables, and one of the pairs that are one step apart.
Walks given_sequences(const CandidateClasses& classes, int size) {
  Walks sequences;
  std::vector<bool> taken(size);
  for (const std::vector<Pair>& members : classes) {
    if (members[0].first != members[0].second) continue;
    for (const std::vector<Pair>& pairs : classes) {
      const std::vector<int> path = path_through(members, pairs);
      if (path.empty() || std::ranges::any_of(path, [&](int v) { return taken[v]; })) continue;
      for (const int v : path) taken[v] = true;
      sequences.push_back(path);
    }
  }
  return sequences;
}

}  // namespace

Walks twins_of(const LayoutClues& clues) {
  Walks twins = suspected_cycles(clues, /*of_mirror=*/true);
  if (!twins.empty() && clues.sides_are_given) return twins;
  if (twins.empty()) twins = tied_twins(clues);
  // The order of the columns usually tells the sides, so it takes much to overrule it.
  Walks turned = twins;
  choose_sides(turned, clues.strength);
  return strength_across(turned, clues.strength) <
                 kMuchLess * strength_across(twins, clues.strength)
             ? turned
             : twins;
}

Walks rings_of(const LayoutClues& clues) {
  Walks rings = suspected_cycles(clues, /*of_mirror=*/false);
  if (rings.size() == 1) return {strongest_round(rings[0], clues.strength)};
  // Many short cycles are sets of exchangeable variables.
  if (!rings.empty() && rings.size() < rings[0].size()) return rings;
  const Backbone found = backbone_of(clues.strength);
  return found.closed ? Walks{found.walk} : Walks();
}

Walks sequences_of(const LayoutClues& clues) {
  Walks given = given_sequences(clues.candidate_classes, clues.strength.rows());
  if (!given.empty()) return given;
  const Backbone found = backbone_of(clues.strength);
  return found.walk.empty() ? Walks() : Walks{found.walk};
}

Points fitting_layout(const LayoutClues& clues) {
  const int size = clues.strength.rows();
  const auto has_most = [&](const Walks& walks, double share = kMostOfAll) {
    return static_cast<double>(variables_on(walks)) >= share * size;
  };
  if (const Walks given = given_sequences(clues.candidate_classes, size); has_most(given))
    return sequence_layout(given, size);
  const Walks rings = rings_of(clues);
  const Walks twins = twins_of(clues);
  const bool only_mirror = clues.symmetry.size() == 1 && !suspected_cycles(clues, true).empty();
  if (has_most(rings) && !only_mirror) return ring_layout(rings, size);
  if (has_most(twins, only_mirror ? kMostOfAll / 2 : kMostOfAll))
    return mirror_layout(twins, clues.strength);
  if (const Walks found = sequences_of(clues); has_most(found)) return sequence_layout(found, size);
  return spring_layout(clues.strength);
}

}  // namespace cerise::figures
