// Everything that is reported about a set of chains, computed in memory that does not grow with
// their length.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "core/algebra/model.hpp"
#include "sampler/analysis/chain_set.hpp"
#include "sampler/analysis/estimates/variable_measures.hpp"
#include "sampler/analysis/findings/evidence.hpp"
#include "sampler/analysis/findings/symmetry_findings.hpp"
#include "sampler/target/constraints.hpp"

namespace cerise {

struct WeightedModel {
  ScoredGraph model;
  double probability = 0.0;
};

// Two edges, and the probability that both are present and share a class.
struct EdgeTie {
  Pair first;
  Pair second;
  double probability = 0.0;
  double error = 0.0;
};

// Edges that are joined by likely ties, and the range of those probabilities.
struct TiedEdges {
  std::vector<Pair> edges;
  double lowest = 0.0;
  double highest = 0.0;
};

struct EdgeTies {
  std::vector<EdgeTie> pairs;           // likeliest first; at most 20,000
  std::vector<TiedEdges> groups;        // by ties of probability above 1/2, likeliest first
  std::uint64_t pair_count = 0;         // before `pairs` was cut
  bool sampled = false;                 // there were too many pairs, so a random share was followed
  std::vector<TiedEdges> decided = {};  // like `groups`, by the ties that are decided
};

// One column of the trace.
struct Diagnostic {
  std::string name;
  double mean = 0.0;
  // As in R's posterior package; nothing where that gives NA or Inf, and then `note` says why.
  std::optional<double> rhat;
  std::optional<double> ess_bulk;
  std::optional<double> ess_tail;
  std::string note;
  std::optional<double> bulk_rhat;  // the part of R-hat that compares locations
  bool constant = false;            // one value in all draws of all chains
  bool frozen = false;  // chains, or their halves, each keep one value, but not the same one
};

// How far the chains, or the halves of a single chain, agree on a family of frequencies.
struct Agreement {
  struct Range {
    Pair pair;
    double lowest = 0.0;  // among the chains
    double highest = 0.0;
  };

  double mean_deviation = 0.0;  // between chains, over the frequencies that reach 0.1 in one
  double largest_difference = 0.0;
  std::vector<Pair> worst;  // where that is: one pair of variables, or two edges; empty at 0
  // Of edges: those on which they differ by more than a verdict allows, the widest first.
  std::vector<Range> unsettled = {};
};

// What the draws of K say about convergence, from evenly spaced ones.
struct PrecisionDiagnostics {
  struct Entry {
    Pair pair;
    double rhat = 1.0;  // split, and without ranks
  };

  Diagnostic log_determinant;
  std::vector<Entry> entries;  // the least settled few, worst first
};

struct Diagnostics {
  // log_posterior, log_marginal_likelihood, edges, vertex_classes, edge_classes
  std::vector<Diagnostic> quantities;
  std::uint64_t stride = 1;  // above 1, R-hat and ESS are those of every stride-th draw
  Agreement edges;
  Agreement same_class;
  Agreement edge_ties;
  // When the best model visited is in no draw: its posterior weight over that of all that the draws
  // cover, as far as the chains' own best model tells. Otherwise 0.
  double unrecorded_odds = 0.0;
  std::optional<PrecisionDiagnostics> precision;  // where draws hold K

  const Diagnostic& log_posterior() const { return quantities.front(); }
  // With log det K, which is no column of the trace.
  std::vector<Diagnostic> all_quantities() const {
    std::vector<Diagnostic> all = quantities;
    if (precision) all.push_back(precision->log_determinant);
    return all;
  }
};

// Whole sentences. They hold variable names as they are, so escape them like names.
struct Verdict {
  bool converged = false;
  std::string headline;
  std::vector<std::string> reasons;         // the checks that failed
  std::vector<std::string> notes;           // what to know either way
  std::vector<std::string> advice;          // what to do next
  std::string command;                      // the command that the advice ends with, if any
  std::vector<std::string> input_warnings;  // that reading the data drew
  bool separate_modes = false;              // running longer is unlikely to be enough
  bool stalled = false;                     // so unlikely that a run stops waiting for convergence
  double growth = 1.0;                      // about how many times longer the chains need to be
  // When the graphs searched do not fit the data: how, and what to do. These go first.
  std::vector<std::string> misfit;
  std::string misfit_advice;
  std::string misfit_command;
};

// Whether the graphs searched can describe the data.
struct FitCheck {
  bool adequate = true;
  bool any_graph = false;          // they need not be decomposable, so no edge is idle
  int likely_edges = 0;            // of probability above 1/2
  std::vector<Pair> idle_edges;    // those of them that are only chords, likeliest first
  std::vector<Pair> wanted_edges;  // absent, though the data call for them; clearest first
};

struct FitQuestion {
  const Model& model;
  const Constraints& constraints;  // a required edge is never idle, nor a forbidden one wanted
  bool decomposable = false;       // the graphs are, even where the draws hold values of K
};

// Averaged over the models.
struct Estimates {
  Matrix precision_mean;
  std::uint64_t mean_draws = 0;  // the recorded graphs behind it: all, or an evenly spaced subset
  // From exact draws of K, with diagonal 1; an absent edge counts as 0.
  Matrix partial_correlation;
  Matrix partial_lower;
  Matrix partial_upper;
  double level = 0.0;
  std::uint64_t interval_draws = 0;
  VariableMeasures variables;
  // From those of the draws that have the edge; NaN where they are too few.
  Matrix given_edge_mean;
  Matrix given_edge_lower;
  Matrix given_edge_upper;
  Matrix covariance_mean;  // of the inverse of K; empty if rounding has made K singular
};

struct TracePlot {
  std::string name;                         // as in Diagnostics::quantities
  std::vector<std::vector<double>> values;  // [chain][point]
  std::vector<std::vector<double>> ranks;   // [chain][bin]; tied draws are spread over their ranks
};

struct RunningProbability {
  Pair edge;
  std::vector<std::vector<double>> values;  // [chain][point]
};

struct Plots {
  std::vector<std::uint64_t> iterations;    // of the points: at most 500, evenly spaced
  std::vector<TracePlot> traces;            // one for each quantity; 20 bins of ranks
  std::vector<RunningProbability> running;  // of at most 12 edges, the least certain first
};

struct ChainSummary {
  int number = 0;  // from 1
  double mean_log_posterior = 0.0;
  double best_log_posterior = 0.0;
  std::uint64_t numerical_failures = 0;
  std::vector<double> inverse_temperatures;
  std::vector<double> swap_rates;
  std::uint64_t round_trips = 0;
  double rise = 0.0;  // of the mean log posterior, from the first half of the draws to the second
};

// What stands for the best model. Where graphs have no scores, its scores are NaN.
enum class MapKind { best_score, most_visited, median };

struct Summary {
  std::vector<std::string> variables;
  std::vector<ChainSummary> chains;
  std::uint64_t draws = 0;  // in each chain

  ScoredGraph map;  // the best model visited, recorded or not
  MapKind map_kind = MapKind::best_score;
  double map_probability = 0.0;    // its share of the draws; computed along with `top`
  std::vector<WeightedModel> top;  // by share of the draws, best first
  Matrix edge_probability;         // diagonal 0
  Matrix same_class_probability;   // diagonal 1
  EdgeTies edge_ties;
  // The Monte Carlo errors of those matrices. Empty where they are 0, or were not asked for.
  Matrix edge_error;
  Matrix same_class_error;

  std::vector<MoveTally> moves;  // summed over the chains
  std::uint64_t numerical_failures = 0;
  Diagnostics diagnostics;
  Verdict verdict;

  std::optional<FitCheck> fit_check;
  std::optional<SymmetryFindings> symmetry;
  std::optional<Estimates> estimates;
  std::optional<Evidence> evidence;
  std::optional<Plots> plots;
};

// With no top models, no model and no plots, the draws are read once; otherwise twice.
struct SummaryOptions {
  int top = 10;
  const Model* model = nullptr;  // given, K is estimated
  double level = 0.9;            // of the credible intervals
  std::uint64_t seed = 0;        // of the draws of K, a stream that no chain uses
  bool plots = false;
  const FitQuestion* fit = nullptr;  // given, the fit is checked
  // Of a run in the general space: which of its proposed ties hold is then told. It also says what
  // the values of the draws mean.
  const TargetSettings* ties = nullptr;
  bool errors = false;           // whether the probabilities get their Monte Carlo errors
  Communities communities = {};  // given, the estimates include the bridges between them
};

// Chains without draws give probabilities of 0, no estimates, no plots and a failed verdict.
Summary summarize_chains(const ChainSet& chains, const std::vector<std::string>& variables,
                         const SummaryOptions& options);

}  // namespace cerise
