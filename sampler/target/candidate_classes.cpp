#include "sampler/target/candidate_classes.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "core/graph/class_entries.hpp"

namespace cerise {
namespace {

CandidateClasses without_lone_entries(CandidateClasses classes) {
  std::erase_if(classes, [](const std::vector<Pair>& entries) { return entries.size() < 2; });
  for (std::vector<Pair>& entries : classes) std::ranges::sort(entries);
  std::ranges::sort(classes);
  return classes;
}

}  // namespace

CandidateClasses classes_of_graph(const ColoredGraph& graph) {
  return without_lone_entries(entries_by_class(graph));
}

CandidateClasses classes_of_sequences(const std::vector<std::vector<int>>& sequences) {
  CandidateClasses classes;
  for (auto first = sequences.begin(); first != sequences.end(); ++first) {
    for (auto second = first; second != sequences.end(); ++second) {
      std::map<int, std::vector<Pair>> by_lag;
      for (int i = 0; i < std::ssize(*first); ++i) {
        for (int j = first == second ? i : 0; j < std::ssize(*second); ++j) {
          by_lag[j - i].emplace_back(std::minmax((*first)[i], (*second)[j]));
        }
      }
      for (auto& [lag, entries] : by_lag) classes.push_back(std::move(entries));
    }
  }
  return without_lone_entries(std::move(classes));
}

bool are_candidate_classes(const CandidateClasses& classes, int size) {
  return std::ranges::all_of(classes, [size](const std::vector<Pair>& entries) {
    const auto fits = [&](Pair entry) {
      return 0 <= entry.first && entry.first <= entry.second && entry.second < size &&
             (entry.first == entry.second) == (entries[0].first == entries[0].second);
    };
    return entries.size() > 1 && std::ranges::all_of(entries, fits) &&
           std::ranges::adjacent_find(entries, std::greater_equal()) == entries.end();
  });
}

}  // namespace cerise
