#include "io/write/results/symmetry_shape.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr std::size_t kNamedInPart = 24;

using Parts = std::vector<std::vector<int>>;

// The orbits of two or more variables. Under one generator, each is in the order of its cycle.
Parts orbits_as_reached(const std::vector<Permutation>& generators) {
  Parts orbits;
  std::vector<bool> seen(generators[0].size());
  for (int first = 0; first < std::ssize(seen); ++first) {
    if (seen[first]) continue;
    seen[first] = true;
    std::vector<int> orbit{first};
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      for (const Permutation& generator : generators) {
        const int v = generator(orbit[next]);
        if (!seen[v]) orbit.push_back(v);
        seen[v] = true;
      }
    }
    if (generators.size() > 1) std::ranges::sort(orbit);
    if (orbit.size() > 1) orbits.push_back(std::move(orbit));
  }
  return orbits;
}

// The sets within which any two variables can be swapped alone, by a generator or its conjugate.
Parts swappable_sets(const std::vector<Permutation>& generators) {
  std::vector<int> labels(generators[0].size());
  std::iota(labels.begin(), labels.end(), 0);
  std::vector<std::pair<int, int>> swaps;
  for (const Permutation& generator : generators) {
    if (generator.moved().size() == 2)
      swaps.emplace_back(generator.moved()[0], generator.moved()[1]);
  }
  while (!swaps.empty()) {
    const auto [u, v] = swaps.back();
    swaps.pop_back();
    const int kept = std::min(labels[u], labels[v]), lost = std::max(labels[u], labels[v]);
    if (kept == lost) continue;
    std::ranges::replace(labels, lost, kept);
    for (const Permutation& generator : generators) swaps.emplace_back(generator(u), generator(v));
  }
  Parts sets(labels.size());
  for (int v = 0; v < std::ssize(labels); ++v) sets[labels[v]].push_back(v);
  std::erase_if(sets, [](const std::vector<int>& set) { return set.size() < 2; });
  return sets;
}

std::size_t variables_in_parts(const Parts& parts) {
  std::size_t count = 0;
  for (const std::vector<int>& part : parts) count += part.size();
  return count;
}

}  // namespace

SymmetryShape shape_of_symmetry(const std::vector<Permutation>& generators,
                                const std::vector<std::string>& variables) {
  SymmetryShape shape;
  Parts parts = orbits_as_reached(generators);
  const std::size_t moved = variables_in_parts(parts);
  const Parts sets = swappable_sets(generators);
  if (generators.size() == 1 && moved == 2 * parts.size()) {
    shape.kind = "a mirror of " + counted(parts.size(), "pair");
  } else if (generators.size() == 1) {
    shape.kind = parts.size() == 1 ? "a ring of " + counted(moved, "variable")
                                   : counted(parts.size(), "ring") + " that turn together";
  } else if (variables_in_parts(sets) == moved) {
    shape.kind = counted(sets.size(), "set") + " of exchangeable variables" +
                 (sets.size() > parts.size() ? ", where sets can also change places" : "");
    parts = sets;
  } else {
    shape.kind = "a symmetry that moves variables within " + counted(parts.size(), "set");
  }
  for (const std::vector<int>& part : parts) {
    std::vector<std::string> names;
    names.reserve(part.size());
    for (const int v : part) names.push_back(variables[v]);
    shape.parts.push_back(listed(names, part.size() == 2 ? " with " : ", ", kNamedInPart));
  }
  return shape;
}

}  // namespace cerise
