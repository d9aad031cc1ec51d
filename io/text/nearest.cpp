#include "io/text/nearest.hpp"

#include <algorithm>
#include <numeric>

#include "io/text/text.hpp"

namespace cerise {
namespace {

// Insertions, deletions, replacements and swaps of neighbors.
std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> older(b.size() + 1), previous(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, replaced});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& candidates) {
  constexpr std::size_t longest = 100;
  if (name.size() > longest) return std::nullopt;
  const std::string wanted = ascii_lowercase(name);
  const std::size_t allowed = std::max<std::size_t>(1, (wanted.size() + 1) / 3);
  std::optional<std::string> best;
  std::size_t least = 2 * longest;
  for (const std::string& candidate : candidates) {
    if (candidate.size() > longest) continue;
    const std::string other = ascii_lowercase(candidate);
    const std::size_t distance = edit_distance(wanted, other);
    const bool abbreviates = std::min(wanted.size(), other.size()) >= 3 &&
                             (other.find(wanted) != std::string::npos || wanted.starts_with(other));
    if ((distance <= allowed || abbreviates) && distance < least) {
      least = distance;
      best = candidate;
    }
  }
  return best;
}

std::string did_you_mean(std::string_view name, const std::vector<std::string>& candidates,
                         std::string_view prefix) {
  const auto nearest = nearest_name(name, candidates);
  return nearest ? "; did you mean " + cited(std::string(prefix) + *nearest) + "?" : "";
}

}  // namespace cerise
