// The marginal likelihood and prior of given graphs, and their Bayes factors.
#include <algorithm>
#include <cmath>
#include <limits>

#include "app/api/result_contents.hpp"
#include "app/api/room.hpp"
#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/prior_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "core/data/sample.hpp"
#include "core/model/any_graph.hpp"
#include "core/model/cer_graph.hpp"
#include "io/read/formats/record_source.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/write/tables.hpp"
#include "io/write/words.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "sampler/general/general_kernel.hpp"

namespace cerise {
namespace {

struct ComparedModel {
  std::string name;
  ScoredGraph model;
  double standard_error = 0.0;    // of the log marginal likelihood; 0 when that is exact
  double log_bayes_factor = 0.0;  // against the first
  double factor_error = 0.0;      // the standard error of that
  double probability = 0.0;       // among those given
};

ComparedModel score_source(const GraphSource& source, const VariableIndex& variables,
                           const Target& target, const std::string& name, const Options& options,
                           std::uint64_t seed) {
  const Log& log = options.log();
  const ColoredGraph graph = read_graph(source, variables);
  require_room("the score", graph, footprint::kScore);
  try {
    if (!target.settings().traits().decomposable) {
      const double log_prior = general_log_prior(target, graph);
      if (recognize(graph).cer) {
        const CerGraph cer(graph, variables.names());
        return {name, {graph, cer.log_marginal_likelihood(target.model()), log_prior}};
      }
      const auto [value, error] = estimate_log_marginal_likelihood(graph, target.model(), seed,
                                                                   options.get<double>("effort"));
      return {name, {graph, value, log_prior}, error};
    }
    if (const Recognition found = recognize(graph, variables.names()); !found.cer) {
      const auto [value, error] = estimate_log_marginal_likelihood(graph, target.model(), seed,
                                                                   options.get<double>("effort"));
      log.warning(terminal_text(name) + " is not CER (" + terminal_text(found.reason) +
                  "): its marginal likelihood is an estimate, and it has no prior weight");
      return {name, {graph, value, -std::numeric_limits<double>::infinity()}, error};
    }
    const CerGraph cer(graph, variables.names());
    if (cer.symmetric() || !target.constraints().allows_ties()) {
      return {name, score_graph(target, graph)};
    }
    log.warning(terminal_text(name) +
                " is CER but not symmetric: it has a marginal likelihood, but no prior weight");
    return {name,
            {graph, cer.log_marginal_likelihood(target.model()),
             -std::numeric_limits<double>::infinity()}};
  } catch (const InputError& error) {
    throw InputError(terminal_text(name) + ": " + error.what());
  }
}

// A prior that leaves a graph out would give it probability 0 whatever the data. Then all graphs
// get the same prior weight.
bool prior_holds_all(const std::vector<ComparedModel>& models) {
  return std::ranges::all_of(models,
                             [](const auto& one) { return std::isfinite(one.model.log_prior); });
}

void compare_models(std::vector<ComparedModel>& models) {
  const auto log_weight = [own_prior = prior_holds_all(models)](const ComparedModel& one) {
    return own_prior ? one.model.log_posterior() : one.model.log_marginal_likelihood;
  };
  double best = -std::numeric_limits<double>::infinity();
  for (const ComparedModel& one : models) best = std::max(best, log_weight(one));
  double total = 0.0;
  for (const ComparedModel& one : models) total += std::exp(log_weight(one) - best);
  for (ComparedModel& one : models) {
    one.log_bayes_factor =
        one.model.log_marginal_likelihood - models.front().model.log_marginal_likelihood;
    if (&one != &models.front())
      one.factor_error = std::hypot(one.standard_error, models.front().standard_error);
    one.probability = std::exp(log_weight(one) - best) / total;
  }
}

void write_scores_json(std::ostream& out, const std::vector<ComparedModel>& models,
                       const Sample& sample) {
  JsonWriter json(out);
  json.begin_object().member("n", sample.rows).member("variables", sample.variables);
  const auto write_score = [&](const ComparedModel& one) {
    json.model_members(one.model).member("log_posterior", one.model.log_posterior());
    json.member("exact", one.standard_error == 0.0).member("standard_error", one.standard_error);
  };
  if (models.size() == 1) {
    write_score(models.front());
    json.end_object();
    return;
  }
  json.member("equal_prior_weights", !prior_holds_all(models));
  json.key("models").begin_array();
  for (const ComparedModel& one : models) {
    json.begin_object().member("name", one.name);
    write_score(one);
    json.member("log_bayes_factor", one.log_bayes_factor)
        .member("log_bayes_factor_standard_error", one.factor_error)
        .member("probability", one.probability)
        .end_object();
  }
  json.end_array().end_object();
}

std::string log_score_text(double value, double error = 0.0) {
  if (error > 0.0) return fixed_text(value, 3) + " +- " + fixed_text(error, 3);
  return std::isfinite(value) ? fixed_text(value, 4) : "none";
}

constexpr const char* kEstimateNote =
    "A figure with +- is a Monte Carlo estimate, with its standard error; --effort 4 halves "
    "that.\n";

void write_one_score(std::ostream& out, const ComparedModel& one, const Sample& sample) {
  const ScoredGraph& model = one.model;
  out << graph_counts_in_words(model.graph) << '\n';
  write_graph_in_words(out, model.graph, sample.variables);
  out << '\n';
  write_text_table(out, {{"log marginal likelihood",
                          log_score_text(model.log_marginal_likelihood, one.standard_error)},
                         {"log prior, unnormalized", log_score_text(model.log_prior)},
                         {"log posterior, unnormalized", log_score_text(model.log_posterior())}});
  if (one.standard_error > 0.0) out << '\n' << kEstimateNote;
}

void write_score_table(std::ostream& out, const std::vector<ComparedModel>& models) {
  TextRows rows{
      {"graph", "log marginal", "log prior", "log Bayes factor", "Bayes factor", "probability"}};
  for (const ComparedModel& one : models) {
    // Beyond the range of a double, the factor is written as a power of ten.
    const std::string factor = std::abs(one.log_bayes_factor) < 700.0
                                   ? rounded_text(std::exp(one.log_bayes_factor))
                                   : "1e" + fixed_text(one.log_bayes_factor / std::log(10.0), 0);
    rows.push_back({one.name, log_score_text(one.model.log_marginal_likelihood, one.standard_error),
                    log_score_text(one.model.log_prior),
                    log_score_text(one.log_bayes_factor, one.factor_error), factor,
                    log_score_text(one.probability)});
  }
  write_text_table(out, rows);
  out << "\nBayes factors are against the first graph. "
      << (prior_holds_all(models)
              ? "Probabilities include the prior, and are\namong these graphs alone.\n"
              : "The prior has no weight for some of these\ngraphs, so the probabilities give all "
                "the same, and are among these graphs alone.\n");
  if (std::any_of(models.begin(), models.end(),
                  [](const auto& one) { return one.standard_error > 0.0; }))
    out << kEstimateNote;
}

std::string name_of_graph(const GraphSource& source, std::size_t index) {
  if (is_inline_json(source.path)) return "graph " + std::to_string(index + 1);
  return source.path.empty() ? source.generators : source.path;
}

std::vector<std::string> names_of_graphs(const std::vector<GraphSource>& sources,
                                         const Options& options) {
  std::vector<std::string> names = options.texts("name");
  if (!names.empty() && names.size() != sources.size()) {
    throw InputError("--name must be given once for each graph, or not at all");
  }
  for (std::size_t i = names.size(); i < sources.size(); ++i) {
    names.push_back(name_of_graph(sources[i], i));
  }
  return names;
}

struct ComparedModels {
  std::vector<ComparedModel> models;
  Sample sample;
};

}  // namespace

SettingGroups score_settings() {
  const SettingGroup estimates{
      "Graphs that are not CER",
      {{.name = "effort",
        .type = SettingType::number,
        .help = "how much to sample; four times as much halves the standard error",
        .default_text = "1",
        .least = 0.25,
        .most = 1000},
       {.name = "seed",
        .type = SettingType::count,
        .help = "the seed of the estimates",
        .default_text = "1"}}};
  SettingGroup graphs = graph_group("graph", "a graph to score; may repeat", true);
  graphs.settings.push_back({.name = "name",
                             .help = "what to call a graph in the result; once for each, in order",
                             .value_name = "TEXT",
                             .repeats = true});
  return {graphs, data_group(), wishart_group(), target_group(), estimates};
}

Result score(const Settings& settings, const Callbacks& callbacks) {
  const Options options(settings, "score", callbacks);
  const std::vector<GraphSource> sources = graph_sources(options, "graph");
  if (sources.empty()) throw InputError("there is nothing to score; add --graph GRAPH");
  const std::vector<std::string> names = names_of_graphs(sources, options);
  LoadedData data = load_data(options);
  const VariableIndex variables = variables_of(data);
  const Target target(model_with_room(data.sample, load_wishart(options, data)),
                      load_target_settings(options, variables));
  std::vector<ComparedModel> models;
  models.reserve(sources.size());
  for (const GraphSource& source : sources) {
    models.push_back(score_source(source, variables, target, names[models.size()], options,
                                  options.get<std::uint64_t>("seed") + models.size()));
  }
  compare_models(models);
  return make_result(
      ComparedModels{std::move(models), std::move(data.sample)},
      [](std::ostream& out, const ComparedModels& all) {
        if (all.models.size() > 1) return write_score_table(out, all.models);
        write_one_score(out, all.models.front(), all.sample);
      },
      [](std::ostream& out, const ComparedModels& all) {
        write_scores_json(out, all.models, all.sample);
      });
}

}  // namespace cerise
