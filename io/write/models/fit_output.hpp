// The estimates of one model, for people and for scripts.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <vector>

#include "core/data/sample.hpp"
#include "core/model/intervals.hpp"
#include "core/model/maximum_likelihood.hpp"

namespace cerise {

struct FittedModel {
  std::optional<double> log_marginal_likelihood;  // on a CER graph, whose results are exact
  std::optional<double> effective_draws;          // on any other, whose draws come from a chain
  ClassValues precision_mean;
  LikelihoodFit likelihood;
  std::vector<CredibleInterval> partial_correlations;  // by edge
  double level = 0.0;
  int draws = 0;
  std::uint64_t seed = 0;
};

void write_fit_json(std::ostream& out, const ColoredGraph& graph, const Sample& sample,
                    const FittedModel& fit);
void write_fit_text(std::ostream& out, const ColoredGraph& graph, const Sample& sample,
                    const FittedModel& fit);

// The draws behind the intervals, as CSV: a column K[i,j] for each variable and each edge.
// A ValueStream gets them as one matrix.
void write_fit_draws(std::ostream& out, const ColoredGraph& graph, const PrecisionLaw& law,
                     const FittedModel& fit);

}  // namespace cerise
