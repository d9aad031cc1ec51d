// cerise fit: the estimates of one model, and exact draws from its posterior.
#include <optional>

#include "app/cli/command.hpp"
#include "app/cli/input_options.hpp"
#include "app/cli/log.hpp"
#include "app/cli/model_arguments.hpp"
#include "app/cli/result_options.hpp"
#include "cerise/error.hpp"
#include "io/write/models/fit_output.hpp"
#include "io/write/output_file.hpp"

namespace cerise {
namespace {

OptionGroups fit_options() {
  po::options_description group = draw_options("Draws", "write the draws of K to this CSV file");
  group.add_options()("draws", count_value(1, 10'000'000)->default_value(4000),
                      "the number of independent draws of K");
  add_level_option(group);
  return {graph_options("graph", "the colored graph"), data_options(), model_options(), group};
}

void execute_fit(const Arguments& arguments, std::ostream& out) {
  const GraphSource source = graph_source(arguments.values, "graph");
  const auto path = arguments.find<std::string>("out");
  if (path == "-" && arguments.json()) throw InputError("with --json, --out needs a file");
  std::optional<OutputFile> file;
  if (path) file.emplace(*path, arguments.get<bool>("overwrite"));
  const LoadedData data = load_data(arguments.values);
  const Model model(data.sample, load_wishart(arguments.values, data));
  const CerGraph graph(read_graph(source, variables_of(data)), data.sample.variables);
  const PrecisionLaw posterior = graph.precision_law(model.posterior());

  FittedModel fit{.log_marginal_likelihood = graph.log_marginal_likelihood(model),
                  .precision_mean = posterior.mean(),
                  .likelihood = maximize_likelihood(graph, data.sample),
                  .partial_correlations = {},
                  .level = arguments.get<double>("level"),
                  .draws = static_cast<int>(arguments.get<std::uint64_t>("draws")),
                  .seed = given_or_fresh_seed(arguments)};
  if (!fit.likelihood.maximum) {
    log_warning("there is no maximum likelihood estimate: " + fit.likelihood.reason +
                "; the posterior estimates are not affected");
  }
  if (file) {
    write_fit_draws(file->stream(), graph.graph(), posterior, fit);
    file->commit();
    if (path == "-") return log_note("Drew with seed " + std::to_string(fit.seed) + ".");
  }
  fit.partial_correlations =
      partial_correlation_intervals(graph.graph(), posterior, fit.draws, fit.level, fit.seed);
  (arguments.json() ? write_fit_json : write_fit_text)(out, graph, data.sample, fit);
}

Command fit_command() {
  return {.name = "fit",
          .summary = "estimate the precision matrix of one model",
          .usage = "--data FILE --graph GRAPH [options]",
          .description =
              "For a CER graph, gives the posterior mean of the precision matrix K and its maximum "
              "likelihood estimate, both in closed form, with the log likelihood, AIC and BIC. "
              "Partial correlations and their credible intervals come from exact independent "
              "draws of K, which --out saves.",
          .examples = {{"Estimates on a graph", "cerise fit --data data.csv --graph graph.csv"},
                       {"Draws under a symmetry, for R's posterior package",
                        "cerise fit --data configs/frets.csv --generators '(1,3)(2,4)' --seed 1 "
                        "--out draws.csv"}},
          .positionals = {},
          .options = fit_options,
          .execute = execute_fit};
}

const CommandRegistration kFitCommand(fit_command);

}  // namespace
}  // namespace cerise
