// The maximum likelihood estimate on a colored graph, and when it exists.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/data/sample.hpp"
#include "core/model/cer_graph.hpp"

namespace cerise {

struct MaximumLikelihood {
  ClassValues precision;
  double log_likelihood = 0.0;  // with n - 1 in place of n for a centered sample
  double aic = 0.0;             // -2 log likelihood + 2 dimension
  double bic = 0.0;             // -2 log likelihood + dimension log(rows)
};

struct LikelihoodFit {
  std::optional<std::int64_t> least_rows;  // with which it exists almost surely, on a CER graph
  std::optional<MaximumLikelihood> maximum;
  std::string reason;  // why there is none, as a clause
};

// The smallest n, for data with a known mean, at which the estimate exists almost surely.
int least_sample_size(const CerGraph& graph);

// In closed form.
LikelihoodFit maximize_likelihood(const CerGraph& graph, const Sample& sample);
// By Newton's method, on any graph. Throws InputError when it is too large for dense matrices.
LikelihoodFit maximize_likelihood_by_newton(const ColoredGraph& graph, const Sample& sample);

}  // namespace cerise
