#include "app/api/runs/row_summaries.hpp"

#include <limits>
#include <optional>

#include "app/api/runs/group_summaries.hpp"
#include "sampler/analysis/convergence/row_verdict.hpp"
#include "sampler/augment/estimate/first_fit.hpp"
#include "sampler/augment/estimate/row_tallies.hpp"
#include "sampler/target/stacked_draws.hpp"

namespace cerise {
namespace {

// A row's weight hardly changes from draw to draw, and a subject's network does.
constexpr std::uint64_t kDrawsOfWeights = 40;
constexpr std::uint64_t kDrawsOfSubjects = 400;

template <class Tally>
auto tally_of_replay(const RunSet& runs, std::uint64_t draws) {
  RowReplay replay(runs.plan().sample, runs.plan().chain.seed);
  Tally tally(replay);
  for_spaced_draws(runs.stacked(), runs.chain_count(), draws, [&](const Draw& draw) {
    replay.follow(draw, 1);
    tally.record();
  });
  return tally.finish(runs.group());
}

}  // namespace

void judge_rows(Verdict& verdict, const RunSet& runs) {
  const Sample& all = runs.plan().sample;
  judge_row_values(verdict, runs.stacked(), all.design, stacked_names(all),
                   static_cast<int>(all.parts().size()));
}

void add_freedom_trace(Plots& plots, const RunSet& runs) {
  TracePlot& trace = plots.traces.emplace_back(TracePlot{"degrees_of_freedom", {}, {}});
  for (int chain = 0; chain < runs.chain_count(); ++chain) {
    std::vector<double>& values = trace.values.emplace_back();
    runs.stacked().replay(chain, [&](const Draw& draw) {
      const bool is_point = values.size() < plots.iterations.size() &&
                            draw.iteration >= plots.iterations[values.size()];
      if (is_point) values.push_back(draw.rows.freedom);
    });
  }
}

void widen_covariances(RunSummary& summary) {
  const std::optional<CredibleInterval>& freedom = summary.of_rows.freedom;
  if (!freedom) return;
  const double factor = freedom->mean > 2.0 ? freedom->mean / (freedom->mean - 2.0)
                                            : std::numeric_limits<double>::quiet_NaN();
  const auto widen = [&](std::optional<Estimates>& estimates) {
    if (!estimates) return;
    Matrix& matrix = estimates->covariance_mean;
    for (int i = 0; i < matrix.rows() * matrix.columns(); ++i) matrix.data()[i] *= factor;
  };
  widen(summary.estimates);
  if (!summary.comparison) return;
  for (GroupSummary& group : summary.comparison->groups) widen(group.estimates);
}

RowSummary summarize_rows(const RunSet& runs, double level, bool estimates) {
  const Sample& all = runs.plan().sample;
  RowSummary found;
  const RowDesign& design = found.design = all.design;
  found.effective_rows = worth_of_rows(runs.sample());
  found.level = level;
  if (!design.is_modelled() || runs.draw_count() == 0) return found;
  const auto networks_of = [&](std::optional<int> group) {
    return summarize_row_networks(runs.stacked(), design, group_weights(all, group), level);
  };
  found.networks = networks_of(runs.group());
  for (int g = 0; g < std::ssize(all.groups) && runs.pools_groups(); ++g) {
    found.of_groups.push_back(networks_of(g));
  }
  if (design.lags > 0) found.deviations = RowTable(all).priors.deviations;
  if (design.student) {
    found.freedom = summarize_freedom(runs.stacked(), level);
    found.weights = tally_of_replay<WeightTally>(runs, kDrawsOfWeights);
  }
  if (design.has_subjects() && estimates) {
    found.subjects = tally_of_replay<SubjectTally>(runs, kDrawsOfSubjects);
  }
  return found;
}

}  // namespace cerise
