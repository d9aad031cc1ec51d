#include "sampler/analysis/summary.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "cerise/error.hpp"
#include "sampler/analysis/convergence/diagnostics.hpp"
#include "sampler/analysis/convergence/plot_recorder.hpp"
#include "sampler/analysis/convergence/precision_check.hpp"
#include "sampler/analysis/convergence/trace_columns.hpp"
#include "sampler/analysis/convergence/verdict.hpp"
#include "sampler/analysis/counting/model_counts.hpp"
#include "sampler/analysis/counting/pair_frequencies.hpp"
#include "sampler/analysis/counting/tie_frequencies.hpp"
#include "sampler/analysis/counting/unscored_models.hpp"
#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/analysis/findings/fit_check.hpp"
#include "sampler/target/partial_values.hpp"

namespace cerise {
namespace {

constexpr int kRankBins = 20;
// The errors of the probabilities come from about so many batches, over all chains.
constexpr std::uint64_t kErrorBatches = 20;

// Follows the graph through one segment after another: a chain, or half of a single chain.
class GraphFrequencies {
 public:
  // Batches of length 0 give no errors.
  GraphFrequencies(int size, DrawTime batch)
      : empty_(ColoredGraph::empty(size)), current_(empty_), batch_(batch), pairs_(size) {}

  void record(const Draw& draw) {
    pairs_.average(draw.edge_averages);
    move_to(draw.model.graph);
    if (++time_ == batched_ + batch_) close_batch();
  }

  void close_segment() {
    if (batch_ > 0 && time_ > batched_) close_batch();
    move_to(empty_);
    pairs_.close_segment(time_);
    ties_.close_segment(time_);
    time_ = batched_ = 0;
  }

  void report(Summary& summary) const {
    pairs_.report(summary);
    ties_.report(summary);
  }

 private:
  void close_batch() {
    move_to(empty_);
    pairs_.close_batch(time_ - batched_);
    ties_.close_batch(time_ - batched_);
    batched_ = time_;
  }

  void move_to(const ColoredGraph& graph) {
    if (graph == current_) return;
    pairs_.change(current_, graph, time_);
    ties_.change(current_, graph, time_);
    current_ = graph;
  }

  ColoredGraph empty_;
  ColoredGraph current_;
  DrawTime time_ = 0;
  DrawTime batch_;
  DrawTime batched_ = 0;
  PairFrequencies pairs_;
  TieFrequencies ties_;
};

void consider_for_map(Summary& summary, const ScoredGraph& model) {
  if (model.graph.size() == 0) return;
  if (summary.map.graph.size() == 0 || model.log_posterior() > summary.map.log_posterior()) {
    summary.map = model;
  }
}

void add_move_tallies(std::vector<MoveTally>& totals, const std::vector<MoveTally>& moves) {
  for (const MoveTally& move : moves) {
    auto total = std::find_if(totals.begin(), totals.end(),
                              [&](const MoveTally& other) { return other.name == move.name; });
    if (total == totals.end()) total = totals.insert(total, {move.name});
    *total += move;
  }
}

void add_chain_reports(Summary& summary, const ChainSet& chains) {
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    ChainReport report = chains.report(chain);
    consider_for_map(summary, report.best);
    add_move_tallies(summary.moves, report.moves);
    summary.numerical_failures += report.numerical_failures;
    summary.chains.push_back({chains.chain_number(chain), 0.0, report.best.log_posterior(),
                              report.numerical_failures, std::move(report.inverse_temperatures),
                              std::move(report.swap_rates), report.round_trips});
  }
}

// The best model among a chain's draws, and how often it was drawn.
struct RecordedPeak {
  ScoredGraph model;
  std::uint64_t visits = 0;

  void record(const ScoredGraph& drawn) {
    if (visits == 0 || drawn.log_posterior() > model.log_posterior()) {
      *this = {drawn, 1};
    } else if (drawn.log_posterior() == model.log_posterior() && drawn.graph == model.graph) {
      ++visits;
    }
  }
};

// The share of a peak that all chains return to puts a scale on any other model's score.
double odds_of_unrecorded_map(const Summary& summary, const std::vector<RecordedPeak>& peaks) {
  if (peaks.size() < 2) return 0.0;
  const double gap = summary.map.log_posterior() - peaks.front().model.log_posterior();
  std::uint64_t visits = summary.draws;
  for (const RecordedPeak& peak : peaks) {
    if (peak.visits < 5 || peak.model.graph != peaks.front().model.graph) return 0.0;
    visits = std::min(visits, peak.visits);
  }
  // Models that differ in score by rounding alone say nothing.
  if (gap < 1e-6) return 0.0;
  return std::exp(gap) * static_cast<double>(visits) / static_cast<double>(summary.draws);
}

// Visits the draw with the entries of K as its values.
template <class Visit>
void visit_with_entries(const Draw& draw, const SummaryOptions& options, Visit visit) {
  if (options.ties == nullptr || !has_partial_values(*options.ties)) return visit(draw);
  Draw untied = draw;
  untie_partial_correlations(untied.model.graph, untied.values);
  visit(untied);
}

// What the first pass gathers from draws that hold values of K.
class ValuedDraws {
 public:
  ValuedDraws(const Summary& summary, const SummaryOptions& options)
      : options_(options), precision_(static_cast<int>(summary.chains.size()), summary.draws) {
    if (options.ties == nullptr || !proposes_ties(*options.ties)) return;
    symmetry_.emplace(static_cast<int>(summary.variables.size()), *options.ties,
                      summary.draws * summary.chains.size());
  }

  void record(const Draw& draw) {
    most_visited_.record(draw.model, visited_.record(graph_hash(draw.model.graph), 0.0));
    visit_with_entries(draw, options_, [&](const Draw& plain) { precision_.record(plain); });
    if (symmetry_) symmetry_->record(draw);
  }

  void report(Summary& summary) const {
    if (symmetry_) summary.symmetry = symmetry_->finish(options_.level);
    most_visited_.report(summary);
    summary.diagnostics.precision = precision_.finish();
  }

 private:
  const SummaryOptions& options_;
  PrecisionCheck precision_;
  FrequentModels visited_;
  MostVisited most_visited_;
  std::optional<SymmetryTally> symmetry_;
};

// The first pass. `visited` and `fit` may be null.
void add_frequencies(Summary& summary, const ChainSet& chains, const SummaryOptions& options,
                     TraceColumns& columns, FrequentModels* visited, FitChecker* fit) {
  const std::uint64_t batches = 1 + (kErrorBatches - 1) / std::max(chains.chain_count(), 1);
  GraphFrequencies frequencies(
      chains.size(),
      options.errors ? static_cast<DrawTime>((summary.draws + batches - 1) / batches) : 0);
  std::optional<ValuedDraws> valued;
  std::vector<RecordedPeak> peaks(chains.chain_count());
  for (int chain = 0; chain < chains.chain_count() && summary.draws > 0; ++chain) {
    std::uint64_t index = 0;
    double sum = 0.0;
    double early_sum = 0.0;
    const std::uint64_t half = summary.draws / 2;
    chains.replay(chain, [&](const Draw& draw) {
      if (chains.chain_count() == 1 && index == summary.draws / 2) frequencies.close_segment();
      frequencies.record(draw);
      if (!draw.values.empty() && !valued) valued.emplace(summary, options);
      valued ? valued->record(draw) : peaks[chain].record(draw.model);
      columns.record(index++, draw.model);
      sum += draw.model.log_posterior();
      if (index == half) early_sum = sum;
      if (visited) visited->record(graph_hash(draw.model.graph), draw.model.log_posterior());
      if (fit) fit->record(draw);
    });
    frequencies.close_segment();
    summary.chains[chain].mean_log_posterior = sum / static_cast<double>(summary.draws);
    if (half == 0) continue;
    summary.chains[chain].rise = (sum - early_sum) / static_cast<double>(summary.draws - half) -
                                 early_sum / static_cast<double>(half);
  }
  frequencies.report(summary);
  if (valued) valued->report(summary);
  summary.diagnostics.unrecorded_odds = odds_of_unrecorded_map(summary, peaks);
}

void add_diagnostics(Summary& summary, TraceColumns& columns) {
  const int chains = static_cast<int>(summary.chains.size());
  summary.diagnostics.stride = columns.stride();
  for (std::size_t i = 0; i < kTraceColumns.size(); ++i) {
    const std::vector<double> values = columns.take(i);
    summary.diagnostics.quantities.push_back(diagnose(kTraceColumns[i], values, chains));
    if (!summary.plots) continue;
    summary.plots->traces.push_back(
        {kTraceColumns[i], {}, rank_histograms(values, chains, kRankBins)});
  }
}

// The second pass, for all that needs the results of the first.
void add_details(Summary& summary, const ChainSet& chains, const FrequentModels& visited,
                 const SummaryOptions& options) {
  const std::uint64_t map_hash = graph_hash(summary.map.graph);
  std::vector<std::uint64_t> candidates = visited.candidates(options.top);
  candidates.push_back(map_hash);
  TopModels top(candidates);
  std::optional<ModelAverage> average;
  if (options.model) average.emplace(summary, visited, options);
  std::optional<PlotRecorder> plots;
  if (summary.plots) plots.emplace(summary, *summary.plots);

  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    std::uint64_t index = 0;
    chains.replay(chain, [&](const Draw& draw) {
      const std::uint64_t hash = graph_hash(draw.model.graph);
      top.record(hash, draw.model);
      if (plots) plots->record(chain, index++, draw);
      try {
        if (average) {
          visit_with_entries(draw, options,
                             [&](const Draw& plain) { average->record(hash, plain); });
        }
      } catch (const NumericalError& error) {
        average.reset();
        summary.verdict.notes.push_back("K cannot be estimated: " + std::string(error.what()) +
                                        ".");
      }
    });
  }
  summary.top = top.best(options.top);
  if (summary.map_kind != MapKind::best_score) keep_rankable_models(summary);
  summary.map_probability = top.probability(map_hash);
  if (average) summary.estimates = std::move(*average).finish();
}

}  // namespace

Summary summarize_chains(const ChainSet& chains, const std::vector<std::string>& variables,
                         const SummaryOptions& options) {
  if (chains.size() > kMostCodedVariables ||
      chains.draw_count() > std::numeric_limits<DrawTime>::max()) {
    throw InputError("a summary takes at most 65,536 variables and 4 billion draws a chain");
  }
  Summary summary;
  summary.variables = variables;
  summary.draws = chains.chain_count() > 0 ? chains.draw_count() : 0;
  const bool detailed = summary.draws > 0 && (options.top > 0 || options.model || options.plots);
  if (detailed && options.plots) summary.plots.emplace();

  add_chain_reports(summary, chains);
  TraceColumns columns(chains.chain_count(), summary.draws);
  FrequentModels visited;
  std::optional<FitChecker> fit;
  if (options.fit) fit.emplace(*options.fit, summary.draws * chains.chain_count());
  add_frequencies(summary, chains, options, columns, detailed ? &visited : nullptr,
                  fit ? &*fit : nullptr);
  if (fit) summary.fit_check = fit->finish(summary.edge_probability);
  add_diagnostics(summary, columns);
  summary.verdict = judge_convergence(summary);
  if (detailed) add_details(summary, chains, visited, options);
  return summary;
}

}  // namespace cerise
