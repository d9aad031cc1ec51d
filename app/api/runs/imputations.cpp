#include "app/api/runs/imputations.hpp"

#include <algorithm>
#include <deque>
#include <span>
#include <utility>

#include "cerise/error.hpp"
#include "io/text/numbers.hpp"
#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/augment/cells/imputer.hpp"
#include "sampler/target/stacked_draws.hpp"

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

// Each group has a random stream of its own.
std::uint64_t imputer_seed(const RunSet& runs, int group) { return runs.plan().chain.seed + group; }

struct RowPlace {
  std::uint64_t number;
  std::size_t part;
  int row;
};

std::vector<RowPlace> rows_as_read(const Sample& sample) {
  if (!sample.kept) throw InputError("--what imputed needs a run with --missing impute");
  std::vector<RowPlace> places;
  places.reserve(sample.rows);
  for (std::size_t part = 0; part < sample.parts().size(); ++part) {
    int row = 0;
    for (const std::uint64_t number : sample.parts()[part].kept->numbers)
      places.push_back({number, part, row++});
  }
  std::ranges::sort(places, {}, &RowPlace::number);
  return places;
}

void impute_tables(const RunSet& runs, std::uint64_t count,
                   const std::function<void(const Matrix&)>& take) {
  const std::span<const Sample> parts = runs.sample().parts();
  const std::vector<RowPlace> places = rows_as_read(runs.sample());
  const int first = runs.group().value_or(0);
  std::deque<Imputer> imputers;
  for (int i = 0; i < std::ssize(parts); ++i)
    imputers.emplace_back(parts[i], imputer_seed(runs, first + i));
  for_spaced_draws(runs.stacked(), runs.chain_count(), count, [&](const Draw& draw) {
    std::vector<Matrix> tables;
    tables.reserve(parts.size());
    for (int i = 0; i < std::ssize(parts); ++i) {
      if (parts[i].has_gaps()) {
        const Sample& all = runs.plan().sample;
        imputers[i].follow(
            all.groups.empty() ? draw : merged_groups(draw, group_weights(all, first + i)),
            imputers[i].steps_to_forget());
      }
      tables.push_back(imputers[i].table());
    }
    Matrix table(static_cast<int>(places.size()), runs.size());
    for (int i = 0; i < table.rows(); ++i) {
      for (int v = 0; v < table.columns(); ++v)
        table(i, v) = tables[places[i].part](places[i].row, v);
    }
    take(table);
  });
}

}  // namespace

Sample rows_to_impute(const RunSet& runs) {
  Sample sample = runs.sample();
  const std::vector<RowPlace> places = rows_as_read(sample);
  if (sample.groups.empty()) return sample;
  Covariate& by = sample.adjustment.covariates.emplace_back(Covariate{sample.by, {}});
  for (const Sample& group : sample.groups) by.levels.push_back(group.group_name);
  KeptRows all{Columns(sample.size()), Columns(sample.adjustment.covariates.size()), {}, {}};
  for (const auto& [number, part, row] : places) {
    const KeptRows& own = *sample.groups[part].kept;
    for (int v = 0; v < sample.size(); ++v) all.variables[v].push_back(own.variables[v][row]);
    for (std::size_t c = 0; c < own.covariates.size(); ++c)
      all.covariates[c].push_back(own.covariates[c][row]);
    all.covariates.back().push_back(static_cast<double>(part));
    all.numbers.push_back(number);
  }
  sample.kept = std::make_shared<const KeptRows>(std::move(all));
  return sample;
}

TableSource imputed_source(const RunSet& runs, const Options& options) {
  const Sample& sample = runs.sample();
  if (!sample.kept) throw InputError("--what imputed needs a run with --missing impute");
  const auto count = options.get<std::uint64_t>("imputations");
  if (const std::uint64_t draws = runs.draw_count() * runs.chain_count(); count > draws) {
    throw InputError("--imputations: each table needs a draw of its own, and there are only " +
                     grouped_text(draws) + "; ask for fewer, or run longer");
  }
  if (!sample.has_gaps()) {
    options.log().warning("no value is missing, so all tables are the same");
  } else if (!runs.have_converged()) {
    options.log().warning("the chains have not converged; see cerise summarize");
  }
  return [&runs, count](const auto& take) { impute_tables(runs, count, take); };
}

Model model_to_check_fit(const RunSet& runs) {
  const Sample& sample = runs.sample();
  Model model(sample, runs.plan().wishart);
  if (!sample.is_augmented() || runs.pools_groups() || runs.draw_count() == 0) return model;
  const std::uint64_t tables = std::min(kTablesOfFitCheck, runs.draw_count());
  Imputer imputer(sample, imputer_seed(runs, runs.group().value_or(0)));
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
