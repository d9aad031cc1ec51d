#include "sampler/target/symmetry_orbits.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace cerise {
namespace {

// Those on the diagonal, then the others, row by row.
template <class Visit>
void for_entries_in_order(int size, Visit visit) {
  for (int v = 0; v < size; ++v) visit(v, v);
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v) visit(u, v);
  }
}

std::vector<bool> moved_variables(int size, const TargetSettings& settings) {
  std::vector<bool> moved(size);
  for (const Permutation& generator : settings.symmetry) {
    for (const int v : generator.moved()) moved[v] = true;
  }
  for (const std::vector<Pair>& entries : settings.candidate_classes) {
    for (const auto& [u, v] : entries) moved[u] = moved[v] = true;
  }
  return moved;
}

// The orbits of all entries of one group. The entries of each are in the order in which the
// generators reach them from the first, or sorted where there are candidate classes.
class OrbitSearch {
 public:
  OrbitSearch(int size, const TargetSettings& settings)
      : settings_(settings), size_(size), reached_(size_ * size_) {
    for (const std::vector<Pair>& entries : settings.candidate_classes) {
      for (std::size_t i = 0; i < entries.size(); ++i) {
        next_in_class_.emplace(entries[i], entries[(i + 1) % entries.size()]);
      }
    }
  }

  // Empty when an earlier orbit has this entry.
  Orbit orbit_of(int u, int v) {
    Orbit orbit;
    const auto reach = [&](int x, int y) {
      if (reached_[x * size_ + y]) return;
      reached_[x * size_ + y] = reached_[y * size_ + x] = true;
      orbit.entries.emplace_back(std::min(x, y), std::max(x, y));
    };
    reach(u, v);
    for (int next = 0; next < orbit.size() && !(u == v && settings_.ties_partial_correlations);
         ++next) {
      const auto [x, y] = orbit.entries[next];
      for (const Permutation& generator : settings_.symmetry) reach(generator(x), generator(y));
      const auto [first, last] = next_in_class_.equal_range({x, y});
      for (auto link = first; link != last; ++link) reach(link->second.first, link->second.second);
    }
    if (!settings_.candidate_classes.empty()) std::ranges::sort(orbit.entries);
    return orbit;
  }

 private:
  const TargetSettings& settings_;
  std::size_t size_;
  std::vector<bool> reached_;
  std::multimap<Pair, Pair> next_in_class_;
};

TargetSettings with_symmetry_alone(const std::vector<Permutation>& generators) {
  TargetSettings settings;
  settings.symmetry = generators;
  return settings;
}

}  // namespace

SymmetryOrbits::SymmetryOrbits(int size, const std::vector<Permutation>& generators)
    : SymmetryOrbits(GroupLayout(size), with_symmetry_alone(generators)) {}

SymmetryOrbits::SymmetryOrbits(const GroupLayout& layout, const TargetSettings& settings)
    : size_(layout.places()),
      hold_in_part_(layout.has_groups() ? proposes_ties(settings)
                                        : !settings.candidate_classes.empty()) {
  if (!layout.has_groups() && !proposes_ties(settings)) return;
  const int size = layout.variables();
  places_.resize(size_ * size_);
  const bool all = layout.has_groups() || settings.ties_partial_correlations;
  const std::vector<bool> moved = moved_variables(size, settings);
  OrbitSearch search(size, settings);
  for_entries_in_order(size, [&](int u, int v) {
    if (!all && !moved[u] && !moved[v]) return;
    Orbit orbit = search.orbit_of(u, v);
    const int own = orbit.size();
    for (int group = 1; group < layout.groups(); ++group) {
      for (int i = 0; i < own; ++i) {
        const auto [x, y] = orbit.entries[i];
        orbit.entries.emplace_back(layout.place(group, x), layout.place(group, y));
      }
    }
    if (own > 0) add(std::move(orbit));
  });
}

void SymmetryOrbits::add(Orbit orbit) {
  int number = entry_count();
  for (const auto& [u, v] : orbit.entries) {
    places_[u * size_ + v] = places_[v * size_ + u] = {count(), number++};
  }
  first_numbers_.push_back(number);
  orbits_.push_back(std::move(orbit));
}

}  // namespace cerise
