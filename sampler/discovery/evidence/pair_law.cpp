#include "sampler/discovery/evidence/pair_law.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "sampler/discovery/evidence/edge_priors.hpp"
#include "sampler/discovery/evidence/orbit_evidence.hpp"

namespace cerise {
namespace {

// Of the kernel estimates. The plain law takes the first, and the patterned one the best.
constexpr std::array kPartialBandwidths = {0.05, 0.02, 0.0};
constexpr double kWidePartialSpread = 0.4;
constexpr int kPartialBins = 1001;
constexpr int kShareIterations = 40;
constexpr int kPatternIterations = 3;
// In the log likelihood. The patterned law's further coefficients gain about a third of this by
// chance, and more under a mirror, which shows every accident twice.
constexpr double kLeastGainOfPatterns = 15.0;

using PairEstimates = std::vector<PairEstimate>;

int bin_of_partial(double partial) {
  return static_cast<int>(
      std::lround((std::clamp(partial, -1.0, 1.0) + 1.0) * 0.5 * (kPartialBins - 1)));
}
double partial_of_bin(int bin) { return 2.0 * bin / (kPartialBins - 1) - 1.0; }

// A kernel estimate on bins, which leaves out the pair in question.
class PartialDensity {
 public:
  PartialDensity(const PairEstimates& pairs, double bandwidth)
      : kernel_(kPartialBins), wide_(kPartialBins) {
    double noise = 0.0;
    for (const PairEstimate& pair : pairs) noise += pair.noise / static_cast<double>(pairs.size());
    // No kernel is narrower than a bin.
    const double variance =
        std::max(noise + bandwidth * bandwidth, std::pow(2.0 / kPartialBins, 2));
    for (int bin = 0; bin < kPartialBins; ++bin) {
      kernel_[bin] = bell(partial_of_bin(bin) + 1.0, variance);
      wide_[bin] = wide_partial_density(partial_of_bin(bin), noise);
    }
  }

  // Sets each pair's density, from the bin of its value or of its residual.
  void fit(PairEstimates& pairs, const std::vector<int>& bins) const {
    std::vector<double> weights(kPartialBins), sums(kPartialBins);
    double edges = 0.0;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      weights[bins[i]] += pairs[i].probability;
      edges += pairs[i].probability;
    }
    for (int other = 0; other < kPartialBins; ++other) {
      if (weights[other] == 0.0) continue;
      for (int bin = 0; bin < kPartialBins; ++bin)
        sums[bin] += weights[other] * kernel_[std::abs(bin - other)];
    }
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const double own = pairs[i].probability;
      pairs[i].density =
          (std::max(sums[bins[i]] - own * kernel_[0], 0.0) + kWideLawWeight * wide_[bins[i]]) /
          (edges - own + kWideLawWeight);
    }
  }

 private:
  std::vector<double> kernel_, wide_;
};

// Learns the share of edges and the law of their values, by expectation and maximization.
void fit_share_and_values(PairEstimates& pairs, const Poll& poll) {
  const PartialDensity density(pairs, kPartialBandwidths[0]);
  std::vector<int> bins;
  std::vector<double> if_zero;
  for (const PairEstimate& pair : pairs) {
    bins.push_back(bin_of_partial(pair.partial));
    if_zero.push_back(bell(pair.partial, pair.noise));
  }
  for (int iteration = 0; iteration < kShareIterations; ++iteration) {
    poll();
    density.fit(pairs, bins);
    double edges = 0.0;
    for (const PairEstimate& pair : pairs) edges += pair.probability;
    const double share = (edges + 1.0) / (static_cast<double>(pairs.size()) + 2.0);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const double edge = share * pairs[i].density;
      pairs[i].probability = edge / (edge + (1.0 - share) * if_zero[i]);
    }
  }
}

double log_likelihood_of_pairs(const PairEstimates& pairs) {
  double sum = 0.0;
  for (const PairEstimate& pair : pairs) sum += pair.log_density_if_either();
  return sum;
}

void update_probabilities(PairEstimates& pairs) {
  for (PairEstimate& pair : pairs) {
    pair.probability = std::exp(std::log(pair.prior * pair.density) - pair.log_density_if_either());
  }
}

std::vector<Surroundings> surroundings_in(const PairEstimates& pairs, int size, const Poll& poll) {
  Matrix probabilities(size, size), partials(size, size);
  for (int v = 0, i = 0; v < size; ++v) {
    for (int u = 0; u < v; ++u, ++i) {
      probabilities(u, v) = probabilities(v, u) = pairs[i].probability;
      partials(u, v) = partials(v, u) = pairs[i].partial;
    }
  }
  return surroundings_of_pairs(probabilities, partials, poll);
}

// Of the edges' values on their echoes, through the origin.
double slope_on_echoes(const PairEstimates& pairs, const std::vector<Surroundings>& around) {
  double products = 0.0, squares = 0.0;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    products += pairs[i].probability * around[i].echo * pairs[i].partial;
    squares += pairs[i].probability * around[i].echo * around[i].echo;
  }
  return squares > 0.0 ? products / squares : 0.0;
}

// Takes the best bandwidth, for the values or for what their echoes leave of them.
void fit_patterned_values(PairEstimates& pairs, const std::vector<Surroundings>& around,
                          const Poll& poll) {
  PairEstimates trial = pairs;
  double best = log_likelihood_of_pairs(pairs);
  std::vector<int> bins(pairs.size());
  for (const double slope : {0.0, slope_on_echoes(pairs, around)}) {
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      bins[i] = bin_of_partial(pairs[i].partial - slope * around[i].echo);
    }
    for (const double bandwidth : kPartialBandwidths) {
      poll();
      PartialDensity(trial, bandwidth).fit(trial, bins);
      const double fit = log_likelihood_of_pairs(trial);
      if (fit <= best) continue;
      best = fit;
      pairs = trial;
    }
  }
}

PairEstimates with_patterns(PairEstimates pairs, int size, const Poll& poll) {
  const std::vector<Surroundings> around = surroundings_in(pairs, size, poll);
  for (int iteration = 0; iteration < kPatternIterations; ++iteration) {
    fit_edge_priors(pairs, around, Baseline::patterned, poll);
    fit_patterned_values(pairs, around, poll);
    update_probabilities(pairs);
  }
  return pairs;
}

}  // namespace

double bell(double distance, double variance) {
  return std::exp(-0.5 * distance * distance / variance) /
         std::sqrt(2.0 * std::numbers::pi * variance);
}

double wide_partial_density(double partial, double noise) {
  return bell(partial, noise + kWidePartialSpread * kWidePartialSpread);
}

double PairEstimate::log_density_if_zero() const {
  return std::log(bell(0.0, noise)) - 0.5 * partial * partial / noise;
}

double PairEstimate::log_density_if_either() const {
  return log_of_sum(std::log(prior * density), std::log1p(-prior) + log_density_if_zero());
}

PairLaw fit_pair_law(const PrecisionEstimate& estimate, Baseline baseline, const Poll& poll) {
  const int size = estimate.values.rows();
  PairEstimates pairs;
  for (int v = 0; v < size; ++v) {
    for (int u = 0; u < v; ++u) {
      const double partial = std::clamp(estimate.values(u, v) / estimate.unit(u, v), -1.0, 1.0);
      const double noise = estimate.variance_shares(u, v) / estimate.freedom;
      pairs.push_back({partial, noise, partial * partial > 4.0 * noise ? 1.0 : 0.0});
    }
  }
  fit_share_and_values(pairs, poll);
  fit_edge_priors(pairs, surroundings_in(pairs, size, poll), Baseline::plain, poll);
  update_probabilities(pairs);
  if (baseline == Baseline::plain) return {std::move(pairs), Baseline::plain};
  PairEstimates patterned = with_patterns(pairs, size, poll);
  const double gain = log_likelihood_of_pairs(patterned) - log_likelihood_of_pairs(pairs);
  if (gain > kLeastGainOfPatterns) return {std::move(patterned), Baseline::patterned};
  return {std::move(pairs), Baseline::plain};
}

}  // namespace cerise
