#include "sampler/analysis/findings/evidence.hpp"

#include <algorithm>
#include <cmath>

#include "sampler/analysis/findings/decision.hpp"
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

void weigh_edges(const Summary& summary, const ConditionalChances& prior, Evidence& evidence) {
  std::vector<double> errors;
  for (int u = 0; u < evidence.edges.size(); ++u) {
    for (int v = 0; v < u; ++v) {
      const std::optional<Chance> before = prior.edges(u, v);
      const BayesFactor& factor = evidence.edges(u, v) = evidence.scale.given_rest(
          chance_at(summary.edge_probability, summary.edge_error, u, v), before);
      if (before && std::isfinite(factor.error)) errors.push_back(error_of_log_odds(*before));
    }
  }
  if (errors.empty()) return;
  const auto middle = errors.begin() + std::ssize(errors) / 2;
  std::ranges::nth_element(errors, middle);
  evidence.prior_error = *middle;
}

template <class OfVariables, class OfEdges>
void weigh_ties(const Summary& summary, Evidence& evidence, OfVariables of_variables,
                OfEdges of_edges) {
  for (int u = 0; u < evidence.same_class.size(); ++u) {
    for (int v = 0; v < u; ++v) {
      evidence.same_class(u, v) = of_variables(
          chance_at(summary.same_class_probability, summary.same_class_error, u, v), u, v);
    }
  }
  for (std::size_t i = 0; i < evidence.edge_ties.size(); ++i) {
    const EdgeTie& tie = summary.edge_ties.pairs[i];
    evidence.edge_ties[i] = of_edges({tie.probability, tie.error}, tie);
  }
}

void note_limits_of_space(Evidence& evidence, const SpaceTraits& space) {
  const auto without_room = std::ranges::count_if(evidence.edges.all(), [](const auto& factor) {
    return factor.is_known() && std::isnan(factor.error) && factor.prior < 0.5;
  });
  if (space.decomposable && without_room > 0) {
    evidence.notes.push_back(
        "The rest of the graph hardly ever had room for " + std::to_string(without_room) +
        " of the edges, so those are undecided, with a Bayes factor of 1. A run in the "
        "general space weighs every pair.");
  }
  const std::size_t absent = count_of(evidence.same_class.all(), Support::absent) +
                             count_of(evidence.edge_ties, Support::absent);
  if (space.has_free_ties() && absent > 0) {
    evidence.notes.emplace_back(
        "A tie may be absent only because the colored space is unable to hold it beside the edges "
        "that the data need. To test a tie on any graph, use the general space with a symmetry "
        "that proposes it.");
  }
}

}  // namespace

BayesFactor EvidenceScale::operator()(Chance posterior, Chance prior) const {
  if (prior.value <= 0.0 || prior.value >= 1.0 - kExactResolution) {
    return {.prior = std::min(prior.value, 1.0)};
  }
  const int bound = posterior.value < resolution ? -1 : posterior.value > 1 - resolution ? 1 : 0;
  const double log = log_odds_of(std::clamp(posterior.value, resolution, 1.0 - resolution)) -
                     log_odds_of(prior.value);
  Support finding = Support::undecided;
  if (is_decided(posterior.value) && log >= std::log(threshold)) finding = Support::present;
  if (is_decided(1.0 - posterior.value) && log <= -std::log(threshold)) finding = Support::absent;
  return {prior.value, log,
          std::hypot(bound == 0 ? error_of_log_odds(posterior) : 0.0, error_of_log_odds(prior)),
          bound, finding};
}

BayesFactor EvidenceScale::given_rest(Chance posterior, std::optional<Chance> prior) const {
  if (!prior) return {.prior = std::round(posterior.value)};
  const bool never = prior->value <= 0.0 || std::max(prior->value, posterior.value) < resolution;
  const bool always = prior->value >= 1.0 - kExactResolution ||
                      std::min(prior->value, posterior.value) > 1.0 - resolution;
  if (never || always) return {.prior = prior->value, .log = 0.0};
  return (*this)(posterior, *prior);
}

std::size_t count_of(const std::vector<BayesFactor>& factors, Support finding) {
  return std::ranges::count_if(factors, [finding](const BayesFactor& factor) {
    return factor.is_known() && factor.finding == finding;
  });
}

Evidence weigh_evidence(const Summary& summary, const PriorChances& prior,
                        const TargetSettings& target, double threshold) {
  const int size = static_cast<int>(summary.variables.size());
  Evidence evidence;
  const EvidenceScale& scale = evidence.scale = {threshold, resolution_of(summary)};
  evidence.edges = PairFactors(size);
  evidence.same_class = PairFactors(target.has_ties() ? size : 0);
  evidence.edge_ties.resize(summary.edge_ties.pairs.size());
  if (!prior.given_rest) return evidence;
  const ConditionalChances& given = *prior.given_rest;
  evidence.method = summary.chains.empty() ? PriorMethod::enumeration : PriorMethod::draws;
  weigh_edges(summary, given, evidence);
  if (const auto& ties = prior.of_free_ties) {
    evidence.method = ties->method();
    weigh_ties(
        summary, evidence,
        [&](Chance after, int u, int v) { return scale(after, ties->same_class(u, v)); },
        [&](Chance after, const EdgeTie& tie) {
          return scale(after, ties->edge_tie(tie.first, tie.second));
        });
  } else if (given.has_ties) {
    weigh_ties(
        summary, evidence,
        [&](Chance after, int u, int v) { return scale.given_rest(after, given.same_class(u, v)); },
        [&](Chance after, const EdgeTie& tie) {
          return scale.given_rest(after, given.tied_edges(tie.first.first, tie.first.second));
        });
  } else if (target.has_ties() && target.traits().has_proposed_ties()) {
    evidence.notes.emplace_back("These ties have probabilities, but no Bayes factors.");
  }
  note_limits_of_space(evidence, target.traits());
  return evidence;
}

void discount_pairs_never_together(const std::vector<Pair>& pairs, Evidence& evidence) {
  int count = 0;
  for (const auto& [u, v] : pairs) {
    BayesFactor& factor = evidence.edges(u, v);
    if (!factor.is_known() || factor.finding == Support::present) continue;
    factor = {.prior = factor.prior, .log = 0.0};
    ++count;
  }
  if (count == 0) return;
  evidence.notes.push_back("The two variables of " + std::to_string(count) +
                           " of the edges share no row, so those are undecided, with a Bayes "
                           "factor of 1.");
}

}  // namespace cerise
