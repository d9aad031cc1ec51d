// Draws, matrices, edge lists and models, in the forms that other programs read.
#include <algorithm>
#include <array>
#include <string_view>

#include "app/api/room.hpp"
#include "app/api/runs/imputations.hpp"
#include "app/api/runs/run_set.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "io/text/escape.hpp"
#include "io/text/json_writer.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/text/value_stream.hpp"
#include "io/write/figures/network_export.hpp"
#include "io/write/graph_writers.hpp"
#include "io/write/output_file.hpp"
#include "io/write/results/centrality_output.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/results/exports.hpp"
#include "io/write/results/row_exports.hpp"
#include "io/write/tables.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

class Exporter {
 public:
  Exporter(const Options& options, const std::vector<Run>& runs, std::ostream& out,
           ExportStyle style)
      : options_(options),
        runs_(stored_runs(runs, options.log())),
        out_(out),
        json_(style == ExportStyle::json) {}

  void trace() {
    write_trace(out_, checked_draws().stacked().with_partial_values(), row_format(),
                design().student);
  }
  void graphs() { write_sampled_graphs(out_, whole_draws().with_partial_values()); }

  void precision_draws() {
    const RunSet draws = whole_draws();
    const std::uint64_t count = draws_of_precision(draws);
    write_precision_draws(out_, draws, Model::stacked(draws.sample(), first_plan().wishart),
                          first_plan().chain.seed, count, row_format());
  }

  void partial_correlation_draws() {
    const RunSet draws = whole_draws();
    const std::uint64_t count = draws_of_precision(draws);
    write_partial_correlation_draws(out_, draws, draws.sample(),
                                    Model::stacked(draws.sample(), first_plan().wishart),
                                    first_plan().chain.seed, count, row_format());
  }

  void imputed() {
    const RunSet draws = checked_draws();
    const TableSource tables = imputed_source(draws, options_);
    write_imputed_tables(out_, rows_to_impute(draws), tables, row_format());
  }

  std::vector<Matrix> imputed_matrices() const {
    const RunSet draws = checked_draws();
    std::vector<Matrix> tables;
    imputed_source(draws, options_)([&](const Matrix& table) { tables.push_back(table); });
    return tables;
  }

  void edge_probability() { matrix("edge_probability", summary().edge_probability); }
  void same_class() { matrix("same_class_probability", summary().same_class_probability); }
  void precision_mean() { matrix("precision_mean", estimates().precision_mean); }
  void covariance_mean() {
    const Matrix mean = estimates().covariance_mean;
    if (mean.empty()) throw NumericalError("the covariance matrix could not be estimated");
    matrix("covariance_mean", mean);
  }
  void partial_correlation() { matrix("partial_correlation", estimates().partial_correlation); }
  void scale() { matrix("scale", first_plan().wishart.scale.dense()); }
  void edges() { write_edge_list(out_, summary(0, /*estimates=*/true), row_format()); }
  void unsettled() { write_unsettled_list(out_, summary(), row_format()); }

  void variables() {
    write_variable_list(out_, estimates().variables, first_plan().sample.variables, row_format());
  }

  void centrality() { write_centrality_list(out_, summary(0, /*estimates=*/true), row_format()); }

  void centrality_differences() {
    require_comparison();
    write_centrality_difference_list(out_, summary(0, /*estimates=*/true), row_format());
  }

  void methods() {
    const MethodsParagraph paragraph = summary(0, /*estimates=*/true).methods;
    if (!json_) return write_methods_text(out_, paragraph);
    JsonWriter json(out_);
    write_methods_json(json, paragraph);
  }

  void evidence() {
    const RunSummary result = summary(0, false, load_evidence_options(options_));
    if (!result.evidence) throw InputError("Bayes factors need draws; resume the run");
    for (const std::string& sentence : evidence_in_words(*result.evidence)) {
      !result.evidence->is_rough() ? options_.log().detail(sentence)
                                   : options_.log().warning(sentence);
    }
    write_evidence_list(out_, result, *result.evidence, row_format());
  }

  void edge_ties() {
    const RunSummary result = summary();
    const EdgeTies& ties = result.edge_ties;
    if (ties.sampled)
      options_.log().warning("too many pairs of edges are tied; these are a random share");
    if (ties.pair_count > ties.pairs.size()) {
      options_.log().warning("only the likeliest " + grouped_text(ties.pairs.size()) + " of " +
                             grouped_text(ties.pair_count) + " ties are listed");
    }
    write_edge_tie_list(out_, result, row_format());
  }

  void symmetry() {
    const RunSummary result = summary();
    if (!result.symmetry) {
      throw InputError(
          "--what symmetry needs a run with --space general and a symmetry, such as --left and "
          "--right, or with --sequence or --ties");
    }
    write_orbit_list(out_, *result.symmetry, result.variables, row_format());
  }

  void differences() {
    require_comparison();
    const RunSummary result = summary();
    if (!result.comparison) return;
    write_difference_list(out_, *result.comparison, result.variables, row_format());
  }

  void arrows() {
    if (design().lags == 0) throw InputError("--what arrows needs a run with --lags");
    write_arrow_list(out_, summary(), row_format());
  }

  void between_subjects() {
    require_subjects();
    write_between_list(out_, summary(), row_format());
  }

  void subjects() {
    require_subjects();
    write_subject_list(out_, summary(0, /*estimates=*/true), row_format());
  }

  void row_weights() {
    if (!design().student) throw InputError("--what row-weights needs a run with --tails student");
    write_row_weight_list(out_, summary(), row_format());
  }

  void network() {
    const RunSummary result = summary(0, /*estimates=*/true);
    write_network_json(out_, figures::Subject(result, result, suspicions_of(*runs_.front()), {}));
  }

  void model() {
    const auto name = options_.find<std::string>("format");
    const std::string path = options_.find<std::string>("out").value_or("");
    const GraphFormat format =
        name ? graph_format_named(*name) : graph_format_of_file(path, GraphFormat::json);
    if (json_ && format != GraphFormat::json) {
      throw InputError("--json contradicts the format that was asked for; leave one out");
    }
    write_graph(out_, chosen_graph(), first_plan().sample.variables, format);
  }

 private:
  const RunPlan& first_plan() const { return runs_.front()->plan(); }

  const RowDesign& design() const { return first_plan().sample.design; }

  void require_comparison() const {
    if (!first_plan().sample.groups.empty() && !options_.given("group")) return;
    throw InputError("--what " + options_.text("what") +
                     " needs a run with --by, and takes no --group");
  }

  void require_subjects() const {
    if (design().has_subjects()) return;
    throw InputError("--what " + options_.text("what") + " needs a run with --subject");
  }

  RowFormat row_format() const { return json_ ? RowFormat::json_lines : RowFormat::csv; }

  // Damage is found before the first line is written.
  RunSet checked_draws() const {
    RunSet draws(runs_, load_selection(options_));
    draws.require_recorded_draws();
    for (const StoredRun* run : draws.runs()) run->verify();
    for (const std::string& note : draws.notes()) options_.log().warning(note);
    return draws;
  }

  // For each chain. Throws InputError when they need more memory than there is.
  std::uint64_t draws_of_precision(const RunSet& draws) const {
    require_room("drawing K", draws.size(),
                 matrices_of_model(first_plan().wishart) + footprint::kDrawsOfK.matrices);
    // By default, a few million numbers for each chain at most.
    const double entries = static_cast<double>(draws.size()) * draws.size();
    const auto usual = static_cast<std::uint64_t>(std::clamp(1e7 / entries, 1.0, 1000.0));
    return options_.find<std::uint64_t>("draws").value_or(usual);
  }

  // Those of all groups side by side, unless one is selected.
  RunSet whole_draws() const {
    const RunSet draws = checked_draws();
    return draws.pools_groups() ? draws.stacked() : draws;
  }

  RunSummary summary(int top = 0, bool estimates = false,
                     const std::optional<EvidenceOptions>& evidence = {}) const {
    RunSummary result = summarize_runs(
        runs_, {.selection = load_selection(options_),
                .top = top,
                .estimates = estimates,
                .level = options_.get<double>("level"),
                .evidence = evidence,
                .communities = load_communities(options_, first_plan().sample.variables)});
    if (!result.finished) {
      options_.log().warning(result.provisional
                                 ? caveat_of(result)
                                 : "the run is unfinished; its draws so far are used");
    }
    for (const std::string& warning : result.verdict.input_warnings)
      options_.log().warning(warning);
    if (!result.verdict.converged)
      options_.log().warning("the chains have not converged; see cerise summarize");
    return result;
  }

  Estimates estimates() const {
    RunSummary result = summary(0, /*estimates=*/true);
    if (!result.estimates) throw NumericalError("K cannot be estimated; cerise summarize says why");
    return std::move(*result.estimates);
  }

  void matrix(std::string_view key, const Matrix& values) {
    const std::vector<std::string>& variables = first_plan().sample.variables;
    if (!json_) return write_csv_matrix(out_, values, variables);
    JsonWriter(out_).begin_object().member("variables", variables).member(key, values).end_object();
  }

  ColoredGraph chosen_graph() const {
    const auto choice = options_.get<std::string>("model");
    if (choice == "map") return summary().map.graph;
    if (choice == "median") return median_graph(summary().edge_probability);
    if (choice == "fdr") {
      return select_edges(summary().edge_probability, options_.get<double>("fdr")).graph;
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
    if (result.top.empty()) {
      throw InputError("--model: no graph of this run is frequent enough to be ranked; choose map");
    }
    throw InputError("--model: the ranks of this run go up to " +
                     std::to_string(result.top.size()));
  }

  const Options& options_;
  std::vector<const StoredRun*> runs_;
  std::ostream& out_;
  bool json_;
};

struct ExportKind {
  std::string_view name;
  void (Exporter::*write)();
};

constexpr auto kExportKinds = std::to_array<ExportKind>({
    {"trace", &Exporter::trace},
    {"graphs", &Exporter::graphs},
    {"precision-draws", &Exporter::precision_draws},
    {"partial-correlation-draws", &Exporter::partial_correlation_draws},
    {"edge-probability", &Exporter::edge_probability},
    {"same-class-probability", &Exporter::same_class},
    {"precision-mean", &Exporter::precision_mean},
    {"covariance-mean", &Exporter::covariance_mean},
    {"partial-correlation", &Exporter::partial_correlation},
    {"edges", &Exporter::edges},
    {"unsettled", &Exporter::unsettled},
    {"evidence", &Exporter::evidence},
    {"variables", &Exporter::variables},
    {"centrality", &Exporter::centrality},
    {"centrality-differences", &Exporter::centrality_differences},
    {"edge-ties", &Exporter::edge_ties},
    {"symmetry", &Exporter::symmetry},
    {"differences", &Exporter::differences},
    {"arrows", &Exporter::arrows},
    {"between-subjects", &Exporter::between_subjects},
    {"subjects", &Exporter::subjects},
    {"row-weights", &Exporter::row_weights},
    {"network", &Exporter::network},
    {"model", &Exporter::model},
    {"imputed", &Exporter::imputed},
    {"scale", &Exporter::scale},
    {"methods", &Exporter::methods},
});

void refuse_idle_settings(const Options& options) {
  const std::vector<std::pair<std::string, std::vector<std::string>>> kinds_of_settings{
      {"model", {"model"}},
      {"format", {"model"}},
      {"fdr", {"model"}},
      {"level",
       {"edges", "variables", "centrality", "centrality-differences", "symmetry", "differences",
        "arrows", "between-subjects", "methods"}},
      {"communities", {"centrality", "centrality-differences", "variables", "methods"}},
      {"draws", {"precision-draws", "partial-correlation-draws"}},
      {"imputations", {"imputed"}},
      {"bayes-factor", {"evidence"}},
      {"prior-effort", {"evidence"}}};
  const auto what = options.get<std::string>("what");
  for (const auto& [option, kinds] : kinds_of_settings) {
    if (!options.given(option) || std::ranges::count(kinds, what) > 0) continue;
    std::string message = "--" + option;
    throw InputError(
        message.append(" goes with --what ").append(kinds.front()).append(", not ").append(what));
  }
  if (options.given("fdr") && options.get<std::string>("model") != "fdr") {
    throw InputError("--fdr goes with --model fdr");
  }
}

void export_chosen_kind(std::ostream& out, const std::vector<Run>& runs, const Options& options,
                        ExportStyle style) {
  Exporter exporter(options, runs, out, style);
  for (const ExportKind& kind : kExportKinds) {
    if (kind.name == options.text("what")) (exporter.*kind.write)();
  }
}

}  // namespace

SettingGroups export_settings() {
  using enum SettingType;
  std::vector<std::string> kinds;
  kinds.reserve(kExportKinds.size());
  for (const ExportKind& kind : kExportKinds) kinds.emplace_back(kind.name);
  const SettingGroup group{
      "Export",
      {{.name = "what",
        .type = choice,
        .help = listed(kinds, ", ", kinds.size()),
        .default_text = "trace",
        .value_name = "KIND",
        .choices = kinds},
       {"out", path, "write to this file in place of standard output"},
       {"overwrite", flag, "replace that file if it exists"},
       {"model", text,
        "map (the best visited), median, fdr, or a rank among the most probable models", "map",
        "WHICH"},
       {.name = "format",
        .type = choice,
        .help = "of the model (default: by the extension of --out, else json)",
        .choices = {"json", "csv", "dot", "graphml", "grc"}},
       {.name = "draws",
        .type = count,
        .help = "draws of K for each chain, at most one for each recorded graph (default: 1,000, "
                "and fewer beyond 100 variables)",
        .least = 1},
       {.name = "imputations",
        .type = count,
        .help = "completed tables of a run with --missing impute",
        .default_text = "20",
        .least = 1,
        .most = 1e6},
       fdr_setting(),
       level_setting(),
       communities_setting(),
       threshold_setting(),
       effort_setting()}};
  return {group, selection_group()};
}

void write_export(std::ostream& out, const std::vector<Run>& runs, const Settings& settings,
                  ExportStyle style, const Callbacks& callbacks) {
  const Options options(settings, "export", callbacks);
  refuse_idle_settings(options);
  if (!options.given("out")) return export_chosen_kind(out, runs, options, style);
  OutputFile file(options.text("out"), options.flag("overwrite"));
  export_chosen_kind(file.stream(), runs, options, style);
  file.commit();
}

std::vector<Matrix> imputed_tables(const std::vector<Run>& runs, const Settings& settings,
                                   const Callbacks& callbacks) {
  const Options options(Settings(settings).set("what", "imputed"), "export", callbacks);
  refuse_idle_settings(options);
  if (options.given("out")) throw InputError("tables in memory go to no file; leave out --out");
  ValueStream unused;
  return Exporter(options, runs, unused, ExportStyle::json).imputed_matrices();
}

Value export_values(const std::vector<Run>& runs, const Settings& settings,
                    const Callbacks& callbacks) {
  const Options options(settings, "export", callbacks);
  refuse_idle_settings(options);
  if (options.given("out") || options.given("format")) {
    throw InputError("values go to no file and have no format; leave out --out and --format");
  }
  ValueStream stream;
  export_chosen_kind(stream, runs, options, ExportStyle::json);
  Value::List values = stream.take();
  if (options.text("what") == "methods") return values.front();
  // Matrices and models come with their variables, and the rows of a table do not.
  if (values.size() == 1 && values.front().find("variables") != nullptr) return values.front();
  return Value(std::move(values));
}

}  // namespace cerise
