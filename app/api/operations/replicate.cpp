// New tables from the posterior predictive law of a run.
#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <boost/random/chi_squared_distribution.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <cmath>
#include <map>
#include <numbers>

#include "app/api/room.hpp"
#include "app/api/runs/run_set.hpp"
#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "core/data/adjustment.hpp"
#include "core/data/normal_scores.hpp"
#include "core/data/sample.hpp"
#include "core/model/gaussian.hpp"
#include "io/read/formats/limits.hpp"
#include "sampler/analysis/estimates/averaging.hpp"

namespace cerise {
namespace {

// The observed values of each ordinal variable, in order; none for the others.
Columns sorted_ordinal_values(const Sample& sample) {
  Columns sorted(sample.size());
  if (!sample.kept) return sorted;
  for (const int v : sample.kept->ordinal) {
    sorted[v] = sample.kept->variables[v];
    std::erase_if(sorted[v], [](double x) { return std::isnan(x); });
    std::ranges::sort(sorted[v]);
  }
  return sorted;
}

// The value at the quantile of a latent one, whose scale is 1. Normal rows have no freedom.
double value_of_latent(const std::vector<double>& sorted, double latent, double freedom) {
  const double share = freedom == 0.0 ? 0.5 * std::erfc(-latent / std::numbers::sqrt2)
                                      : cdf(boost::math::students_t(freedom), latent);
  const double rank = share * static_cast<double>(sorted.size());
  return sorted[std::min(static_cast<std::size_t>(rank), sorted.size() - 1)];
}

// Given K, the means have the variance of a row over the number of rows. Covariates stay at their
// own means, where they add nothing.
Matrix replicated_table(const SparseGaussian& law, const Sample& sample, const Columns& ordinal,
                        double freedom, int rows, DrawEngine& engine) {
  const std::vector<double> error = law.draw_row(engine);
  const double weight = sample.centered ? 1 / std::sqrt(static_cast<double>(sample.rows)) : 0.0;
  Matrix table(rows, sample.size());
  for (int i = 0; i < rows; ++i) {
    const std::vector<double> row = law.draw_row(engine);
    const double spread =
        freedom == 0.0
            ? 1.0
            : std::sqrt(freedom / boost::random::chi_squared_distribution<>(freedom)(engine));
    for (int v = 0; v < sample.size(); ++v) {
      const double deviation = spread * row[v] + weight * error[v];
      const double x = sample.mean[v] + sample.spread[v] * deviation;
      table(i, v) = !ordinal[v].empty()            ? value_of_latent(ordinal[v], deviation, freedom)
                    : sample.normal_scores.empty() ? x
                                                   : value_of_score(sample.normal_scores[v], x);
    }
  }
  return table;
}

}  // namespace

SettingGroups replicate_settings() {
  using enum SettingType;
  return {{"New tables",
           {{.name = "tables",
             .type = count,
             .help = "the number of tables",
             .default_text = "1",
             .least = 1,
             .most = 1e8},
            {.name = "rows",
             .type = count,
             .help = "of each table (default: as many as the data have)",
             .least = 1,
             .most = 1e9},
            {"seed", count, "the seed of the draws (default: drawn)"}}},
          selection_group()};
}

Value replicate(const std::vector<Run>& runs, const Settings& settings,
                const Callbacks& callbacks) {
  const Options options(settings, "replicate", callbacks);
  const RunSet chains(stored_runs(runs, options.log()), load_selection(options));
  chains.require_draws();
  for (const std::string& note : chains.notes()) options.log().warning(note);
  if (chains.pools_groups()) {
    throw InputError("each group of a run with --by has a law of its own; choose one with --group");
  }
  const Sample& sample = chains.sample();
  if (sample.design.lags > 0 || sample.design.has_subjects()) {
    throw InputError(
        "new tables are independent rows, which a run with --lags or --subject does not describe; "
        "predict the rows of its series instead");
  }
  const auto count = options.get<std::uint64_t>("tables");
  const auto rows = static_cast<double>(options.find<std::uint64_t>("rows").value_or(sample.rows));
  // A table holds its names too, and a caller makes a copy.
  require_memory(static_cast<double>(count) * sample.size() * (16 * rows + 64), "the new tables",
                 "ask for fewer --tables or --rows");
  const Model model = model_with_room(sample, chains.plan().wishart);

  DrawEngine engine = precision_stream(given_or_fresh_seed(options));
  boost::random::uniform_int_distribution<std::uint64_t> pick(
      0, chains.draw_count() * chains.chain_count() - 1);
  std::multimap<std::uint64_t, std::size_t> tables_of_draw;
  for (std::size_t table = 0; table < count; ++table) tables_of_draw.emplace(pick(engine), table);

  const Columns ordinal = sorted_ordinal_values(sample);
  Value::List tables(count);
  auto next = tables_of_draw.begin();
  std::uint64_t index = 0;
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    chains.replay(chain, [&](const Draw& draw) {
      for (; next != tables_of_draw.end() && next->first == index; ++next) {
        const SparseGaussian law(draw.model.graph, precision_of(draw, model, engine));
        tables[next->second] = Value(replicated_table(law, sample, ordinal, draw.rows.freedom,
                                                      static_cast<int>(rows), engine),
                                     sample.variables);
      }
      ++index;
    });
  }
  return Value(std::move(tables));
}

}  // namespace cerise
