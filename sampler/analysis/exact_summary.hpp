// What a summary says about the posterior, from an enumeration in place of chains.
#pragma once

#include "sampler/analysis/summary.hpp"
#include "sampler/target/exact_posterior.hpp"

namespace cerise {

// Sets the variables, the models, the probabilities and the edge ties; nothing about chains.
Summary summarize_exactly(const ExactPosterior& posterior, const Model& model, int top);

// The posterior mean of K. The least likely models, 1e-9 of the posterior in all, are left out.
Matrix exact_precision_mean(const ExactPosterior& posterior, const Model& model);

// From exact draws of K, on graphs that are evenly spaced in the posterior.
VariableMeasures exact_variable_measures(const ExactPosterior& posterior, const Model& model,
                                         double level, const Communities& communities);
Matrix exact_covariance_mean(const ExactPosterior& posterior, const Model& model,
                             const Matrix& precision_mean);

}  // namespace cerise
