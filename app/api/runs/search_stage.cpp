#include "app/api/runs/search_stage.hpp"

#include <cmath>
#include <utility>

#include "app/api/room.hpp"
#include "core/algebra/auto_scale.hpp"
#include "core/stop/stop_point.hpp"
#include "io/text/escape.hpp"
#include "io/write/results/search_output.hpp"
#include "sampler/discovery/finder.hpp"

namespace cerise {
namespace {

constexpr double kMatricesOfSearch = 12.0;
constexpr Seconds kBetweenSearchNotes(10.0);

// Whether so much time has passed since it last said so.
class Every {
 public:
  explicit Every(Seconds interval) : interval_(interval) {}
  bool due() {
    const RunClock::time_point now = RunClock::now();
    if (now - last_ < interval_) return false;
    last_ = now;
    return true;
  }

 private:
  Seconds interval_;
  RunClock::time_point last_ = RunClock::now();
};

// Partial correlations have no units, so a search for their ties must not see any.
Sample standardized_for_search(const Sample& sample) {
  Sample scaled = sample;
  const auto spread = [&](int v) {
    return std::sqrt(sample.scatter(v, v) / sample.degrees_of_freedom());
  };
  for (int u = 0; u < sample.size(); ++u) {
    for (int v = 0; v < sample.size(); ++v) scaled.scatter(u, v) /= spread(u) * spread(v);
  }
  scaled.effective_rows = sample.degrees_of_freedom();
  scaled.groups.clear();
  scaled.kept.reset();
  return scaled;
}

void adopt_search(PlanFile& file, SymmetrySearch search) {
  RunPlan& plan = file.plan;
  if (search.found() && plan.pending_search) {
    plan.target.symmetry = search.best.generators;
    plan.chain.warmup = plan.pending_search->warmup;
    plan.chain.thin = plan.pending_search->thin;
    file.length = plan.pending_search->length;
  }
  plan.symmetry_search = std::move(search);
  plan.pending_search.reset();
}

}  // namespace

RunEnd continue_search(RunStore& store, std::optional<RunLength> length, const Execution& execution,
                       RunClock::time_point started, const Log& log) {
  PlanFile file = *store.file();
  const RunPlan& plan = file.plan;
  if (!file.plan.pending_search) return RunEnd::finished;
  PendingSearch& pending = *file.plan.pending_search;
  if (length) file.length = pending.length = *length;
  require_room("the search for symmetry", plan.sample.size(), kMatricesOfSearch);
  std::optional<Sample> scaled;
  Wishart prior = plan.wishart;
  if (plan.target.ties_partial_correlations) {
    scaled = standardized_for_search(plan.sample);
    prior.scale = auto_scale(*scaled, prior.delta);
  }
  SymmetryFinder finder(scaled ? *scaled : plan.sample, prior, plan.target.knowledge.groups,
                        pending.progress);
  const int first_step = finder.steps_done();
  Every note(kBetweenSearchNotes), checkpoint{Seconds(execution.checkpoint_every)};
  // However short the time limit, a call tries to finish one step.
  const auto is_late = [&] {
    return finder.steps_done() > first_step && execution.time_limit &&
           RunClock::now() - started > Seconds(*execution.time_limit);
  };
  const auto position = [&] {
    return "step " + std::to_string(finder.steps_done() + 1) + " of " +
           std::to_string(finder.steps());
  };
  log.note(first_step == 0 ? "Searching for a symmetry"
                           : "Resuming the search for a symmetry at " + position());
  const RunEnd end = unless_stopped(execution, started, [&] {
    while (!finder.finished() && !is_late()) {
      if (note.due()) log.note("The search is at " + position());
      finder.step(stop_point);
      pending.progress = finder.save();
      if (checkpoint.due()) store.replace_plan(file);
    }
  });
  if (end != RunEnd::finished || !finder.finished()) {
    store.replace_plan(file);
    return end == RunEnd::finished ? RunEnd::time_limit : end;
  }
  SymmetrySearch search = finder.result();
  log.note(terminal_text(search_headline(search, plan.sample.variables)));
  adopt_search(file, std::move(search));
  store.replace_plan(std::move(file));
  return RunEnd::finished;
}

}  // namespace cerise
