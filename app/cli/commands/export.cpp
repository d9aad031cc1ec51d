// cerise export: draws, matrices, edge lists and models, in the forms that other programs read.
#include <algorithm>
#include <array>
#include <string_view>

#include "app/api/runs/run_set.hpp"
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "app/cli/result_options.hpp"
#include "cerise/error.hpp"
#include "io/write/escape.hpp"
#include "io/write/graph_writers.hpp"
#include "io/write/json_writer.hpp"
#include "io/write/numbers.hpp"
#include "io/write/output_file.hpp"
#include "io/write/results/exports.hpp"
#include "io/write/tables.hpp"
#include "sampler/analysis/edge_selection.hpp"

namespace cerise {
namespace {

class Exporter {
 public:
  Exporter(const Arguments& arguments, const OpenRuns& runs, std::ostream& out)
      : arguments_(arguments), runs_(runs), out_(out) {}

  void trace() { write_trace(out_, checked_draws(), row_format()); }
  void graphs() { write_sampled_graphs(out_, checked_draws()); }

  void precision_draws() {
    const RunPlan& plan = runs_.plan();
    // By default, a few million numbers for each chain at most.
    const double entries = static_cast<double>(plan.sample.size()) * plan.sample.size();
    const auto usual = static_cast<std::uint64_t>(std::clamp(1e7 / entries, 1.0, 1000.0));
    write_precision_draws(out_, checked_draws(), Model(plan.sample, plan.wishart), plan.chain.seed,
                          arguments_.find<std::uint64_t>("draws").value_or(usual), row_format());
  }

  void edge_probability() { matrix("edge_probability", summary().edge_probability); }
  void same_class() { matrix("same_class_probability", summary().same_class_probability); }
  void precision_mean() { matrix("precision_mean", estimates().precision_mean); }
  void partial_correlation() { matrix("partial_correlation", estimates().partial_correlation); }
  void edges() { write_edge_list(out_, summary(0, /*estimates=*/true), row_format()); }

  void edge_ties() {
    const RunSummary result = summary();
    const EdgeTies& ties = result.edge_ties;
    if (ties.sampled) log_warning("too many pairs of edges are tied; these are a random share");
    if (ties.pair_count > ties.pairs.size()) {
      log_warning("only the likeliest " + grouped_text(ties.pairs.size()) + " of " +
                  grouped_text(ties.pair_count) + " ties are listed");
    }
    write_edge_tie_list(out_, result, row_format());
  }

  void model() {
    const auto name = arguments_.find<std::string>("format");
    const std::string path = arguments_.find<std::string>("out").value_or("");
    const GraphFormat format =
        name ? graph_format_named(*name) : graph_format_of_file(path, GraphFormat::json);
    if (arguments_.json() && format != GraphFormat::json) {
      throw InputError("--json contradicts the format that was asked for; leave one out");
    }
    write_graph(out_, chosen_graph(), runs_.plan().sample.variables, format);
  }

 private:
  RowFormat row_format() const {
    return arguments_.json() ? RowFormat::json_lines : RowFormat::csv;
  }

  // Damage is found before the first line is written.
  RunSet checked_draws() const {
    RunSet draws(runs_.pointers(), load_selection(arguments_));
    draws.require_draws();
    for (const StoredRun* run : draws.runs()) run->verify();
    for (const std::string& note : draws.notes()) log_warning(note);
    return draws;
  }

  RunSummary summary(int top = 0, bool estimates = false) const {
    RunSummary result =
        summarize_runs(runs_.pointers(), {.selection = load_selection(arguments_),
                                          .top = top,
                                          .estimates = estimates,
                                          .level = arguments_.get<double>("level")});
    if (!result.finished) log_warning("the run is unfinished; its draws so far are used");
    if (!result.verdict.converged)
      log_warning("the chains have not converged; see cerise summarize");
    return result;
  }

  Estimates estimates() const {
    RunSummary result = summary(0, /*estimates=*/true);
    if (!result.estimates) throw NumericalError("K cannot be estimated; cerise summarize says why");
    return std::move(*result.estimates);
  }

  void matrix(std::string_view key, const Matrix& values) {
    const std::vector<std::string>& variables = runs_.plan().sample.variables;
    if (!arguments_.json()) return write_csv_matrix(out_, values, variables);
    JsonWriter(out_).begin_object().member("variables", variables).member(key, values).end_object();
  }

  ColoredGraph chosen_graph() const {
    const auto& choice = arguments_.get<std::string>("model");
    if (choice == "map") return summary().map.graph;
    if (choice == "median") return median_graph(summary().edge_probability);
    if (choice == "fdr") {
      return select_edges(summary().edge_probability, arguments_.get<double>("fdr")).graph;
    }
    std::uint64_t rank = 0;
    try {
      rank = parse_count(choice, 1, 1'000'000);
    } catch (const InputError&) {
      throw InputError("--model: '" + terminal_text(choice) +
                       "' is not map, median, fdr or a rank from 1");
    }
    const RunSummary result = summary(static_cast<int>(rank));
    if (rank <= result.top.size()) return result.top[rank - 1].model.graph;
    throw InputError("--model: the ranks of this run go up to " +
                     std::to_string(result.top.size()));
  }

  const Arguments& arguments_;
  const OpenRuns& runs_;
  std::ostream& out_;
};

struct ExportKind {
  std::string_view name;
  void (Exporter::*write)();
};

constexpr std::array<ExportKind, 10> kExportKinds{{
    {"trace", &Exporter::trace},
    {"graphs", &Exporter::graphs},
    {"precision-draws", &Exporter::precision_draws},
    {"edge-probability", &Exporter::edge_probability},
    {"same-class-probability", &Exporter::same_class},
    {"precision-mean", &Exporter::precision_mean},
    {"partial-correlation", &Exporter::partial_correlation},
    {"edges", &Exporter::edges},
    {"edge-ties", &Exporter::edge_ties},
    {"model", &Exporter::model},
}};

OptionGroups export_options() {
  std::vector<std::string> kinds;
  kinds.reserve(kExportKinds.size());
  for (const ExportKind& kind : kExportKinds) kinds.emplace_back(kind.name);
  po::options_description group("Export");
  auto add = group.add_options();
  add("what", choice_value(kinds)->value_name("KIND")->default_value("trace"),
      "trace, graphs, precision-draws, edge-probability, same-class-probability, precision-mean, "
      "partial-correlation, edges, edge-ties or model");
  add("out", path_value(), "write to this file in place of standard output");
  add("overwrite", po::bool_switch(), "replace that file if it exists");
  add("model", po::value<std::string>()->value_name("WHICH")->default_value("map"),
      "map (the best visited), median, fdr, or a rank among the most probable models");
  add("format", choice_value({"json", "csv", "dot", "graphml", "grc"}),
      "of the model (default: by the extension of --out, else json)");
  add("draws", count_value(1),
      "draws of K for each chain, at most one for each recorded graph (default: 1,000, and fewer "
      "beyond 100 variables)");
  add_fdr_option(group);
  add_level_option(group);
  return {group, selection_options()};
}

void execute_export(const Arguments& arguments, std::ostream& /*out*/) {
  const auto& what = arguments.get<std::string>("what");
  for (const auto& [option, kind] :
       {std::pair("model", "model"), std::pair("format", "model"), std::pair("fdr", "model"),
        std::pair("level", "edges"), std::pair("draws", "precision-draws")}) {
    if (!arguments.given(option) || what == kind) continue;
    throw InputError(std::string("--") + option + " goes with --what " + kind + ", not " + what);
  }
  if (arguments.given("fdr") && arguments.get<std::string>("model") != "fdr") {
    throw InputError("--fdr goes with --model fdr");
  }
  const OpenRuns runs(arguments);
  OutputFile file(arguments.find<std::string>("out").value_or(""),
                  arguments.get<bool>("overwrite"));
  Exporter exporter(arguments, runs, file.stream());
  for (const ExportKind& kind : kExportKinds) {
    if (kind.name == what) (exporter.*kind.write)();
  }
  file.commit();
}

Command export_command() {
  return {
      .name = "export",
      .summary = "write draws, matrices, edge lists or a model for other programs",
      .usage = "DIR... --what KIND [options]",
      .description =
          "The trace is CSV for R's posterior and coda packages, and so are the draws of the "
          "precision matrix K. The sampled graphs are JSON Lines. Matrices and the lists of edges "
          "and of edge ties are CSV with the variables' names. With --json, tables become JSON "
          "Lines and a matrix becomes an object.\n\n"
          "A model is written as JSON or a color matrix (csv), which cerise reads back, as DOT for "
          "Graphviz, as GraphML for igraph, or as R code for gRc.",
      .examples = {{"The trace, for posterior::as_draws_df(read.csv(\"trace.csv\"))",
                    "cerise export runs/marks --what trace --out trace.csv"},
                   {"Edges with their probabilities and partial correlations",
                    "cerise export runs/marks --what edges"},
                   {"Draw the best model",
                    "cerise export runs/marks --what model --format dot | dot -Tsvg > best.svg"},
                   {"The edges at a false discovery rate of 10%, for igraph",
                    "cerise export runs/marks --what model --model fdr --fdr 0.1 --out g.graphml"}},
      .positionals = {OpenRuns::argument()},
      .options = export_options,
      .execute = execute_export};
}

const CommandRegistration kExportCommand(export_command);

}  // namespace
}  // namespace cerise
