#include "app/api/runs/imputations.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <utility>

#include "cerise/error.hpp"
#include "io/text/numbers.hpp"
#include "sampler/augment/cells/imputer.hpp"
#include "sampler/augment/row_replay.hpp"
#include "sampler/target/stacked_draws.hpp"

namespace cerise {
namespace {

// Enough to average out the edges that single graphs have by chance. The tables need not be
// independent, so each goes on from the last.
constexpr std::uint64_t kTablesOfFitCheck = 16;
constexpr int kStepsToFirstFitTable = 20;
constexpr int kStepsBetweenFitTables = 3;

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

// The completed rows of each group, under whichever model the run has of them.
class Completions {
 public:
  explicit Completions(const RunSet& runs) : all_(runs.plan().sample) {
    if (needs_row_table(all_)) {
      replay_.emplace(all_, runs.plan().chain.seed);
      return;
    }
    first_ = runs.group().value_or(0);
    for (const Sample& part : runs.sample().parts()) {
      imputers_.emplace_back(part, imputer_seed(runs, first_ + static_cast<int>(imputers_.size())));
    }
  }

  // The draw has all groups. Without a number of steps, the tables forget those before.
  void follow(const Draw& draw, std::optional<int> steps = {}) {
    if (replay_) {
      int most = 0;
      for (const Sample& part : all_.parts()) most = std::max(most, steps_to_forget(part));
      return replay_->follow(draw, steps.value_or(all_.has_gaps() ? most : 1));
    }
    for (int group = first_; group < first_ + std::ssize(imputers_); ++group) {
      const Sample& part = all_.parts()[group];
      if (!steps && !part.has_gaps()) continue;
      imputers_[group - first_].follow(
          all_.groups.empty() ? draw : merged_groups(draw, group_weights(all_, group)),
          steps ? *steps : steps_to_forget(part));
    }
  }

  Matrix table(int group) const {
    return replay_ ? replay_->filled(group) : imputers_[group - first_].table();
  }
  Matrix scatter(int group) {
    return replay_ ? replay_->scatter(group) : imputers_[group - first_].scatter();
  }

 private:
  const Sample& all_;
  std::optional<RowReplay> replay_;
  int first_ = 0;
  std::deque<Imputer> imputers_;
};

void impute_tables(const RunSet& runs, std::uint64_t count,
                   const std::function<void(const Matrix&)>& take) {
  const std::vector<RowPlace> places = rows_as_read(runs.sample());
  const int first = runs.group().value_or(0);
  Completions completions(runs);
  for_spaced_draws(runs.stacked(), runs.chain_count(), count, [&](const Draw& draw) {
    completions.follow(draw);
    std::vector<Matrix> tables(runs.sample().parts().size());
    for (int i = 0; i < std::ssize(tables); ++i) tables[i] = completions.table(first + i);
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
  std::vector<Covariate>& covariates = sample.adjustment.covariates;
  const std::size_t of_groups = covariates.size();
  if (!sample.groups.empty()) covariates.push_back({sample.by, {}});
  for (const Sample& group : sample.groups) covariates.back().levels.push_back(group.group_name);
  if (sample.design.has_subjects()) {
    covariates.push_back({sample.design.subject, sample.design.subject_names});
  }
  KeptRows all{Columns(sample.size()), Columns(sample.adjustment.covariates.size()), {}, {}};
  for (const auto& [number, part, row] : places) {
    const KeptRows& own = *sample.parts()[part].kept;
    for (int v = 0; v < sample.size(); ++v) all.variables[v].push_back(own.variables[v][row]);
    for (std::size_t c = 0; c < own.covariates.size(); ++c)
      all.covariates[c].push_back(own.covariates[c][row]);
    if (!sample.groups.empty()) all.covariates[of_groups].push_back(static_cast<double>(part));
    if (sample.design.has_subjects()) all.covariates.back().push_back(own.labels.subjects[row]);
    all.numbers.push_back(number);
  }
  sample.kept = std::make_shared<const KeptRows>(std::move(all));
  return sample;
}

TableSource imputed_source(const RunSet& runs, const Options& options) {
  const Sample& sample = runs.sample();
  if (!sample.kept || (sample.design.is_discounted() && !sample.is_augmented())) {
    throw InputError("--what imputed needs a run with --missing impute");
  }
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
  Completions completions(runs);
  Matrix mean(runs.size(), runs.size());
  int steps = kStepsToFirstFitTable;
  for_spaced_draws(runs.stacked(), 1, tables, [&](const Draw& draw) {
    completions.follow(draw, std::exchange(steps, kStepsBetweenFitTables));
    const Matrix scatter = completions.scatter(runs.group().value_or(0));
    for (int u = 0; u < runs.size(); ++u) {
      for (int v = 0; v < runs.size(); ++v)
        mean(u, v) += scatter(u, v) / static_cast<double>(tables);
    }
  });
  model.replace_scatter(mean);
  return model;
}

}  // namespace cerise
