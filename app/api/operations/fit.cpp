// The estimates of one model, and draws from its posterior.
#include <optional>

#include "app/api/result_contents.hpp"
#include "app/api/room.hpp"
#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/prior_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "core/data/sample.hpp"
#include "core/model/any_graph.hpp"
#include "io/text/numbers.hpp"
#include "io/text/value_stream.hpp"
#include "io/write/models/fit_output.hpp"
#include "io/write/output_file.hpp"

namespace cerise {
namespace {

// As the verdict on a run asks of the log posterior.
constexpr double kFewestEffectiveDraws = 400;

struct FitOfGraph {
  Sample sample;
  ColoredGraph graph;
  PrecisionLaw posterior;
  FittedModel fit;
};

PrecisionLaw fit_exactly(const CerGraph& graph, const Sample& sample, const Model& model,
                         FittedModel& fit) {
  PrecisionLaw posterior = graph.precision_law(model.posterior());
  fit.log_marginal_likelihood = graph.log_marginal_likelihood(model);
  fit.likelihood = maximize_likelihood(graph, sample);
  return posterior;
}

PrecisionLaw fit_by_sampling(const ColoredGraph& graph, const Sample& sample, const Model& model,
                             FittedModel& fit) {
  const SampledLaw sampled = sample_precision(graph, model.posterior(), fit.draws, fit.seed);
  fit.effective_draws = sampled.effective_draws;
  fit.likelihood = maximize_likelihood_by_newton(graph, sample);
  return sampled.law;
}

// Without the intervals, which take the draws.
FitOfGraph fit_of_graph(const Options& options, const GraphSource& source) {
  LoadedData data = load_data(options);
  const Model model = model_with_room(data.sample, load_wishart(options, data));
  ColoredGraph graph = read_graph(source, variables_of(data));
  require_room("the fit", graph, footprint_of_fit(graph, options.get<std::uint64_t>("draws")));
  FittedModel fit;
  fit.level = options.get<double>("level");
  fit.draws = static_cast<int>(options.get<std::uint64_t>("draws"));
  fit.seed = given_or_fresh_seed(options);
  const PrecisionLaw posterior = recognize(graph).cer
                                     ? fit_exactly(CerGraph(graph), data.sample, model, fit)
                                     : fit_by_sampling(graph, data.sample, model, fit);
  fit.precision_mean = posterior.mean();
  if (fit.effective_draws && *fit.effective_draws < kFewestEffectiveDraws) {
    options.log().warning("the draws are worth only " + fixed_text(*fit.effective_draws, 0) +
                          " independent ones, so the intervals are rough; raise --draws");
  }
  if (!fit.likelihood.maximum) {
    options.log().warning("there is no maximum likelihood estimate: " + fit.likelihood.reason +
                          "; the posterior estimates are not affected");
  }
  return {std::move(data.sample), std::move(graph), posterior, std::move(fit)};
}

}  // namespace

SettingGroups fit_settings() {
  SettingGroup group = draw_group("Draws", "write the draws of K to this CSV file");
  group.settings.push_back({.name = "draws",
                            .type = SettingType::count,
                            .help = "the number of draws of K",
                            .default_text = "4000",
                            .least = 1,
                            .most = 1e7});
  group.settings.push_back(level_setting());
  return {graph_group("graph", "the colored graph"), data_group(), wishart_group(), group};
}

Result fit(const Settings& settings, const Callbacks& callbacks) {
  const Options options(settings, "fit", callbacks);
  const GraphSource source = graph_source(options, "graph");
  std::optional<OutputFile> file;
  if (options.given("out")) file.emplace(options.text("out"), options.flag("overwrite"));
  FitOfGraph found = fit_of_graph(options, source);
  FittedModel& model = found.fit;
  if (file) {
    write_fit_draws(file->stream(), found.graph, found.posterior, model);
    file->commit();
  }
  if (options.text("out") == "-") {
    options.log().note("Drew with seed " + std::to_string(model.seed) + ".");
    return plain_result({{"seed", model.seed}});
  }
  model.partial_correlations = partial_correlation_intervals(found.graph, found.posterior,
                                                             model.draws, model.level, model.seed);
  return make_result(
      std::move(found),
      [](std::ostream& out, const FitOfGraph& x) { write_fit_text(out, x.graph, x.sample, x.fit); },
      [](std::ostream& out, const FitOfGraph& x) {
        write_fit_json(out, x.graph, x.sample, x.fit);
      });
}

Value fit_draws(const Settings& settings, const Callbacks& callbacks) {
  const Options options(settings, "fit", callbacks);
  if (options.given("out")) throw InputError("values go to no file; leave out --out");
  const FitOfGraph found = fit_of_graph(options, graph_source(options, "graph"));
  ValueStream stream;
  write_fit_draws(stream, found.graph, found.posterior, found.fit);
  return stream.take().at(0);
}

}  // namespace cerise
