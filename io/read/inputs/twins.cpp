#include "io/read/inputs/twins.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace cerise {
namespace {

// The exchange is guessed from the first few left names, since one of them may be irregular.
constexpr std::size_t kNamesGuessedFrom = 4;

using SideMarks = std::pair<std::string, std::string>;

// What is left of two names without their common start and end.
SideMarks differing_parts(std::string_view left, std::string_view right) {
  while (!left.empty() && !right.empty() && left.back() == right.back()) {
    left.remove_suffix(1);
    right.remove_suffix(1);
  }
  const auto common = std::mismatch(left.begin(), left.end(), right.begin(), right.end());
  return {{common.first, left.end()}, {common.second, right.end()}};
}

// -1 stands for no partner.
Twins twins_by_marks(const std::vector<std::string>& left, std::map<std::string, int> right,
                     const SideMarks& marks) {
  Twins twins{std::vector<int>(left.size(), -1)};
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t at = left[i].find(marks.first); at != std::string::npos;
         at = left[i].find(marks.first, at + 1)) {
      const auto found =
          right.find(std::string(left[i]).replace(at, marks.first.size(), marks.second));
      if (found == right.end()) continue;
      twins.partners[i] = found->second;
      ++twins.by_name;
      right.erase(found);
      break;
    }
  }
  // Running numbers agree in part by chance: a 2 put before them turns x1 ... x9 into x21 ... x29.
  const bool numbers =
      (marks.first + marks.second).find_first_not_of("0123456789") == std::string::npos;
  if (twins.by_name < (numbers ? left.size() : left.size() / 2 + 1)) twins.by_name = 0;
  return twins;
}

}  // namespace

Twins pair_twins(const std::vector<std::string>& left, const std::vector<std::string>& right) {
  std::map<std::string, int> positions;
  std::set<SideMarks> guesses;
  for (std::size_t j = 0; j < right.size(); ++j) {
    positions[right[j]] = static_cast<int>(j);
    for (std::size_t i = 0; i < std::min(left.size(), kNamesGuessedFrom); ++i) {
      guesses.insert(differing_parts(left[i], right[j]));
    }
  }
  Twins best{std::vector<int>(left.size(), -1)};
  for (const SideMarks& marks : guesses) {
    Twins twins = twins_by_marks(left, positions, marks);
    if (twins.by_name > best.by_name) best = std::move(twins);
  }
  const std::set<int> taken(best.partners.begin(), best.partners.end());
  int next = 0;
  for (int& partner : best.partners) {
    if (partner >= 0) continue;
    while (taken.contains(next)) ++next;
    partner = next++;
  }
  return best;
}

}  // namespace cerise
