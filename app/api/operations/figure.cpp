// One figure of a run, for the packages to paint.
#include <array>

#include "app/api/runs/run_summaries.hpp"
#include "app/api/settings/figure_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/packages.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr int kMostInEvidenceNetwork = 15;  // variables

// Among many variables, a network of the evidence is a tangle.
figures::Scene evidence_figure(const figures::Subject& subject, const figures::Request& request) {
  const bool has_layout = !subject.style().layout.empty() || !subject.style().points.empty();
  return has_layout || subject.size() <= kMostInEvidenceNetwork ? evidence_network(subject, request)
                                                                : evidence_map(subject, request);
}

// What the summary must have, besides the probabilities.
enum class FigureNeed { nothing, estimates, evidence, models, chains };

struct FigureType {
  std::string_view name;
  figures::Figure draw;
  FigureNeed need;
  bool takes_group;
};

constexpr auto kFigureTypes = std::to_array<FigureType>({
    {"network", figures::averaged_network, FigureNeed::estimates, true},
    {"evidence", evidence_figure, FigureNeed::evidence, true},
    {"symmetry", figures::symmetry_chart, FigureNeed::nothing, false},
    {"traces", figures::trace_chart, FigureNeed::chains, false},
    {"edges", figures::edge_map, FigureNeed::estimates, true},
    {"differences", figures::difference_chart, FigureNeed::nothing, false},
    {"temporal", figures::temporal_network, FigureNeed::estimates, true},
    {"between", figures::between_network, FigureNeed::estimates, true},
    {"sides", figures::two_sides, FigureNeed::estimates, false},
    {"classes", figures::class_chart, FigureNeed::estimates, false},
    {"ties", figures::tie_map, FigureNeed::estimates, false},
    {"partials", figures::partial_map, FigureNeed::estimates, true},
    {"centrality", figures::centrality_chart, FigureNeed::estimates, true},
    {"best", figures::single_graph, FigureNeed::models, true},
    {"ranks", figures::rank_chart, FigureNeed::chains, false},
    {"running", figures::running_chart, FigureNeed::chains, false},
    {"layout", nullptr, FigureNeed::estimates, false},
});

const FigureType& figure_type(const Settings& settings) {
  const Value* name = settings.find("type");
  for (const FigureType& type : kFigureTypes) {
    if (name != nullptr && type.name == name->text()) return type;
  }
  throw InputError("name a type of figure");
}

Value layout_value(const figures::Subject& subject) {
  Matrix points(subject.size(), 2);
  std::vector<std::string> names;
  for (int i = 0; i < subject.size(); ++i) {
    points(i, 0) = subject.layout()[i].x;
    points(i, 1) = 0.0 - subject.layout()[i].y;
    names.push_back(subject.summary().variables[subject.drawn()[i]]);
  }
  return Value(Value::Record{{"variables", names}, {"layout", std::move(points)}});
}

}  // namespace

Value internal::figure(const Run& run, const Settings& settings, const Callbacks& callbacks) {
  const FigureType& type = figure_type(settings);
  figures::Style style = load_figure_style(settings, run.variables());
  figures::Request request = load_figure_request(settings);
  if (type.draw != figures::temporal_network) request.item = 0;
  Settings of_summary;
  for (const char* name : {"group", "level"}) {
    if (const Value* value = settings.find(name)) of_summary.set(name, *value);
  }
  const Options options(of_summary, "summarize", callbacks);
  if (options.given("group") && !type.takes_group) {
    throw InputError(
        "--group goes with the networks, \"evidence\", \"edges\", \"partials\" and \"centrality\"");
  }

  const std::vector<const StoredRun*> stored = stored_runs({run}, options.log());
  const RunSummary summary = summarize_runs(
      stored, {.selection = load_selection(options),
               .top = type.need == FigureNeed::models ? 1 : 0,
               .estimates = type.need != FigureNeed::nothing && type.need != FigureNeed::chains,
               .level = options.get<double>("level"),
               .plots = type.need == FigureNeed::chains,
               .evidence = type.need == FigureNeed::evidence ? std::optional(EvidenceOptions())
                                                             : std::nullopt,
               .communities = type.draw == figures::centrality_chart
                                  ? communities_of(style, run.variables().size())
                                  : Communities()});
  // A group has the layout of all groups.
  std::optional<RunSummary> whole;
  if (options.given("group")) whole = summarize_runs(stored, {.selection = {}, .top = 0});
  const figures::Subject subject(summary, whole ? *whole : summary, suspicions_of(*stored.front()),
                                 std::move(style));
  return type.draw == nullptr ? layout_value(subject) : scene_value(type.draw(subject, request));
}

}  // namespace cerise
