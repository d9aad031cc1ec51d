// The density of new rows, and the values of their empty cells.
#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "app/api/operations/new_rows.hpp"
#include "app/api/room.hpp"
#include "app/api/runs/run_set.hpp"
#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/prior_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "core/data/sample.hpp"
#include "core/model/any_graph.hpp"
#include "core/model/predictor.hpp"
#include "io/text/numbers.hpp"
#include "io/write/models/prediction_output.hpp"
#include "sampler/analysis/estimates/averaging.hpp"

namespace cerise {
namespace {

// Returns the number of models: draws that hold K, or else distinct graphs.
std::size_t add_evenly_spaced_draws(const ChainSet& chains, std::uint64_t most,
                                    const std::vector<std::string>& variables,
                                    Predictor& predictor) {
  const std::uint64_t total = chains.draw_count() * chains.chain_count();
  std::map<ColoredGraph, int> counts;
  std::uint64_t index = 0;
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    chains.replay(chain, [&](const Draw& draw) {
      if (even_share(index++, std::min(most, total), total) == 0) return;
      const ColoredGraph& graph = draw.model.graph;
      if (!draw.values.empty()) return predictor.add(graph, split_values(graph, draw.values));
      ++counts[graph];
    });
  }
  for (const auto& [graph, count] : counts) predictor.add(CerGraph(graph, variables), count);
  return counts.empty() ? std::min(most, total) : counts.size();
}

// There is a predictor for each part of the sample.
Result predict_rows(const Options& options, std::span<const Predictor> predictors,
                    const Sample& sample, PredictionSource source, Keep keep) {
  PredictionSink sink(options, sample.variables, source, keep);
  read_new_rows(options, sample, {}, [&](const NewCells& row) {
    const Predictor& predictor = predictors[row.part];
    const bool whole = std::ranges::none_of(row.values, [](double x) { return std::isnan(x); });
    try {
      sink.output().add(row.line, row.values, predictor.completed(row.values, row.covariates),
                        whole ? predictor.log_density(row.values, row.covariates)
                              : std::numeric_limits<double>::quiet_NaN());
    } catch (const NumericalError& error) {
      throw InputError(row.place + error.what() + "; check that it is in the units of the data");
    }
  });
  std::uint64_t approximated = 0;
  for (const Predictor& predictor : predictors) approximated += predictor.approximated_rows();
  if (approximated > 0) {
    options.log().warning("the draws of K disagree widely at " + counted(approximated, "row") +
                          ", whose density is therefore approximated one variable at a time");
  }
  return std::move(sink).finish();
}

void require_new_rows(const Options& options) {
  if (!options.given("newdata")) throw InputError("name the rows to predict with --newdata FILE");
}

Result predict_from_runs(const std::vector<Run>& runs, const Options& options, Keep keep) {
  // They would be silently passed over.
  for (const char* name :
       {"data",          "covariance",  "graph",   "generators",    "delta",      "scale",
        "center",        "standardize", "columns", "exclude",       "adjust-for", "by",
        "normal-scores", "ordinal",     "tails",   "lags",          "subject",    "time",
        "day",           "weights",     "cluster", "effective-rows"}) {
    if (!options.given(name) && !options.data()) continue;
    throw InputError("a run brings its own data and model, so leave out --" + std::string(name));
  }
  const RunSet chains(stored_runs(runs, options.log()), load_selection(options));
  chains.require_draws();
  const Sample& sample = chains.sample();
  if (sample.design.lags == 0) require_new_rows(options);
  if (sample.has_ordinal()) {
    throw InputError(
        "a run with --ordinal models only the ranks of its own rows, so new rows have no density; "
        "add them to the table with --missing impute and use `cerise export --what imputed`, or "
        "run with --normal-scores in place of --ordinal");
  }
  for (const std::string& note : chains.notes()) options.log().warning(note);
  require_room("the prediction", sample.size(),
               matrices_of_model(chains.plan().wishart) + footprint::kProbabilities.matrices);
  const bool converged = chains.have_converged();
  if (!converged) {
    options.log().warning(
        "the chains have not converged, so the average over graphs is rough; cerise "
        "summarize says why");
  }
  if (sample.design.is_modelled()) return predict_modelled_rows(options, chains, converged, keep);
  std::vector<Predictor> predictors;
  predictors.reserve(sample.parts().size());
  std::size_t models = 0;
  for (int part = 0; part < std::ssize(sample.parts()); ++part) {
    models = add_evenly_spaced_draws(
        chains.pools_groups() ? chains.of_group(part) : chains,
        options.get<std::uint64_t>("models"), sample.variables,
        predictors.emplace_back(sample.parts()[part], chains.plan().wishart));
  }
  return predict_rows(options, predictors, sample, {models, converged}, keep);
}

}  // namespace

SettingGroups predict_settings() {
  using enum SettingType;
  const SettingGroup group{
      "Prediction",
      {{"newdata", table,
        "the new rows, in the data's units; columns are matched by name. Without them, a run with "
        "--lags forecasts the next row"},
       {.name = "models",
        .type = count,
        .help = "average over at most this many evenly spaced draws of a run, or draws of K on a "
                "graph that is not CER",
        .default_text = "2000",
        .least = 1,
        .most = 1e6},
       level_setting(),
       {"out", path, "write the completed rows and their log densities to this CSV file"},
       {"overwrite", flag, "replace that file if it exists"}}};
  return {group, selection_group(), graph_group("graph", "in place of a run, one graph"),
          data_group(), wishart_group()};
}

Result predict(const std::vector<Run>& runs, const Settings& settings, const Callbacks& callbacks,
               Keep keep) {
  const Options options(settings, "predict", callbacks);
  if (!runs.empty()) return predict_from_runs(runs, options, keep);
  require_new_rows(options);
  if (graph_sources(options, "graph").empty()) {
    throw InputError("give a model: either a run's folder, or --data FILE --graph GRAPH");
  }
  if (options.given("group")) throw InputError("--group needs a run with --by");
  const LoadedData data = load_data(options);
  const ColoredGraph graph = read_graph(graph_source(options, "graph"), variables_of(data));
  require_room("the prediction", graph, footprint::kPrediction);
  const Wishart prior = load_wishart(options, data);
  Predictor predictor(data.sample, prior);
  if (recognize(graph).cer) {
    predictor.add(CerGraph(graph, data.sample.variables), 1.0);
  } else {
    const auto draws = static_cast<int>(options.get<std::uint64_t>("models"));
    require_room("the prediction", graph, footprint_of_fit(graph, draws));
    const SampledLaw sampled =
        sample_precision(graph, Model(data.sample, prior).posterior(), draws, 0);
    DrawEngine unused;
    for (int i = 0; i < draws; ++i) predictor.add(graph, sampled.law.draw(unused));
    options.log().note("The graph is not CER, so these are means over " + counted(draws, "draw") +
                       " of K.");
  }
  return predict_rows(options, std::span(&predictor, 1), data.sample, {}, keep);
}

}  // namespace cerise
