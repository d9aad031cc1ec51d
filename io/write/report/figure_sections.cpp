#include "io/write/report/figure_sections.hpp"

#include "io/write/report/figure_html.hpp"
#include "io/write/report/html.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise {
namespace {

constexpr double kLeastShownGraph = 0.05;  // in probability
constexpr int kMostInSmallGraphs = 12;     // variables; such graphs stand side by side
constexpr int kMostInSeveralViews = 200;
constexpr int kMostInTieMap = 100;
constexpr double kStrongEdge = 0.1;

}  // namespace

std::string network_html(const figures::Subject& subject) {
  using figures::averaged_network;
  std::vector<FigureView> views{{"Likely edges", averaged_network(subject, {})}};
  const auto add = [&](const char* name, const figures::Request& request) {
    figures::Scene scene = averaged_network(subject, request);
    const auto is_same = [&](const FigureView& view) {
      return view.scene.shapes.size() == scene.shapes.size();
    };
    if (std::ranges::none_of(views, is_same)) views.push_back({name, std::move(scene)});
  };
  if (subject.size() <= kMostInSeveralViews) {
    add("With all edges in doubt", {.threshold = 1 - kDecidedProbability});
    add("Without edges in doubt", {.threshold = kDecidedProbability});
    add("Strong edges", {.minimum = kStrongEdge});
    add("Without ties", {.ties = false});
  }
  return figure_row_html(figure_html(views));
}

std::string graphs_section_html(const figures::Subject& subject) {
  const std::vector<WeightedModel> models = figures::leading_models(subject.summary());
  std::vector<FigureView> views;
  for (int rank = 0; rank < std::ssize(models); ++rank) {
    if (models[rank].probability < kLeastShownGraph) continue;
    const figures::Scene scene = figures::single_graph(subject, {.item = rank});
    views.push_back({scene.title, scene});
  }
  if (views.empty()) return "";
  std::string frames;
  if (subject.size() > kMostInSmallGraphs) {
    frames = figure_html(views);
  } else {
    for (const FigureView& view : views) frames += figure_html({view});
  }
  return "<section id=\"graphs\">\n" + html_element("h2", "Best graphs") +
         html_element("p",
                      "Single graphs that have a probability of 0.05 or more. Gray variables and "
                      "edges are tied to nothing.") +
         figure_row_html(frames) + "</section>\n";
}

std::string edge_maps_html(const figures::Subject& subject) {
  const RunSummary& summary = subject.summary();
  std::string frames = heat_map_html(subject, figures::edge_map);
  if (summary.estimates) frames += heat_map_html(subject, figures::partial_map);
  if (summary.evidence && summary.evidence->method)
    frames += heat_map_html(subject, figures::evidence_map);
  return figure_row_html(frames);
}

std::string tie_maps_html(const figures::Subject& subject) {
  const bool has_classes =
      !subject.summary().edge_ties.decided.empty() && subject.size() <= kMostInTieMap;
  return figure_row_html(heat_map_html(subject, figures::same_class_map) +
                         (has_classes ? heat_map_html(subject, figures::tie_map) : ""));
}

std::string chain_figures_html(const figures::Subject& subject) {
  const RunSummary& summary = subject.summary();
  std::string frames;
  if (const auto& plots = summary.plots; plots && !plots->iterations.empty()) {
    frames += figure_html(subject, figures::trace_chart);
    std::vector<FigureView> ranks;
    for (int i = 0; i < std::ssize(plots->traces); ++i) {
      if (plots->traces[i].ranks.empty()) continue;
      std::string name = plots->traces[i].name;
      std::ranges::replace(name, '_', ' ');
      ranks.push_back({name, figures::rank_chart(subject, {.item = i})});
    }
    if (!ranks.empty()) frames += figure_html(ranks);
    if (!plots->running.empty()) frames += figure_html(subject, figures::running_chart);
  }
  if (!summary.moves.empty()) frames += figure_html(subject, figures::move_chart);
  return figure_row_html(frames);
}

}  // namespace cerise
