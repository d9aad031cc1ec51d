#include "sampler/target/symmetry_orbits.hpp"

#include <algorithm>
#include <utility>

namespace cerise {

SymmetryOrbits::SymmetryOrbits(int size, const std::vector<Permutation>& generators) : size_(size) {
  std::vector<bool> moved(size);
  for (const Permutation& generator : generators) {
    for (const int v : generator.moved()) moved[v] = true;
  }
  if (std::ranges::count(moved, true) == 0) return;
  index_.assign(size_ * size_, -1);

  const auto add_orbit_of = [&](int u, int v) {
    if (!(moved[u] || moved[v]) || index_[u * size_ + v] >= 0) return;
    Orbit orbit;
    const auto reach = [&](int x, int y) {
      if (index_[x * size_ + y] >= 0) return;
      index_[x * size_ + y] = index_[y * size_ + x] = count();
      orbit.entries.emplace_back(std::min(x, y), std::max(x, y));
    };
    reach(u, v);
    for (int next = 0; next < orbit.size(); ++next) {
      const auto [x, y] = orbit.entries[next];
      for (const Permutation& generator : generators) reach(generator(x), generator(y));
    }
    orbits_.push_back(std::move(orbit));
  };
  for (int v = 0; v < size; ++v) add_orbit_of(v, v);
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v) add_orbit_of(u, v);
  }
}

SymmetryOrbits SymmetryOrbits::of_groups(const GroupLayout& layout) {
  SymmetryOrbits all(layout.places(), {});
  const std::size_t size = all.size_;
  all.index_.assign(size * size, -1);
  const auto add_orbit_of = [&](int first, int second) {
    Orbit orbit;
    orbit.entries.reserve(layout.groups());
    for (int group = 0; group < layout.groups(); ++group) {
      const int u = layout.place(group, first);
      const int v = layout.place(group, second);
      all.index_[u * size + v] = all.index_[v * size + u] = all.count();
      orbit.entries.emplace_back(u, v);
    }
    all.orbits_.push_back(std::move(orbit));
  };
  for (int v = 0; v < layout.variables(); ++v) add_orbit_of(v, v);
  for (int u = 0; u < layout.variables(); ++u) {
    for (int v = u + 1; v < layout.variables(); ++v) add_orbit_of(u, v);
  }
  return all;
}

}  // namespace cerise
