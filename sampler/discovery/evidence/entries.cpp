#include "sampler/discovery/evidence/entries.hpp"
#include "sampler/discovery/evidence/edge_priors.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace cerise {
namespace {

// Of the kernel estimates. That of the diagonal narrows where all its entries are alike.
constexpr double kPartialBandwidth = 0.05;
constexpr double kLogDiagonalBandwidth = 0.15;
// The wide laws, and the number of entries that they count for beside the others.
constexpr double kWidePartialSpread = 0.4;
constexpr double kWideLogDiagonalDensity = 0.3;
constexpr double kWideLawWeight = 2.0;

constexpr int kPartialBins = 1001;
constexpr int kShareIterations = 40;

double bell(double distance, double variance) {
  return std::exp(-0.5 * distance * distance / variance) /
         std::sqrt(2.0 * std::numbers::pi * variance);
}

int bin_of_partial(double partial) {
  return static_cast<int>(std::lround((partial + 1.0) * 0.5 * (kPartialBins - 1)));
}
double partial_of_bin(int bin) { return 2.0 * bin / (kPartialBins - 1) - 1.0; }

struct PairEstimate {
  double unit;  // sqrt(K_uu K_vv)
  double partial;
  double noise;  // the variance of that, were it 0
  double probability;
  double density = 0.0;  // of the partial correlation among the other edges

  double log_density_if_zero() const {
    return std::log(bell(0.0, noise)) - 0.5 * partial * partial / noise;
  }
};

// Learns the share of edges and the law of their partial correlations, by expectation and
// maximization. That law is a kernel estimate on bins, which leaves out the pair in question.
void fit_edge_law(std::vector<PairEstimate>& pairs, double noise, const Poll& poll) {
  std::vector<double> kernel(kPartialBins), wide(kPartialBins), if_zero;
  for (int bin = 0; bin < kPartialBins; ++bin) {
    kernel[bin] = bell(partial_of_bin(bin) + 1.0, noise + kPartialBandwidth * kPartialBandwidth);
    wide[bin] = bell(partial_of_bin(bin), noise + kWidePartialSpread * kWidePartialSpread);
  }
  if_zero.reserve(pairs.size());
  for (const PairEstimate& pair : pairs) if_zero.push_back(bell(pair.partial, pair.noise));
  for (int iteration = 0; iteration < kShareIterations; ++iteration) {
    poll();
    std::vector<double> weights(kPartialBins), sums(kPartialBins);
    double edges = 0.0;
    for (const PairEstimate& pair : pairs) {
      weights[bin_of_partial(pair.partial)] += pair.probability;
      edges += pair.probability;
    }
    for (int other = 0; other < kPartialBins; ++other) {
      if (weights[other] == 0.0) continue;
      for (int bin = 0; bin < kPartialBins; ++bin)
        sums[bin] += weights[other] * kernel[std::abs(bin - other)];
    }
    const double share = (edges + 1.0) / (static_cast<double>(pairs.size()) + 2.0);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      PairEstimate& pair = pairs[i];
      const int bin = bin_of_partial(pair.partial);
      pair.density =
          (std::max(sums[bin] - pair.probability * kernel[0], 0.0) + kWideLawWeight * wide[bin]) /
          (edges - pair.probability + kWideLawWeight);
      pair.probability = share * pair.density / (share * pair.density + (1.0 - share) * if_zero[i]);
    }
  }
}

EntryEvidence evidence_of_pair(const PairEstimate& pair, double prior) {
  const double edge = std::log(pair.density), zero = pair.log_density_if_zero();
  const double larger = std::max(edge, zero);
  const double either =
      larger + std::log(prior * std::exp(edge - larger) + (1.0 - prior) * std::exp(zero - larger));
  const double wide = bell(pair.partial, pair.noise + kWidePartialSpread * kWidePartialSpread);
  return {.value = pair.partial * pair.unit,
          .variance = pair.unit * pair.unit * pair.noise,
          .partial = pair.partial,
          .edge_prior = prior,
          .edge_probability = prior * std::exp(edge - either),
          .if_zero = zero - either,
          .if_edge = edge - either,
          .log_density = edge - std::log(pair.unit),
          .log_wide_density = std::log(0.5 * (pair.density + wide) / pair.unit)};
}

}  // namespace

Entries::Entries(const PrecisionEstimate& estimate, std::vector<int> labels, const Poll& poll)
    : size_(estimate.values.rows()),
      labels_(std::move(labels)),
      entries_(index(size_, 0)),
      is_idle_(size_) {
  weigh_diagonal(estimate);
  weigh_pairs(estimate, poll);
  for (int v = 0; v < size_; ++v) {
    double likeliest = 0.0;
    for (int w = 0; w < size_; ++w) likeliest = std::max(likeliest, (*this)(v, w).edge_probability);
    is_idle_[v] = likeliest < 0.5;
  }
  if (std::count(is_idle_.begin(), is_idle_.end(), true) == 2) is_idle_.assign(size_, false);
}

void Entries::weigh_diagonal(const PrecisionEstimate& estimate) {
  const double noise = 2.0 / estimate.freedom;
  double mean = 0.0, spread = 0.0;
  for (int v = 0; v < size_; ++v) {
    entries_[index(v, v)] = {.value = std::log(estimate.values(v, v)), .variance = noise};
    mean += (*this)(v, v).value / size_;
  }
  for (int v = 0; v < size_; ++v) spread += std::pow((*this)(v, v).value - mean, 2) / size_;
  const double kernel = noise + std::min(spread, kLogDiagonalBandwidth * kLogDiagonalBandwidth);
  for (int v = 0; v < size_; ++v) {
    EntryEvidence& entry = entries_[index(v, v)];
    double sum = kWideLawWeight * kWideLogDiagonalDensity;
    for (int w = 0; w < size_; ++w) {
      if (w == v) continue;
      sum += bell(entry.value - (*this)(w, w).value, kernel);
    }
    entry.log_density = std::log(sum / (size_ - 1 + kWideLawWeight));
  }
}

void Entries::weigh_pairs(const PrecisionEstimate& estimate, const Poll& poll) {
  const Matrix& values = estimate.values;
  std::vector<PairEstimate> pairs;
  double noise = 0.0;
  for (int v = 0; v < size_; ++v) {
    for (int u = 0; u < v; ++u) {
      const double unit = std::sqrt(values(u, u)) * std::sqrt(values(v, v));
      const double partial = std::clamp(values(u, v) / unit, -1.0, 1.0);
      const double own = estimate.variance_shares(u, v) / estimate.freedom;
      pairs.push_back({unit, partial, own, partial * partial > 4.0 * own ? 1.0 : 0.0});
      noise += own;
    }
  }
  fit_edge_law(pairs, noise / static_cast<double>(pairs.size()), poll);
  Matrix probabilities(size_, size_);
  for (int v = 0, i = 0; v < size_; ++v) {
    for (int u = 0; u < v; ++u) probabilities(u, v) = probabilities(v, u) = pairs[i++].probability;
  }
  const Matrix priors = edge_priors_from_graph(probabilities);
  for (int v = 0, i = 0; v < size_; ++v) {
    poll();
    for (int u = 0; u < v; ++u) entries_[index(u, v)] = evidence_of_pair(pairs[i++], priors(u, v));
  }
}

}  // namespace cerise
