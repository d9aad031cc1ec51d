#include "sampler/discovery/evidence/orbit_evidence.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/numeric/logarithms.hpp"

namespace cerise {
namespace {

// Half of the exchanged variables that are not tied still agree in log K_vv to about this.
constexpr double kNearLogDiagonal = 0.2;
// No orbit is impossible, however many rows there are.
constexpr double kLeastOrbitRatio = 1e-300;

struct TieRatios {
  double learned, wide;  // logarithms, under the two laws of the values
};

// Of one value for all against a value each. The density of the common value is taken as the
// geometric mean of the entries' own.
TieRatios tie_ratios(OrbitEntries entries, double added_variance = 0.0) {
  const auto members = static_cast<double>(entries.size());
  double partial = 0.0;
  for (const EntryEvidence* entry : entries) partial += entry->partial / members;
  const auto variance_of = [&](const EntryEvidence* entry) {
    return entry->variance * (1.0 + partial * partial) + added_variance;
  };
  double precision = 0.0, mean = 0.0, learned = 0.0, wide = 0.0;
  LogProduct variances;
  for (const EntryEvidence* entry : entries) {
    const double variance = variance_of(entry);
    precision += 1.0 / variance;
    mean += entry->value / variance;
    variances.multiply(variance);
    learned += entry->log_density;
    wide += entry->log_wide_density;
  }
  mean /= precision;
  double misfit = 0.0;
  for (const EntryEvidence* entry : entries) {
    misfit += (entry->value - mean) * (entry->value - mean) / variance_of(entry);
  }
  variances.multiply(precision);
  const double fit =
      -0.5 * (misfit + variances.log() + (members - 1.0) * std::log(2.0 * std::numbers::pi));
  return {fit - learned * (1.0 - 1.0 / members), fit - wide * (1.0 - 1.0 / members)};
}

// Of two pairs, one is an edge. Of more, one is, or each with even odds, or each as any other pair.
double log_partial_ratio(OrbitEntries entries, double empty) {
  double one = entries[0]->if_edge - entries[0]->if_zero;
  for (const EntryEvidence* entry : entries.subspan(1)) {
    one = log_of_sum(one, entry->if_edge - entry->if_zero);
  }
  one += empty - std::log(static_cast<double>(entries.size()));
  if (entries.size() <= 2) return one;
  double even = 0.0;
  for (const EntryEvidence* entry : entries) {
    even += log_of_sum(entry->if_edge, entry->if_zero) - std::numbers::ln2;
  }
  return log_of_sum(log_of_sum(one, even), 0.0) - std::log(3.0);
}

}  // namespace

double log_of_sum(double a, double b) {
  return std::max(a, b) + std::log1p(std::exp(-std::abs(a - b)));
}

PairOrbitEvidence::PairOrbitEvidence(OrbitEntries entries) {
  double empty = 0.0, untied = 0.0, widening = 0.0;
  for (const EntryEvidence* entry : entries) {
    empty += entry->if_zero;
    untied += entry->if_edge;
    widening += entry->log_wide_density - entry->log_density;
    edge_prior_ += entry->edge_prior / static_cast<double>(entries.size());
  }
  const TieRatios ties = tie_ratios(entries);
  const double partial = log_partial_ratio(entries, empty);
  scale_ = std::max({empty, untied, partial, untied + ties.learned});
  empty_ = std::exp(empty - scale_);
  untied_ = std::exp(untied - scale_);
  partial_ = std::exp(partial - scale_);
  tied_ = std::exp(untied + ties.learned - scale_);
  wide_untied_ = untied + widening - scale_;
  wide_tied_ = wide_untied_ + ties.wide;
}

double PairOrbitEvidence::log_ratio(double occupied, const Faithfulness& shares) const {
  const double with_edges =
      shares.tied * tied_ + shares.untied * untied_ + shares.partial * partial_;
  return scale_ + std::log((1.0 - occupied) * empty_ + occupied * with_edges);
}

double PairOrbitEvidence::log_ratio_of_ties(double occupied, const Faithfulness& shares,
                                            ValueLaw law) const {
  if (law == ValueLaw::learned) {
    return log_ratio(occupied, shares) -
           log_ratio(occupied, {0.0, shares.tied + shares.untied, shares.partial});
  }
  const double common =
      std::log((1.0 - occupied) * empty_ + occupied * shares.partial * partial_ + kLeastOrbitRatio);
  const double untied = log_of_sum(common, std::log(occupied * shares.untied) + wide_untied_);
  const double weight = std::log(occupied * shares.tied);
  return log_of_sum(untied, weight + wide_tied_) - log_of_sum(untied, weight + wide_untied_);
}

VariableOrbitEvidence::VariableOrbitEvidence(OrbitEntries entries)
    : tied_(tie_ratios(entries).learned),
      near_(tie_ratios(entries, 0.5 * kNearLogDiagonal * kNearLogDiagonal).learned) {}

double VariableOrbitEvidence::log_ratio(double tied_share) const {
  return log_of_sum(std::log(tied_share) + tied_,
                    std::log(0.5 * (1.0 - tied_share)) + log_of_sum(near_, 0.0));
}

}  // namespace cerise
