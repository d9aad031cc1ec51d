#include "sampler/discovery/sources/names.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

namespace cerise {
namespace {

constexpr std::size_t kMostNamedCandidates = 40;
// The order of the columns has this prior probability, beside the names' 1.
constexpr double kOrderShare = 0.25;

enum class CharacterKind { lower, upper, digit, other };

// The bytes of letters outside ASCII count as lower case.
CharacterKind character_kind(char c) {
  if (c >= '0' && c <= '9') return CharacterKind::digit;
  if (c >= 'A' && c <= 'Z') return CharacterKind::upper;
  const bool lower = (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80;
  return lower ? CharacterKind::lower : CharacterKind::other;
}

// Where a mark may lie: a word, a number, or the first or last letter of a word.
std::set<std::pair<std::size_t, std::size_t>> places_of_marks(const std::string& name) {
  using enum CharacterKind;
  std::set<std::pair<std::size_t, std::size_t>> places;
  for (std::size_t begin = 0, end = 1; begin < name.size(); begin = end++) {
    CharacterKind kind = character_kind(name[begin]);
    if (kind == upper && end < name.size() && character_kind(name[end]) == lower) kind = lower;
    while (end < name.size() && character_kind(name[end]) == kind) ++end;
    if (kind == other) continue;
    places.emplace(begin, end);
    if (kind != digit) places.insert({{begin, begin + 1}, {end - 1, end}});
  }
  return places;
}

// Numbers come in the order of their values.
struct MarkOrder {
  bool operator()(const std::string& a, const std::string& b) const {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  }
};
using MarkedVariables = std::map<std::string, int, MarkOrder>;

// The families of names that differ in a mark alone.
std::vector<MarkedVariables> name_families(const std::vector<std::string>& names) {
  std::map<std::pair<std::string, std::string>, MarkedVariables> by_rest;
  for (int v = 0; v < std::ssize(names); ++v) {
    for (const auto& [begin, end] : places_of_marks(names[v])) {
      const std::string& name = names[v];
      by_rest[{name.substr(0, begin), name.substr(end)}][name.substr(begin, end - begin)] = v;
    }
  }
  std::vector<MarkedVariables> families;
  for (auto& [rest, family] : by_rest) {
    const bool has_rest = !rest.first.empty() || !rest.second.empty();
    if (family.size() > 1 && has_rest) families.push_back(std::move(family));
  }
  return families;
}

// For each mark, its variable in each family that has all the marks. No variable is there twice.
VariableSets variables_by_mark(const std::vector<std::string>& marks,
                               const std::vector<MarkedVariables>& families) {
  VariableSets lists(marks.size());
  std::set<int> taken;
  for (const MarkedVariables& family : families) {
    const auto is_there = [&](const std::string& mark) {
      return family.contains(mark) && !taken.contains(family.at(mark));
    };
    if (!std::ranges::all_of(marks, is_there)) continue;
    for (std::size_t i = 0; i < marks.size(); ++i) {
      lists[i].push_back(family.at(marks[i]));
      taken.insert(lists[i].back());
    }
  }
  return lists;
}

// Those of each family, and each two of a family of a few.
std::set<std::vector<std::string>> mark_sets(const std::vector<MarkedVariables>& families) {
  constexpr std::size_t few = 4;
  std::set<std::vector<std::string>> sets;
  for (const MarkedVariables& family : families) {
    std::vector<std::string> marks;
    for (const auto& [mark, v] : family) marks.push_back(mark);
    sets.insert(marks);
    for (std::size_t i = 0; i < marks.size() && marks.size() <= few; ++i) {
      for (std::size_t j = 0; j < i; ++j) sets.insert({marks[j], marks[i]});
    }
  }
  return sets;
}

struct NamedSymmetry {
  double moved = 0.0;
  std::vector<Permutation> generators;
};

std::vector<NamedSymmetry> named_symmetries(const std::vector<std::string>& names) {
  const auto size = static_cast<int>(names.size());
  const std::vector<MarkedVariables> families = name_families(names);
  std::vector<VariableSets> all;
  for (const std::vector<std::string>& marks : mark_sets(families)) {
    all.push_back(variables_by_mark(marks, families));
  }
  const auto moved = [](const VariableSets& lists) { return lists.size() * lists[0].size(); };
  std::ranges::stable_sort(all, std::greater(), moved);
  std::vector<NamedSymmetry> symmetries;
  for (const VariableSets& lists : all) {
    if (symmetries.size() >= kMostNamedCandidates) break;
    const auto add = [&](std::vector<Permutation> generators) {
      if (std::ranges::count(symmetries, generators, &NamedSymmetry::generators) > 0) return;
      symmetries.push_back({static_cast<double>(moved(lists)), std::move(generators)});
    };
    add(exchanges_of_lists(lists, size));
    if (lists.size() < 3) continue;
    add({turn_of_lists(lists, size)});
    if (lists[0].size() < 2) continue;
    // The items of several scales: each scale is exchangeable by itself.
    add(exchangeable_candidate(cycles_of_permutation(turn_of_lists(lists, size)), size, false)
            .symmetry.generators);
  }
  return symmetries;
}

// The first half mirrors the second: of all columns, and of a large family such as y1, ..., y8.
std::vector<Permutation> mirrors_of_order(const std::vector<std::string>& names) {
  VariableSets lists(1, std::vector<int>(names.size()));
  std::iota(lists[0].begin(), lists[0].end(), 0);
  for (const MarkedVariables& family : name_families(names)) {
    if (2 * family.size() <= names.size()) continue;
    lists.emplace_back();
    for (const auto& [mark, v] : family) lists.back().push_back(v);
  }
  std::vector<Permutation> mirrors;
  for (const std::vector<int>& list : lists) {
    if (list.size() < 4 || list.size() % 2 == 1) continue;
    const auto middle = list.begin() + std::ssize(list) / 2;
    Permutation mirror = turn_of_lists({{list.begin(), middle}, {middle, list.end()}},
                                       static_cast<int>(names.size()));
    if (std::ranges::count(mirrors, mirror) == 0) mirrors.push_back(std::move(mirror));
  }
  return mirrors;
}

// Whether the names give most pairs of this mirror, and no other.
bool completes_names(const Permutation& mirror, const std::vector<Candidate>& named) {
  return std::ranges::any_of(named, [&](const Candidate& candidate) {
    const Permutation& first = candidate.symmetry.generators[0];
    return is_mirror(candidate.symmetry.generators) &&
           2 * first.moved().size() > mirror.moved().size() &&
           std::ranges::all_of(first.moved(), [&](int v) { return first(v) == mirror(v); });
  });
}

}  // namespace

std::vector<Candidate> named_candidates(const std::vector<std::string>& names) {
  std::vector<NamedSymmetry> symmetries = named_symmetries(names);
  // A pattern that runs through many names is less likely to be an accident.
  double total = 0.0;
  for (const NamedSymmetry& symmetry : symmetries) total += symmetry.moved * symmetry.moved;
  std::vector<Candidate> candidates;
  candidates.reserve(symmetries.size() + 1);
  for (auto& [moved, generators] : symmetries) {
    candidates.push_back(
        {{std::move(generators), SymmetrySource::names}, std::log(total / (moved * moved))});
  }
  const std::vector<Permutation> mirrors = mirrors_of_order(names);
  for (const Permutation& mirror : mirrors) {
    const SymmetrySource source =
        completes_names(mirror, candidates) ? SymmetrySource::names : SymmetrySource::order;
    candidates.push_back(
        {{{mirror}, source}, std::log(static_cast<double>(mirrors.size()) / kOrderShare)});
  }
  return candidates;
}

}  // namespace cerise
