#include "app/api/settings/prior_settings.hpp"

#include <algorithm>
#include <array>

#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/run_settings.hpp"
#include "app/api/settings/symmetry_settings.hpp"
#include "io/read/formats/record_source.hpp"
#include "io/read/inputs/knowledge_files.hpp"
#include "io/read/inputs/scale_file.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/words.hpp"

namespace cerise {
namespace {

struct PriorParameterOption {
  const char* name;
  const char* help;
};

constexpr std::array<PriorParameterOption, 5> kPriorParameterOptions{{
    {"edge-probability",
     "the prior probability of each edge, for the prior named edges "
     "(default: 2 / (p + 2), at most 0.5)"},
    {"edge-alpha",
     "the first shape of the beta prior on the share of edges, under beta-binomial and "
     "ewens (default: 1)"},
    {"edge-beta", "the second shape of that beta prior (default: 1)"},
    {"vertex-concentration",
     "under the prior ewens, larger values tie fewer variables (default: p)"},
    {"edge-concentration", "under the prior ewens, larger values tie fewer edges (default: p)"},
}};

// Settings that a parameter of a registered prior must not hide. RunSettings still reaches it.
bool is_reserved_name(const std::string& name) {
  return name.find('_') != std::string::npos ||
         find_setting({data_group(), wishart_group(), graph_group("start", ""), chain_group(),
                       symmetry_group(), length_group(), execution_group()},
                      name) != nullptr ||
         is_one_of(name,
                   {"sequence", "ties", "equal", "space", "prior", "groups", "out", "overwrite",
                    "graph", "top", "fdr", "truth", "estimates", "level", "bayes-factor"});
}

std::vector<SettingDefinition> prior_parameter_settings() {
  std::vector<SettingGroup> all(1);
  std::vector<SettingDefinition>& settings = all.front().settings;
  settings.reserve(kPriorParameterOptions.size());
  for (const auto& [name, help] : kPriorParameterOptions) {
    settings.push_back({.name = name, .type = SettingType::number, .help = help, .least = 0});
  }
  // The names do not depend on the number of variables.
  constexpr int any_size = 10;
  for (const PriorDefinition& prior : prior_definitions()) {
    if (!prior.defaults) continue;
    for (const auto& [name, value] : prior.defaults(any_size)) {
      if (find_setting(all, name) != nullptr || is_reserved_name(name)) continue;
      settings.push_back({name, SettingType::number, "a parameter of the prior " + prior.name});
    }
  }
  return std::move(settings);
}

SettingDefinition prior_setting() {
  SettingDefinition setting{
      .name = "prior", .type = SettingType::choice, .default_text = default_prior(kDefaultSpace)};
  for (const PriorDefinition& prior : prior_definitions()) setting.choices.push_back(prior.name);
  setting.help = listed(setting.choices, ", ", 20);
  for (std::size_t i = 0; i < kSpaces.size(); ++i) {
    const auto space = static_cast<Space>(i);
    if (default_prior(space) == setting.default_text) continue;
    setting.help += "; the " + space_name(space) + " space defaults to " + default_prior(space);
  }
  return setting;
}

void log_edges_read(const std::vector<Pair>& edges, const std::string& noun,
                    const std::string& path, const VariableIndex& variables, const Log& log) {
  if (path.empty()) return;
  std::vector<std::string> first;
  for (std::size_t i = 0; i < std::min<std::size_t>(edges.size(), 3); ++i) {
    first.push_back(edge_in_words(edges[i].first, edges[i].second, variables.names()));
  }
  if (edges.size() > first.size()) first.emplace_back("...");
  log.note("Read " + counted(edges.size(), noun) + " from " + input_name(path) +
           (edges.empty() ? "" : ": ") + listed(first, ", ", first.size()));
}

void log_knowledge_read(const Knowledge& known, const KnowledgeFiles& files,
                        const VariableIndex& variables, const Log& log) {
  log_edges_read(known.required, "required edge", files.required_edges, variables, log);
  log_edges_read(known.forbidden, "forbidden edge", files.forbidden_edges, variables, log);
  if (known.fixed_graph)
    log_edges_read(*known.fixed_graph, "fixed edge", files.fixed_graph, variables, log);
  if (!files.edge_prior.empty())
    log.note("Read prior edge probabilities from " + input_name(files.edge_prior));
  if (known.groups.empty()) return;
  std::vector<int> sizes(known.groups.size());
  for (const int group : known.groups) ++sizes[group];
  const auto shared = std::count_if(sizes.begin(), sizes.end(), [](int size) { return size > 1; });
  std::vector<std::string> alone;
  for (int v = 0; v < variables.size(); ++v) {
    if (sizes[known.groups[v]] == 1) alone.push_back(variables.names()[v]);
  }
  log.note("Read " + counted(shared, "group") + " of two or more variables from " +
           input_name(files.groups) +
           (alone.empty() ? "" : "; in no group with another: " + cited_list(alone)));
}

}  // namespace

SettingGroup wishart_group(bool with_data) {
  SettingDefinition delta{"delta", SettingType::number, "the prior's degrees of freedom", "3"};
  SettingDefinition scale{.name = "scale",
                          .type = SettingType::input,
                          .help = "the matrix D: a number times the identity, or a file",
                          .default_text = "1",
                          .value_name = "SCALE",
                          .is_file = scale_names_file};
  if (with_data) {
    delta.help += ", at least 2";
    delta.least = 2;
    scale.help =
        "the matrix D: auto (from each variable's variance given the others), variances, "
        "mean-variance (as in gips), a number times the identity, or a file";
    scale.default_text = "auto";
  }
  return {"Prior on the precision matrix", {delta, scale}};
}

SettingGroup target_group() {
  using enum SettingType;
  std::vector<SettingDefinition> settings = prior_parameter_settings();
  settings.insert(
      settings.begin(),
      {{.name = "space",
        .type = choice,
        .help = "decomposable graphs with ties (the symmetric color elimination-regular, or CER, "
                "graphs); the same without ties; or any graph, with ties where a symmetry is given",
        .default_text = space_name(kDefaultSpace),
        .choices = space_names()},
       prior_setting()});
  settings.insert(
      settings.end(),
      {{"require-edges", input, "edges that every graph has: two names a row, or a matrix"},
       {"forbid-edges", input, "edges that no graph has, given as for --require-edges"},
       {"fixed-graph", input,
        "sample only the colorings of this graph, given as for --require-edges"},
       {"edge-prior", input, "a matrix of prior edge probabilities; 0 forbids and 1 requires"},
       {"groups", input,
        "rows of a variable and its group; only members of one group may be tied"}});
  return {"Prior on graphs", std::move(settings)};
}

Wishart load_wishart(const Options& options, const LoadedData& data,
                     std::vector<std::string>* warnings) {
  const auto delta = options.get<double>("delta");
  const std::string choice = options.text("scale");
  Wishart prior{delta, read_scale(choice, data.sample, delta, variables_of(data))};
  const std::string warning = is_auto_scale(choice) ? "" : swamping_warning(data.sample, prior);
  if (warning.empty()) return prior;
  options.log().warning(warning);
  if (warnings != nullptr) warnings->push_back(warning);
  return prior;
}

bool has_auto_scale(const RunPlan& plan) {
  return std::ranges::any_of(plan.sources, [](const auto& source) {
    return source.first == "scale" && is_auto_scale(source.second);
  });
}

Wishart load_wishart(const Options& options, const VariableIndex& variables) {
  return {options.get<double>("delta"), read_scale(options.text("scale"), variables)};
}

std::string scale_path(const Options& options) {
  const std::string scale = options.text("scale");
  return scale_names_file(scale) ? scale : "";
}

TargetSettings load_target_settings(const Options& options, const VariableIndex& variables) {
  TargetSettings settings;
  settings.space = space_named(options.text("space")).value_or(kDefaultSpace);
  settings.prior = options.given("prior") ? options.text("prior") : default_prior(settings.space);
  for (const SettingDefinition& parameter : prior_parameter_settings()) {
    const auto value = options.find<double>(parameter.name);
    if (value) settings.prior_parameters[parameter.name] = *value;
  }
  const KnowledgeFiles files{.required_edges = options.text("require-edges"),
                             .forbidden_edges = options.text("forbid-edges"),
                             .fixed_graph = options.text("fixed-graph"),
                             .edge_prior = options.text("edge-prior"),
                             .groups = options.text("groups")};
  settings.knowledge = read_knowledge(files, variables);
  log_knowledge_read(settings.knowledge, files, variables, options.log());
  return settings;
}

}  // namespace cerise
