#include "io/read/checks/gap_checks.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr double kLeastObservedShare = 0.2;
// Or fewer values than this, where most are missing.
constexpr std::size_t kLeastObservedValues = 15;
// Any two rows lie on a line.
constexpr std::size_t kLeastSharedRows = 3;

struct GapFindings {
  std::vector<std::string> sparse;
  std::vector<std::string> apart;
  bool some_shared = false;
};

void examine_gaps(const Sample& part, GapFindings& found) {
  const std::vector<std::vector<double>>& columns = part.kept->variables;
  const auto rows = static_cast<std::size_t>(part.rows);
  const std::string where =
      part.group_name.empty() ? "" : " in the group " + cited(part.group_name);
  std::vector<std::size_t> counts;
  std::vector<int> others;
  for (int v = 0; v < part.size(); ++v) {
    const std::size_t count = counts.emplace_back(
        std::ranges::count_if(columns[v], [](double x) { return !std::isnan(x); }));
    if (static_cast<double>(count) < kLeastObservedShare * static_cast<double>(rows) ||
        (count < kLeastObservedValues && 2 * count < rows)) {
      found.sparse.push_back(cited(part.variables[v]) + " has " + grouped_text(count) + " of " +
                             counted(rows, "value") + where);
      continue;
    }
    for (const int u : others) {
      if (counts[u] + count >= rows + kLeastSharedRows || std::max(counts[u], count) == rows)
        continue;
      std::size_t shared = 0;
      for (std::size_t i = 0; i < rows && shared < kLeastSharedRows; ++i) {
        shared += std::isnan(columns[u][i] + columns[v][i]) ? 0 : 1;
      }
      if (shared == kLeastSharedRows) continue;
      found.apart.push_back(cited(part.variables[u]) + " and " + cited(part.variables[v]) + where);
      found.some_shared = found.some_shared || shared > 0;
    }
    others.push_back(v);
  }
}

}  // namespace

void warn_of_gaps(const Sample& sample, std::vector<std::string>& warnings) {
  GapFindings found;
  for (const Sample& part : sample.parts()) {
    if (part.has_gaps()) examine_gaps(part, found);
  }
  if (!found.sparse.empty()) {
    warnings.push_back(
        "nearly empty: " + listed(found.sparse, ", ", 6) +
        ". The edges of such a variable rest mostly on the prior, and it slows the " +
        "chains, so consider --exclude");
  }
  if (found.apart.empty()) return;
  warnings.push_back(std::string("these variables share no row") +
                     (found.some_shared ? ", or only one or two" : "") + ": " +
                     listed(found.apart, "; ", 6) +
                     ". The data cannot show whether they have an edge, " +
                     "so read its probability as undecided, or leave one out with --exclude");
}

}  // namespace cerise
