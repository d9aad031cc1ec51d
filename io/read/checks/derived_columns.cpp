#include "io/read/checks/derived_columns.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "core/numeric/dense.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// The share of a column's variance that may be left, as by a double's digits, when others determine
// it.
constexpr double kCollinearShare = 1e-9;
constexpr int kMostFactoredVariables = 500;  // the factorization takes p^3 / 6 steps
// Likewise when the values are rounded, and when a mean of ratings is rounded to a rating.
constexpr double kRoundedShare = 0.02;
constexpr double kShareOfRoundedRating = 0.35;
// A residual variance with fewer is too uncertain to compare with that of rounding.
constexpr double kLeastFreedomOfRounding = 10;
constexpr double kErrorsOfRegressor = 3.5;

std::vector<Dependence> repeated_columns(const Matrix& scatter) {
  std::vector<double> inverse(scatter.rows());
  for (int v = 0; v < scatter.rows(); ++v) inverse[v] = 1 / scatter(v, v);
  std::vector<Dependence> found;
  for (int v = 1; v < scatter.rows(); ++v) {
    for (int u = 0; u < v; ++u) {
      const double product = scatter(v, u);
      if (!(product * inverse[u] * product * inverse[v] >= 1 - kCollinearShare)) continue;
      found.push_back({v, {u}});
      break;
    }
  }
  return found;
}

// The regressions of each variable on the others, from which variables can be taken out.
class MutualRegressions {
 public:
  MutualRegressions(const Sample& sample, std::vector<int> variables)
      : variables_(std::move(variables)),
        freedom_(sample.degrees_of_freedom()),
        inverse_(padded(size()), size()) {
    for (const int v : variables_) spreads_.push_back(std::sqrt(sample.scatter(v, v) / freedom_));
    for (int u = 0; u < size(); ++u) {
      for (int v = u; v < size(); ++v) {
        inverse_[u][v] =
            sample.scatter(variables_[u], variables_[v]) / freedom_ / spreads_[u] / spreads_[v];
      }
    }
    if (!factor_upper(inverse_, size())) variables_.clear();
    PaddedMatrix work(padded(size()), size());
    if (size() > 0) invert_from(inverse_, size(), inverse_, work);
  }

  // The best explained first, since that is the one that was computed.
  std::vector<Dependence> rounded_relations(const std::vector<double>& units) {
    std::vector<Dependence> found;
    std::vector<int> order(size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order,
                             [this](int u, int v) { return inverse_[u][u] > inverse_[v][v]; });
    for (const int v : order) {
      std::optional<Dependence> relation = relation_of(v, units);
      if (!relation) continue;
      found.push_back(std::move(*relation));
      take_out(v);
    }
    return found;
  }

 private:
  int size() const { return static_cast<int>(variables_.size()); }

  // Rounding to a unit adds the variance unit^2 / 12.
  std::optional<Dependence> relation_of(int v, const std::vector<double>& units) const {
    const double left = freedom_ - size() + 1;
    const double share = freedom_ / left / inverse_[v][v];
    if (!(share <= kShareOfRoundedRating)) return std::nullopt;
    const double own = units[variables_[v]] * units[variables_[v]] / 12;
    double rounding = own;
    std::vector<double> weights;
    Dependence relation{variables_[v], {}, true};
    for (int u = 0; u < size(); ++u) {
      if (u == v || inverse_[u][u] == 0) continue;
      const double squared = inverse_[u][v] / inverse_[u][u] * inverse_[u][v] / inverse_[v][v];
      if (left * squared < kErrorsOfRegressor * kErrorsOfRegressor * (1 - squared)) continue;
      const double weight =
          weights.emplace_back(-inverse_[u][v] / inverse_[v][v] * spreads_[v] / spreads_[u]);
      rounding += std::pow(weight * units[variables_[u]], 2) / 12;
      relation.on.push_back(variables_[u]);
    }
    if (weights.empty()) return std::nullopt;
    const double residual = share * spreads_[v] * spreads_[v];
    const auto [least, most] = std::ranges::minmax(weights);
    const bool is_mean = weights.size() > 1 && most < 3 * least && residual <= 1.7 * own &&
                         spreads_[v] * spreads_[v] > 3.1 * own &&  // as two values never are
                         std::abs(std::reduce(weights.begin(), weights.end()) - 1) < 0.15;
    if (is_mean || (share <= kRoundedShare && residual <= 2 * rounding)) return relation;
    return std::nullopt;
  }

  void take_out(int gone) {
    const std::vector<double> row(inverse_[gone], inverse_[gone] + size());
    for (int u = 0; u < size(); ++u) {
      for (int v = 0; v < size(); ++v) inverse_[u][v] -= row[u] / row[gone] * row[v];
    }
    inverse_[gone][gone] = 0;
  }

  std::vector<int> variables_;
  double freedom_;
  std::vector<double> spreads_;
  PaddedMatrix inverse_;  // of the correlations
};

}  // namespace

std::vector<Dependence> derived_columns(const Sample& sample, const std::vector<double>& units) {
  // Near the rank that the rows allow, columns come close to depending on each other by chance.
  const double freedom = sample.degrees_of_freedom();
  if (freedom < 2 || (freedom < 3 && sample.size() > 10)) return {};
  std::vector<Dependence> found = repeated_columns(sample.scatter);
  if (sample.size() > kMostFactoredVariables) return found;
  std::set<int> derived;
  for (const Dependence& pair : found) derived.insert(pair.variable);
  const int most_rank = static_cast<int>(std::min<double>(freedom - 2, sample.size()));
  for (auto& other : find_dependences(sample.scatter, kCollinearShare, sample.size(), most_rank)) {
    if (derived.insert(other.variable).second) found.push_back(std::move(other));
  }
  std::vector<int> others;
  for (int v = 0; v < sample.size(); ++v) {
    if (!derived.contains(v)) others.push_back(v);
  }
  if (units.empty() || freedom - static_cast<double>(others.size()) < kLeastFreedomOfRounding)
    return found;
  for (auto& other : MutualRegressions(sample, std::move(others)).rounded_relations(units)) {
    found.push_back(std::move(other));
  }
  return found;
}

void warn_of_derived_columns(const std::vector<Dependence>& found,
                             const std::vector<std::string>& variables,
                             std::vector<std::string>& warnings) {
  if (found.empty()) return;
  std::vector<std::string> findings;
  for (const auto& [variable, on, rounded] : found) {
    std::vector<std::string> names;
    names.reserve(on.size());
    for (const int v : on) names.push_back(variables[v]);
    findings.push_back(cited(variables[variable]) +
                       (on.size() == 1 ? " duplicates " + cited_list(names) + " up to units" +
                                             (rounded ? " and rounding" : "")
                                       : " is a linear combination of " + cited_list(names) +
                                             (rounded ? ", up to rounding" : "")));
  }
  warnings.push_back("columns are collinear: " + listed(findings, "; ", 6) +
                     ". Their edges will swamp the rest, so consider --exclude");
}

}  // namespace cerise
