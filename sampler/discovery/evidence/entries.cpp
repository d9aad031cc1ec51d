#include "sampler/discovery/evidence/entries.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace cerise {
namespace {

// The kernel narrows where all entries of the diagonal are alike.
constexpr double kLogDiagonalBandwidth = 0.15;
constexpr double kWideLogDiagonalDensity = 0.3;
// In the log likelihood, for the patterned law of the diagonal to replace the plain one.
constexpr double kLeastGainOfInflation = 6.0;

double sum_of_values(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

double covariance_of_values(const std::vector<double>& x, const std::vector<double>& y) {
  const auto count = static_cast<double>(x.size());
  return std::inner_product(x.begin(), x.end(), y.begin(), 0.0) / count -
         sum_of_values(x) * sum_of_values(y) / (count * count);
}

// Of each value, by a kernel estimate from the others.
std::vector<double> log_densities_among(const std::vector<double>& values, double noise) {
  const double kernel = noise + std::clamp(covariance_of_values(values, values), 0.0,
                                           kLogDiagonalBandwidth * kLogDiagonalBandwidth);
  std::vector<double> densities;
  for (std::size_t v = 0; v < values.size(); ++v) {
    double sum = kWideLawWeight * kWideLogDiagonalDensity;
    for (std::size_t w = 0; w < values.size(); ++w) {
      if (w != v) sum += bell(values[v] - values[w], kernel);
    }
    densities.push_back(std::log(sum / (static_cast<double>(values.size()) - 1 + kWideLawWeight)));
  }
  return densities;
}

// K_vv is 1 / (1 - R^2) over the variance. Where the variances are alike, as in standardized data,
// it only repeats what the edges say. This takes off what that factor explains of log K_vv.
std::vector<double> without_inflation(std::vector<double> logs,
                                      const std::vector<double>& variances) {
  std::vector<double> inflations(logs.size());
  for (std::size_t v = 0; v < logs.size(); ++v) inflations[v] = logs[v] + std::log(variances[v]);
  const double spread = covariance_of_values(inflations, inflations);
  if (spread <= 0.0) return logs;
  const double slope = std::max(covariance_of_values(inflations, logs) / spread, 0.0);
  for (std::size_t v = 0; v < logs.size(); ++v) logs[v] -= slope * inflations[v];
  return logs;
}

EntryEvidence evidence_of_pair(const PairEstimate& pair, double unit) {
  const double edge = std::log(pair.density), either = pair.log_density_if_either();
  const double wide = wide_partial_density(pair.partial, pair.noise);
  return {.value = pair.partial * unit,
          .variance = unit * unit * pair.noise,
          .partial = pair.partial,
          .edge_prior = pair.prior,
          .edge_probability = pair.probability,
          .if_zero = pair.log_density_if_zero() - either,
          .if_edge = edge - either,
          .log_density = edge - std::log(unit),
          .log_wide_density = std::log(0.5 * (pair.density + wide) / unit)};
}

}  // namespace

Entries::Entries(const PrecisionEstimate& estimate, Baseline baseline, std::vector<int> labels,
                 const Poll& poll)
    : size_(estimate.values.rows()),
      labels_(std::move(labels)),
      entries_(index(size_, 0)),
      is_idle_(size_) {
  weigh_diagonal(estimate, baseline);
  weigh_pairs(estimate, baseline, poll);
  for (int v = 0; v < size_; ++v) {
    double likeliest = 0.0;
    for (int w = 0; w < size_; ++w) likeliest = std::max(likeliest, (*this)(v, w).edge_probability);
    is_idle_[v] = likeliest < 0.5;
  }
  if (std::count(is_idle_.begin(), is_idle_.end(), true) == 2) is_idle_.assign(size_, false);
}

void Entries::weigh_diagonal(const PrecisionEstimate& estimate, Baseline baseline) {
  const double noise = 2.0 / estimate.freedom;
  std::vector<double> logs(size_);
  for (int v = 0; v < size_; ++v) logs[v] = std::log(estimate.values(v, v));
  std::vector<double> densities = log_densities_among(logs, noise);
  if (baseline == Baseline::patterned) {
    const std::vector<double> of_rest =
        log_densities_among(without_inflation(logs, estimate.variances), noise);
    if (sum_of_values(of_rest) > sum_of_values(densities) + kLeastGainOfInflation) {
      densities = of_rest;
    }
  }
  for (int v = 0; v < size_; ++v) {
    entries_[index(v, v)] = {.value = logs[v], .variance = noise, .log_density = densities[v]};
  }
}

void Entries::weigh_pairs(const PrecisionEstimate& estimate, Baseline baseline, const Poll& poll) {
  const PairLaw law = fit_pair_law(estimate, baseline, poll);
  has_patterns_ = law.baseline == Baseline::patterned;
  for (int v = 0, i = 0; v < size_; ++v) {
    poll();
    for (int u = 0; u < v; ++u) {
      entries_[index(u, v)] = evidence_of_pair(law.pairs[i++], estimate.unit(u, v));
    }
  }
}

}  // namespace cerise
