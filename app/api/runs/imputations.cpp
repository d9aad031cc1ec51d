#include "app/api/runs/imputations.hpp"

#include <algorithm>
#include <utility>

#include "cerise/error.hpp"
#include "io/write/numbers.hpp"
#include "sampler/analysis/averaging.hpp"
#include "sampler/augment/imputer.hpp"

namespace cerise {
namespace {

// Enough to average out the edges that single graphs have by chance. The tables need not be
// independent, so each goes on from the last.
constexpr std::uint64_t kTablesOfFitCheck = 16;
constexpr int kStepsToFirstFitTable = 20;
constexpr int kStepsBetweenFitTables = 3;

void for_spaced_draws(const RunSet& runs, int chains, std::uint64_t picks,
                      const DrawVisitor& visit) {
  std::uint64_t index = 0;
  for (int chain = 0; chain < chains; ++chain) {
    runs.replay(chain, [&](const Draw& draw) {
      if (even_share(index++, picks, runs.draw_count() * chains) > 0) visit(draw);
    });
  }
}

}  // namespace

TableSource imputed_source(const RunSet& runs, const Options& options) {
  const Sample& sample = runs.plan().sample;
  if (!sample.kept) throw InputError("--what imputed needs a run with --missing impute");
  const auto count = options.get<std::uint64_t>("imputations");
  if (const std::uint64_t draws = runs.draw_count() * runs.chain_count(); count > draws) {
    throw InputError("--imputations: each table needs a draw of its own, and there are only " +
                     grouped_text(draws) + "; ask for fewer, or run longer");
  }
  if (!sample.has_gaps()) {
    options.log().warning("no value is missing, so all tables are the same");
  } else if (!summarize_chains(runs, sample.variables, {.top = 0}).verdict.converged) {
    options.log().warning("the chains have not converged; see cerise summarize");
  }
  return [&runs, &sample, count](const std::function<void(const Matrix&)>& take) {
    Imputer imputer(sample, runs.plan().chain.seed);
    for_spaced_draws(runs, runs.chain_count(), count, [&](const Draw& draw) {
      if (sample.has_gaps()) imputer.follow(draw, imputer.steps_to_forget());
      take(imputer.table());
    });
  };
}

Model model_to_check_fit(const RunSet& runs) {
  const RunPlan& plan = runs.plan();
  Model model(plan.sample, plan.wishart);
  if (!plan.sample.is_augmented() || runs.draw_count() == 0) return model;
  const std::uint64_t tables = std::min(kTablesOfFitCheck, runs.draw_count());
  Imputer imputer(plan.sample, plan.chain.seed);
  Matrix mean(runs.size(), runs.size());
  int steps = kStepsToFirstFitTable;
  for_spaced_draws(runs, 1, tables, [&](const Draw& draw) {
    imputer.follow(draw, std::exchange(steps, kStepsBetweenFitTables));
    const Matrix scatter = imputer.scatter();
    for (int u = 0; u < runs.size(); ++u) {
      for (int v = 0; v < runs.size(); ++v)
        mean(u, v) += scatter(u, v) / static_cast<double>(tables);
    }
  });
  model.replace_scatter(std::move(mean));
  return model;
}

}  // namespace cerise
