// Inclusion Bayes factors: how far the data have moved the odds of each edge and each tie, from
// those that the prior gives it beside the rest of the graph.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "sampler/target/prior_probabilities.hpp"

namespace cerise {

struct Summary;

enum class Support { absent = -1, undecided = 0, present = 1 };

struct BayesFactor {
  static constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

  double prior = kUnknown;
  // Unknown where the constraints decide, or the survey of the prior never met the tie.
  double log = kUnknown;
  double error = kUnknown;  // of the logarithm, from both the posterior's draws and the prior's
  int bound = 0;            // 1: it is at least this, as the draws tell no more; -1: at most
  Support finding = Support::undecided;

  bool is_known() const { return log == log; }
};

// How a posterior probability and a prior one become a Bayes factor.
struct EvidenceScale {
  double threshold = 10.0;  // a finding needs this factor or its inverse, and must be decided
  double resolution = 0.0;  // the posterior is known to lie no closer to 0 or 1 than this

  BayesFactor operator()(Chance posterior, Chance prior) const;
  // From a mean of conditional prior probabilities. Where those left no choice, the factor is 1.
  BayesFactor given_rest(Chance posterior, std::optional<Chance> prior) const;
};

// For each pair of variables, and each variable with itself.
class PairFactors {
 public:
  PairFactors() = default;
  explicit PairFactors(int size) : size_(size), factors_(place(size, 0)) {}

  int size() const { return size_; }
  BayesFactor& operator()(int u, int v) { return factors_[place(u, v)]; }
  const BayesFactor& operator()(int u, int v) const { return factors_[place(u, v)]; }
  const std::vector<BayesFactor>& all() const { return factors_; }

 private:
  static std::size_t place(std::size_t u, std::size_t v) {
    return u < v ? place(v, u) : u * (u + 1) / 2 + v;
  }

  int size_ = 0;
  std::vector<BayesFactor> factors_;
};

// Of those that are known.
std::size_t count_of(const std::vector<BayesFactor>& factors, Support finding);

struct Evidence {
  EvidenceScale scale;
  std::optional<PriorMethod> method;  // nothing when there are no factors
  PairFactors edges;
  PairFactors same_class;              // of size 0 in a space without ties
  std::vector<BayesFactor> edge_ties;  // as in Summary::edge_ties.pairs
  double prior_error = 0.0;            // the median part of the prior in the errors of the edges
  std::vector<std::string> notes;      // whole sentences

  // Whether more effort on the prior could change many findings.
  bool is_rough() const { return !method || prior_error > 0.5; }
};

struct PriorChances {
  std::optional<ConditionalChances> given_rest = {};  // without them there are no factors
  std::optional<PriorProbabilities> of_free_ties = {};
};

// A summary of chains must have its errors.
Evidence weigh_evidence(const Summary& summary, const PriorChances& prior,
                        const TargetSettings& target, double threshold);

// The data cannot tell whether such a pair has an edge, except through the zeros elsewhere in K,
// and chains that impute it seldom visit the strong edges that its factor rests on. So that is set
// to 1, unless they found the edge present.
void discount_pairs_never_together(const std::vector<Pair>& pairs, Evidence& evidence);

}  // namespace cerise
