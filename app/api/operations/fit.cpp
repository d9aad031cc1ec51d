// The estimates of one model, and exact draws from its posterior.
#include <optional>

#include "app/api/result_contents.hpp"
#include "app/api/room.hpp"
#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/prior_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "io/write/models/fit_output.hpp"
#include "io/write/output_file.hpp"
#include "io/write/value_stream.hpp"

namespace cerise {
namespace {

struct FitOfGraph {
  Sample sample;
  CerGraph graph;
  PrecisionLaw posterior;
  FittedModel fit;
};

// Without the intervals, which take the draws.
FitOfGraph fit_of_graph(const Options& options, const GraphSource& source) {
  LoadedData data = load_data(options);
  const Model model = model_with_room(data.sample, load_wishart(options, data));
  CerGraph graph(read_graph(source, variables_of(data)), data.sample.variables);
  require_room("the fit", graph.graph(),
               footprint_of_fit(graph.graph(), options.get<std::uint64_t>("draws")));
  const PrecisionLaw posterior = graph.precision_law(model.posterior());

  FittedModel fit{.log_marginal_likelihood = graph.log_marginal_likelihood(model),
                  .precision_mean = posterior.mean(),
                  .likelihood = maximize_likelihood(graph, data.sample),
                  .partial_correlations = {},
                  .level = options.get<double>("level"),
                  .draws = static_cast<int>(options.get<std::uint64_t>("draws")),
                  .seed = given_or_fresh_seed(options)};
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
                            .help = "the number of independent draws of K",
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
    write_fit_draws(file->stream(), found.graph.graph(), found.posterior, model);
    file->commit();
  }
  if (options.text("out") == "-") {
    options.log().note("Drew with seed " + std::to_string(model.seed) + ".");
    return plain_result({{"seed", model.seed}});
  }
  model.partial_correlations = partial_correlation_intervals(found.graph.graph(), found.posterior,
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
  write_fit_draws(stream, found.graph.graph(), found.posterior, found.fit);
  return stream.take().at(0);
}

}  // namespace cerise
