#include "app/cli/input_options.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "app/cli/log.hpp"
#include "cerise/error.hpp"
#include "io/read/knowledge_files.hpp"
#include "io/read/scale_file.hpp"
#include "io/read/text.hpp"
#include "io/write/numbers.hpp"
#include "io/write/words.hpp"

namespace cerise {
namespace {

struct PriorParameterOption {
  const char* name;
  const char* help;
};

constexpr std::array<PriorParameterOption, 5> kPriorParameterOptions{{
    {"edge-probability", "of each edge, under the prior edges (default: 2 / (p + 2), at most 0.5)"},
    {"edge-alpha",
     "first shape of the beta law on the share of edges, under beta-binomial and "
     "ewens (default: 1)"},
    {"edge-beta", "its second shape (default: 1)"},
    {"vertex-concentration", "under ewens; larger values tie fewer variables (default: p)"},
    {"edge-concentration", "under ewens; larger values tie fewer edges (default: p)"},
}};

po::typed_value<bool>* flag_or_truth() { return truth_value()->implicit_value(true, ""); }

template <typename T>
std::optional<T> input_option(const po::variables_map& values, const std::string& name) {
  if (values.count(name) == 0) return std::nullopt;
  return values[name].as<T>();
}

std::string input_text(const po::variables_map& values, const std::string& name) {
  return input_option<std::string>(values, name).value_or("");
}

std::vector<std::string> input_texts(const po::variables_map& values, const std::string& name) {
  if (values.count(name) == 0) return {};
  if (const auto* one = boost::any_cast<std::string>(&values[name].value())) return {*one};
  return values[name].as<std::vector<std::string>>();
}

char separator_of_option(const std::string& text) {
  const std::string word = ascii_lowercase(text);
  if (word == "comma") return ',';
  if (word == "semicolon") return ';';
  if (word == "tab" || word == "\\t") return '\t';
  if (word == "blank" || word == "space") return ' ';
  if (text.size() == 1 && text != "\"" && text != "\n") return text.front();
  throw InputError("--separator takes comma, semicolon, tab, blank or one character, not " +
                   cited(text));
}

char decimal_of_option(const std::string& text) {
  const std::string word = ascii_lowercase(text);
  if (is_one_of(word, {".", "point", "dot"})) return '.';
  if (is_one_of(word, {",", "comma"})) return ',';
  throw InputError("--decimal takes point or comma, not " + cited(text));
}

DataOptions data_options_given(const po::variables_map& values) {
  const bool covariance = values.count("covariance") > 0;
  if (covariance == (values.count("data") > 0)) {
    throw InputError(covariance ? "--covariance takes the place of --data; give one of them"
                                : "--data is missing; give a table with one observation a row, or "
                                  "--covariance with --observations");
  }
  if (covariance != (values.count("observations") > 0)) {
    throw InputError(covariance ? "--covariance needs --observations, the number of rows that the "
                                  "matrix was computed from"
                                : "--observations goes with --covariance in place of --data");
  }
  DataOptions options;
  options.path = input_text(values, covariance ? "covariance" : "data");
  options.format = table_format(values);
  options.center = input_option<bool>(values, "center").value_or(true);
  options.standardize = input_option<bool>(values, "standardize").value_or(false);
  options.transpose = input_option<bool>(values, "transpose").value_or(false);
  options.drop_missing = input_option<bool>(values, "drop-missing").value_or(false);
  // With groups, the user has said which columns are in the same units.
  options.units_matter = input_text(values, "space") != "uncolored" && values.count("groups") == 0;
  options.columns = input_texts(values, "columns");
  options.exclude = input_texts(values, "exclude");
  options.observations = input_option<std::uint64_t>(values, "observations");
  return options;
}

void log_edges_read(const std::vector<Pair>& edges, const std::string& noun,
                    const std::string& path, const VariableIndex& variables) {
  if (path.empty()) return;
  std::vector<std::string> first;
  for (std::size_t i = 0; i < std::min<std::size_t>(edges.size(), 3); ++i) {
    first.push_back(edge_in_words(edges[i].first, edges[i].second, variables.names()));
  }
  if (edges.size() > first.size()) first.emplace_back("...");
  log_note("Read " + counted(edges.size(), noun) + " from " + path + (edges.empty() ? "" : ": ") +
           listed(first, ", ", first.size()));
}

void log_knowledge_read(const Knowledge& known, const KnowledgeFiles& files,
                        const VariableIndex& variables) {
  log_edges_read(known.required, "required edge", files.required_edges, variables);
  log_edges_read(known.forbidden, "forbidden edge", files.forbidden_edges, variables);
  if (known.fixed_graph)
    log_edges_read(*known.fixed_graph, "fixed edge", files.fixed_graph, variables);
  if (!files.edge_prior.empty()) log_note("Read prior edge probabilities from " + files.edge_prior);
  if (known.groups.empty()) return;
  std::vector<int> sizes(known.groups.size());
  for (const int group : known.groups) ++sizes[group];
  const auto shared = std::count_if(sizes.begin(), sizes.end(), [](int size) { return size > 1; });
  std::vector<std::string> alone;
  for (int v = 0; v < variables.size(); ++v) {
    if (sizes[known.groups[v]] == 1) alone.push_back(variables.names()[v]);
  }
  log_note("Read " + counted(shared, "group") + " of two or more variables from " + files.groups +
           (alone.empty() ? "" : "; in no group with another: " + cited_list(alone)));
}

}  // namespace

po::options_description table_options() {
  po::options_description group("How the table is written (all detected unless given)");
  auto add = group.add_options();
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  add("separator", text("MARK"), "comma, semicolon, tab, blank, or one character");
  add("decimal", text("MARK"), "point or comma; the other may group thousands");
  add("encoding", text("NAME"), "such as UTF-8, UTF-16 or CP1250");
  add("header", flag_or_truth(), "whether the first row holds names");
  add("row-names", flag_or_truth(), "whether the first column labels the rows");
  add("skip", count_value(0, 1'000'000'000), "lines to pass over at the top");
  add("sheet", text("NAME"), "of an .xlsx workbook, by name or number (default: the first)");
  return group;
}

po::options_description data_options() {
  po::options_description group("Data");
  auto add = group.add_options();
  const auto list = [] { return po::value<std::vector<std::string>>()->value_name("LIST"); };
  add("data", path_value(),
      "a table with one observation a row: text, gzip or .xlsx; - is standard input");
  add("covariance", path_value(), "a covariance matrix, in place of --data");
  add("observations", count_value(1, std::uint64_t{1} << 53U),
      "the number of rows that the covariance matrix was computed from");
  add("center", flag_or_truth()->default_value(true, "true"),
      "subtract the column means, and use n - 1 in place of n");
  add("standardize", flag_or_truth(), "divide each column by its standard deviation");
  add("columns", list(),
      "analyse only these: names, positions, ranges (2-5, a:d) or patterns (lh-*), with commas");
  add("exclude", list(), "leave these out, given in the same way");
  add("transpose", flag_or_truth(), "the variables are in rows");
  add("drop-missing", flag_or_truth(), "leave out the rows that have a missing value");
  const po::options_description table = table_options();
  for (const auto& option : table.options()) group.add(option);
  return group;
}

po::options_description model_options(bool with_data) {
  po::options_description group("Prior on the precision matrix");
  auto add = group.add_options();
  add("delta", (with_data ? number_value(2.0) : number_value())->default_value(3.0, "3"),
      with_data ? "degrees of freedom, at least 2" : "degrees of freedom");
  add("scale",
      path_value(scale_names_file)
          ->default_value(with_data ? "variances" : "1")
          ->value_name("SCALE"),
      with_data ? "the matrix D: variances, mean-variance (as in gips), a number times the "
                  "identity, or a file"
                : "the matrix D: a number times the identity, or a file");
  return group;
}

po::options_description target_options() {
  std::vector<std::string> priors;
  for (const PriorDefinition& prior : prior_definitions()) priors.push_back(prior.name);
  po::options_description group("Prior on graphs");
  auto add = group.add_options();
  add("space", choice_value({"colored", "uncolored"})->default_value("colored"),
      "symmetric CER graphs, or decomposable graphs without ties");
  add("prior", choice_value(priors)->default_value("blocks"), listed(priors, ", ", 20).c_str());
  for (const auto& [name, help] : kPriorParameterOptions) add(name, number_value(0.0), help);
  add("require-edges", path_value(), "edges that every graph has: two names a row, or a matrix");
  add("forbid-edges", path_value(), "edges that no graph has, in the same form");
  add("fixed-graph", path_value(), "sample only the colorings of this graph, in the same form");
  add("edge-prior", path_value(), "a matrix of prior edge probabilities; 0 forbids and 1 requires");
  add("groups", path_value(),
      "rows of a variable and its group; only members of one group may share a class");
  return group;
}

po::options_description graph_options(const std::string& name, const std::string& help,
                                      bool repeats) {
  po::options_description group("Graph");
  auto add = group.add_options();
  const std::string text = help + ": a color matrix, or JSON";
  if (repeats) {
    add(name.c_str(), path_list_value(graph_names_file)->value_name("GRAPH"), text.c_str());
  } else {
    add(name.c_str(), path_value(graph_names_file)->value_name("GRAPH"), text.c_str());
  }
  add("generators", po::value<std::string>()->value_name("CYCLES"),
      "tie the orbits of permutations such as '(1,2,3)(4,5)', with ; between them; without a file "
      "the graph is complete");
  return group;
}

TableFormat table_format(const po::variables_map& values) {
  TableFormat format;
  if (values.count("separator") > 0)
    format.separator = separator_of_option(input_text(values, "separator"));
  if (values.count("decimal") > 0)
    format.decimal = decimal_of_option(input_text(values, "decimal"));
  format.encoding = input_text(values, "encoding");
  format.header = input_option<bool>(values, "header");
  format.row_names = input_option<bool>(values, "row-names");
  format.sheet = input_text(values, "sheet");
  format.skip = input_option<std::uint64_t>(values, "skip").value_or(0);
  return format;
}

void log_read_report(const ReadReport& report) {
  log_note(report.statement);
  for (const std::string& warning : report.warnings) log_warning(warning);
}

bool has_data(const po::variables_map& values) {
  return values.count("data") > 0 || values.count("covariance") > 0;
}

LoadedData load_data(const po::variables_map& values) {
  LoadedData data = load_data(data_options_given(values));
  log_read_report(data.report);
  return data;
}

VariableIndex variables_of(const LoadedData& data) {
  return {data.sample.variables, data.left_out, data.named};
}

Wishart load_wishart(const po::variables_map& values, const LoadedData& data) {
  return {values["delta"].as<double>(),
          read_scale(input_text(values, "scale"), data.sample, variables_of(data))};
}

Wishart load_wishart(const po::variables_map& values, const VariableIndex& variables) {
  // The default of a command that can also take data does not apply without them.
  const std::string scale = values["scale"].defaulted() ? "1" : input_text(values, "scale");
  return {values["delta"].as<double>(), read_scale(scale, variables)};
}

TargetSettings load_target_settings(const po::variables_map& values,
                                    const VariableIndex& variables) {
  TargetSettings settings;
  settings.space = input_text(values, "space") == "uncolored" ? Space::uncolored : Space::colored;
  settings.prior = input_text(values, "prior");
  for (const PriorParameterOption& parameter : kPriorParameterOptions) {
    const auto value = input_option<double>(values, parameter.name);
    if (value) settings.prior_parameters[parameter.name] = *value;
  }
  const KnowledgeFiles files{.required_edges = input_text(values, "require-edges"),
                             .forbidden_edges = input_text(values, "forbid-edges"),
                             .fixed_graph = input_text(values, "fixed-graph"),
                             .edge_prior = input_text(values, "edge-prior"),
                             .groups = input_text(values, "groups")};
  settings.knowledge = read_knowledge(files, variables);
  log_knowledge_read(settings.knowledge, files, variables);
  return settings;
}

std::vector<GraphSource> graph_sources(const po::variables_map& values, const std::string& name) {
  const std::string generators = input_text(values, "generators");
  std::vector<GraphSource> sources;
  for (const std::string& path : input_texts(values, name))
    sources.push_back({path, generators, log_warning});
  if (sources.empty() && !generators.empty()) sources.push_back({"", generators, log_warning});
  return sources;
}

GraphSource graph_source(const po::variables_map& values, const std::string& name) {
  const std::vector<GraphSource> sources = graph_sources(values, name);
  if (sources.size() == 1) return sources.front();
  throw InputError("--" + name +
                   (sources.empty()
                        ? " is missing; give a color matrix, a JSON file or --generators"
                        : " is given more than once; give one graph"));
}

}  // namespace cerise
