// Inclusion Bayes factors: how far the data have moved the odds of each edge and each tie.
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
  // Unknown where the prior leaves no doubt, or its survey never met the event.
  double log = kUnknown;
  double error = kUnknown;  // of the logarithm, from both the posterior's draws and the prior's
  int bound = 0;            // 1: it is at least this, as the draws tell no more; -1: at most
  Support finding = Support::undecided;

  bool is_known() const { return log == log; }
};

// How a posterior probability and a prior one become a Bayes factor.
struct EvidenceScale {
  double threshold = 10.0;  // present from this factor on, and absent from its inverse down
  double resolution = 0.0;  // the posterior is known to lie no closer to 0 or 1 than this

  BayesFactor operator()(Chance posterior, Chance prior) const;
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
  std::optional<PriorMethod> method;  // nothing when the prior was too costly to survey
  PairFactors edges;
  PairFactors same_class;              // of size 0 in a space without ties
  std::vector<BayesFactor> edge_ties;  // as in Summary::edge_ties.pairs
  double prior_error = 0.0;            // the median part of the prior in the errors of the edges
  std::vector<std::string> notes;      // whole sentences
};

// A summary of chains must have its errors. `prior` may be null.
Evidence weigh_evidence(const Summary& summary, const PriorProbabilities* prior, bool has_ties,
                        double threshold);

}  // namespace cerise
