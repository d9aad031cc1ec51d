#include "sampler/analysis/findings/evidence.hpp"

#include <algorithm>
#include <cmath>

#include "sampler/analysis/summary.hpp"

namespace cerise {
namespace {

// A sum of the probabilities of all graphs is no more exact than this.
constexpr double kExactResolution = 1e-12;
// The averages of a chain's edges are rounded as if it had at least so many draws.
constexpr double kFinestAverages = 1024;

double log_odds_of(double probability) { return std::log(probability) - std::log1p(-probability); }

double error_of_log_odds(Chance chance) {
  return chance.error / (chance.value * (1.0 - chance.value));
}

// Half of one draw.
double resolution_of(const Summary& summary) {
  if (summary.chains.empty()) return kExactResolution;
  const auto draws = static_cast<double>(summary.draws);
  const double all = draws * static_cast<double>(summary.chains.size());
  return 0.5 / std::max(2.0, std::min(all, std::max(draws, kFinestAverages)));
}

Chance chance_at(const Matrix& probability, const Matrix& error, int u, int v) {
  return {probability(u, v), error.empty() ? 0.0 : error(u, v)};
}

}  // namespace

BayesFactor EvidenceScale::operator()(Chance posterior, Chance prior) const {
  if (prior.value <= 0.0 || prior.value >= 1.0 - kExactResolution) {
    return {.prior = std::min(prior.value, 1.0)};
  }
  const int bound = posterior.value < resolution ? -1 : posterior.value > 1 - resolution ? 1 : 0;
  const double log = log_odds_of(std::clamp(posterior.value, resolution, 1.0 - resolution)) -
                     log_odds_of(prior.value);
  const Support finding = log >= std::log(threshold) && bound >= 0    ? Support::present
                          : log <= -std::log(threshold) && bound <= 0 ? Support::absent
                                                                      : Support::undecided;
  return {prior.value, log,
          std::hypot(bound == 0 ? error_of_log_odds(posterior) : 0.0, error_of_log_odds(prior)),
          bound, finding};
}

std::size_t count_of(const std::vector<BayesFactor>& factors, Support finding) {
  return std::ranges::count_if(factors, [finding](const BayesFactor& factor) {
    return factor.is_known() && factor.finding == finding;
  });
}

Evidence weigh_evidence(const Summary& summary, const PriorProbabilities* prior, bool has_ties,
                        double threshold) {
  const int size = static_cast<int>(summary.variables.size());
  Evidence evidence;
  evidence.scale = {threshold, resolution_of(summary)};
  evidence.edges = PairFactors(size);
  evidence.same_class = PairFactors(has_ties ? size : 0);
  evidence.edge_ties.resize(summary.edge_ties.pairs.size());
  if (prior == nullptr) return evidence;
  evidence.method = prior->method();
  std::vector<double> errors;
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < u; ++v) {
      const Chance before = prior->edge(u, v);
      evidence.edges(u, v) =
          evidence.scale(chance_at(summary.edge_probability, summary.edge_error, u, v), before);
      if (evidence.edges(u, v).is_known()) errors.push_back(error_of_log_odds(before));
      if (!has_ties) continue;
      evidence.same_class(u, v) =
          evidence.scale(chance_at(summary.same_class_probability, summary.same_class_error, u, v),
                         prior->same_class(u, v));
    }
  }
  for (std::size_t i = 0; i < evidence.edge_ties.size(); ++i) {
    const EdgeTie& tie = summary.edge_ties.pairs[i];
    evidence.edge_ties[i] =
        evidence.scale({tie.probability, tie.error}, prior->edge_tie(tie.first, tie.second));
  }
  if (errors.empty()) return evidence;
  const auto middle = errors.begin() + std::ssize(errors) / 2;
  std::ranges::nth_element(errors, middle);
  evidence.prior_error = *middle;
  return evidence;
}

}  // namespace cerise
