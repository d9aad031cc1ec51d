#include "io/read/checks/sample_checks.hpp"

#include <cmath>

#include "io/read/checks/dependence.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// The share of a column's variance that may be left, as by rounding, when others determine it.
constexpr double kCollinearShare = 1e-9;
constexpr int kMostFactoredVariables = 500;  // the factorization takes p^3 / 6 steps
constexpr double kUnitsRatio = 50;

double spread_of_column(const Sample& sample, int v) {
  return std::sqrt(sample.scatter(v, v) / sample.degrees_of_freedom());
}

std::vector<Dependence> repeated_columns(const Sample& sample) {
  std::vector<double> inverse(sample.size());
  for (int v = 0; v < sample.size(); ++v) inverse[v] = 1 / sample.scatter(v, v);
  std::vector<Dependence> found;
  for (int v = 1; v < sample.size(); ++v) {
    for (int u = 0; u < v; ++u) {
      const double product = sample.scatter(v, u);
      if (product * inverse[u] * product * inverse[v] < 1 - kCollinearShare) continue;
      found.push_back({v, {u}});
      break;
    }
  }
  return found;
}

}  // namespace

void warn_of_collinearity(const Sample& sample, std::vector<std::string>& warnings) {
  // Near the rank that the rows allow, columns come close to depending on each other by chance.
  const double freedom = sample.degrees_of_freedom();
  if (freedom < 2 || (freedom < 3 && sample.size() > 10)) return;
  std::vector<Dependence> found = repeated_columns(sample);
  if (sample.size() <= kMostFactoredVariables) {
    std::vector<bool> repeats(sample.size());
    for (const Dependence& pair : found) repeats[pair.variable] = true;
    const int most_rank = static_cast<int>(std::min<double>(freedom - 2, sample.size()));
    for (auto& other :
         find_dependences(sample.scatter, kCollinearShare, sample.size(), most_rank)) {
      if (!repeats[other.variable]) found.push_back(std::move(other));
    }
  }
  if (found.empty()) return;
  std::vector<std::string> findings;
  for (const auto& [variable, on] : found) {
    std::vector<std::string> names;
    names.reserve(on.size());
    for (const int v : on) names.push_back(sample.variables[v]);
    findings.push_back(cited(sample.variables[variable]) +
                       (on.size() == 1 ? " duplicates " + cited_list(names) + " up to units"
                                       : " is a linear combination of " + cited_list(names)));
  }
  warnings.push_back("columns are collinear: " + listed(findings, "; ", 6) +
                     ". Their edges will swamp the rest, so consider --exclude");
}

void warn_of_like_groups(const Sample& sample, std::vector<std::string>& warnings) {
  for (std::size_t g = 0; g < sample.groups.size(); ++g) {
    for (std::size_t h = 0; h < g; ++h) {
      const std::string& first = sample.groups[h].group_name;
      const std::string& second = sample.groups[g].group_name;
      if (ascii_lowercase(first) != ascii_lowercase(second)) continue;
      warnings.push_back("--by: " + cited(first) + " and " + cited(second) +
                         " are taken as two groups; if they are one, spell them alike");
    }
  }
}

void warn_of_units(const Sample& sample, std::vector<std::string>& warnings) {
  int narrow = 0;
  int wide = 0;
  for (int v = 1; v < sample.size(); ++v) {
    if (sample.scatter(v, v) < sample.scatter(narrow, narrow)) narrow = v;
    if (sample.scatter(v, v) > sample.scatter(wide, wide)) wide = v;
  }
  const double low = spread_of_column(sample, narrow);
  const double high = spread_of_column(sample, wide);
  if (high < kUnitsRatio * low) return;
  warnings.push_back("the columns seem to be in different units: the standard deviation is " +
                     rounded_text(low, 3) + " for " + cited(sample.variables[narrow]) + " and " +
                     rounded_text(high, 3) + " for " + cited(sample.variables[wide]) +
                     ". Ties across units mean nothing, so consider --standardize, --groups or " +
                     "--space uncolored");
}

}  // namespace cerise
