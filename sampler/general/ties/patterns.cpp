// Reading and changing the pattern of a block.
#include <algorithm>

#include "sampler/general/ties/blocks.hpp"

namespace cerise {

void gather_partners(const OrbitGraph& structure, Pair entry, Random& random, JumpBlock& block,
                     std::vector<Pattern>& patterns) {
  const int orbit = structure.space().orbits().of(entry.first, entry.second);
  std::vector<Pair> all = structure.space().orbits()[orbit].entries;
  std::erase_if(all, [&](Pair other) {
    return other == entry || structure.tied_count(other.first, other.second) == 0;
  });
  block.entries.clear();
  Pattern others;
  std::vector<int> choices;
  for (int partner = 0; partner < 2 && !all.empty(); ++partner) {
    const Pair other = random.among(all);
    if (std::ranges::count(block.entries, other) > 0) continue;
    const int first = block.size();
    structure.for_color(other, [&](Pair member) {
      if (member != entry) block.entries.push_back(member);
    });
    if (block.size() > first) choices.push_back(first);
    others.resize(block.size(), first);
  }
  choices.push_back(block.size());
  if (entry.first != entry.second) choices.push_back(-1);
  block.entries.push_back(entry);
  block.parts = {{orbit, 0, block.size()}};
  block.joins = true;
  patterns.assign(choices.size(), others);
  for (std::size_t i = 0; i < choices.size(); ++i) patterns[i].push_back(choices[i]);
}

bool gather_gaps(const OrbitGraph& structure, int orbit, Random& random, JumpBlock& block,
                 std::vector<Pattern>& patterns) {
  const std::vector<Pair>& all = structure.space().orbits()[orbit].entries;
  const auto color = [&](Pair entry) {
    return structure.color_of(entry.first, entry.second).first;
  };
  const int chosen = color(random.among(all));
  block.entries.clear();
  for (const Pair& entry : all) {
    if (color(entry) == chosen) {
      block.entries.push_back(entry);
    } else if (color(entry) < 0) {
      return false;
    }
  }
  block.parts = {{orbit, 0, block.size()}};
  block.joins = false;
  patterns = {Pattern(block.size(), -1), Pattern(block.size(), 0)};
  return block.size() > 1 && block.entries.size() < all.size();
}

bool is_vacant(const OrbitGraph& structure, const JumpBlock& block) {
  return std::ranges::none_of(block.entries, [&](Pair entry) {
    return entry.first == entry.second || structure.has_edge(entry.first, entry.second);
  });
}

bool is_vacant(const Pattern& pattern, const JumpBlock& block) {
  return pattern.back() < 0 &&
         (block.joins || std::ranges::all_of(pattern, [](int first) { return first < 0; }));
}

bool read_pattern(const OrbitGraph& structure, const JumpBlock& block, Pattern& pattern) {
  pattern.resize(block.size());
  int missing = 0;  // members of the colors so far that have not come yet
  for (int e = 0; e < block.size(); ++e) {
    const EntryColor color = structure.color_of(block.entries[e].first, block.entries[e].second);
    int first = color.size > 1 ? 0 : e;
    while (structure.color_of(block.entries[first].first, block.entries[first].second).first !=
           color.first) {
      ++first;
    }
    pattern[e] = color.size == 0 ? -1 : first;
    if (color.size > 1) missing += first == e ? color.size - 1 : -1;
  }
  return missing == 0;
}

bool obeys_constraints(const GeneralSpace& space, const JumpBlock& block, const Pattern& pattern) {
  const Constraints& rules = space.constraints();
  // Parts on the diagonal come first.
  if (!rules.restricts_edges() && block.entries[0].first != block.entries[0].second) return true;
  for (const JumpBlock::Part& part : block.parts) {
    for (int e = part.first; e < part.first + part.count; ++e) {
      const auto [u, v] = block.entries[e];
      const bool breaks =
          u != v ? (pattern[e] < 0 ? rules.requires_edge(u, v) : rules.forbids_edge(u, v))
                 : rules.group(u) != rules.group(block.entries[pattern[e]].first) ||
                       (space.must_tie(part.orbit) && pattern[e] != part.first);
      if (breaks) return false;
    }
  }
  return true;
}

void entries_of_color(const JumpBlock& block, const Pattern& pattern, int first,
                      std::vector<Pair>& entries) {
  entries.clear();
  for (int e = first; e < block.size(); ++e) {
    if (pattern[e] == first) entries.push_back(block.entries[e]);
  }
}

bool keeps_color(const Pattern& from, const Pattern& to, int first) {
  for (int e = first; e < std::ssize(from); ++e) {
    if ((from[e] == first) != (to[e] == first)) return false;
  }
  return true;
}

void change_pattern(OrbitGraph& structure, const JumpBlock& block, const Pattern& from,
                    const Pattern& to, std::vector<Pair>& work) {
  for (int e = 0; e < block.size(); ++e) {
    const auto [u, v] = block.entries[e];
    if (from[e] == e && structure.tied_count(u, v) > 1 && !keeps_color(from, to, e))
      structure.untie({u, v});
    if ((from[e] < 0) != (to[e] < 0)) structure.flip(u, v);
  }
  for (int e = 0; e < block.size(); ++e) {
    const auto [u, v] = block.entries[e];
    if (to[e] != e || structure.tied_count(u, v) > 1) continue;
    entries_of_color(block, to, e, work);
    if (work.size() > 1) structure.tie(work);
  }
}

}  // namespace cerise
