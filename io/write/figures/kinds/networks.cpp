// The networks that are averaged over all graphs: width for strength, color for sign, dashes for
// doubt.
#include <set>

#include "cerise/error.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/write/figures/kinds/weighted_links.hpp"
#include "io/write/results/group_output.hpp"

namespace cerise::figures {
namespace {

constexpr double kWidthOfHighlight = 4.0;

std::string panel_title(const RunSummary& summary, std::size_t group) {
  if (!summary.comparison) return "";
  const GroupSummary& one = summary.comparison->groups[group];
  return terminal_text(group_label(summary, one.name)) + " (" + counted(one.rows, "row") + ")";
}

// A band beneath each edge that probably differs, also in a group that lacks it.
void highlight_differences(GraphFigure& figure, const Subject& subject, const Matrix& differs) {
  const std::vector<int>& drawn = subject.drawn();
  bool any = false;
  for (NetworkPanel& panel : figure.panels) {
    panel.nodes = nodes_of(subject, {});
    std::vector<Link> bands;
    for (int i = 0; i < subject.size(); ++i) {
      for (int j = 0; j <= i; ++j) {
        const double probability = differs(drawn[j], drawn[i]);
        if (probability <= kLikely) continue;
        any = true;
        const std::string words = "\ndiffers with probability " + fixed_text(probability, 2);
        if (i == j) {
          panel.nodes[i].highlighted = true;
          panel.nodes[i].tip.text += words;
          continue;
        }
        Link band{.u = j,
                  .v = i,
                  .stroke = {kHighlight, kWidthOfHighlight},
                  .tip = {subject.name({drawn[j], drawn[i]}) + words}};
        for (Link& link : panel.links) {
          if (link.u != j || link.v != i) continue;
          band.stroke.width += link.stroke.width;
          link.tip.text += words;
        }
        bands.push_back(band);
      }
    }
    panel.links.insert(panel.links.begin(), bands.begin(), bands.end());
  }
  if (!any) return;
  figure.key.push_back({"probably differs", {kHighlight, 1.5 * kWidthOfHighlight}});
  figure.caption +=
      " Yellow marks the edges and the variances that are more likely than not to differ between "
      "the groups.";
}

std::string main_network_title(const RunSummary& summary) {
  const RowDesign& design = summary.of_rows.design;
  if (design.lags > 0) return "Contemporaneous network";
  return design.has_subjects() ? "Network within subjects" : "Averaged network";
}

}  // namespace

Scene averaged_network(const Subject& subject, const Request& request) {
  const RunSummary& summary = subject.summary();
  GraphFigure figure{main_network_title(summary),
                     "An edge joins two variables that depend on each other given all the others. "
                     "Its width is their partial correlation, averaged over all graphs."};
  std::vector<WeightedPanel> panels;
  if (const auto& comparison = summary.comparison) {
    for (const GroupSummary& group : comparison->groups) {
      panels.push_back({panel_title(summary, panels.size()),
                        partial_links(subject, request, group.edge_probability, group.estimates)});
    }
    add_weighted_panels(figure, subject, request, panels, Links::edges);
    highlight_differences(figure, subject, comparison->probability);
    return draw_graph_figure(subject, request, figure);
  }
  panels.push_back(
      {"", partial_links(subject, request, summary.edge_probability, summary.estimates)});
  const std::vector<Pair> idle = summary.fit_check.value_or(FitCheck()).idle_edges;
  const std::set<Pair> chords(idle.begin(), idle.end());
  for (WeightedLink& link : panels[0].links) link.is_chord = chords.contains(link.ends);
  add_weighted_panels(figure, subject, request, panels, Links::edges);
  if (request.ties) figure.ties = decided_ties(summary);
  if (figure.ties.variable_classes + figure.ties.edge_classes > 0) {
    figure.caption +=
        " Ties are shown from a probability of " + exact_text(kDecidedProbability) + ".";
  }
  return draw_graph_figure(subject, request, figure);
}

Scene temporal_network(const Subject& subject, const Request& request) {
  const RunSummary& summary = subject.summary();
  const int lags = summary.of_rows.design.lags;
  if (lags == 0) throw InputError("the temporal network needs a run with --lags");
  if (request.item < 0 || request.item >= lags)
    throw InputError("`lag` must be a whole number from 1 to " + std::to_string(lags));
  GraphFigure figure{
      "Temporal network" + (lags > 1 ? ", lag " + std::to_string(request.item + 1) : ""),
      "An arrow says that one variable predicts another in a later row, given all the "
      "others, and a loop that it predicts itself. Its width is the coefficient in standard "
      "deviations."};
  std::vector<WeightedPanel> panels;
  for (const RowPart& part : row_parts(summary)) {
    panels.push_back(
        {panel_title(summary, panels.size()),
         weighted_links(subject, request, part.networks->temporal[request.item], Links::arrows)});
  }
  add_weighted_panels(figure, subject, request, panels, Links::arrows);
  return draw_graph_figure(subject, request, figure);
}

Scene between_network(const Subject& subject, const Request& request) {
  const RunSummary& summary = subject.summary();
  GraphFigure figure{"Network between subjects",
                     "An edge joins two variables whose means go together from subject to subject, "
                     "given the other means. Its width is their partial correlation."};
  std::vector<WeightedPanel> panels;
  for (const RowPart& part : row_parts(summary)) {
    const std::optional<WeightedNetwork>& network = part.networks->between;
    if (!network) continue;
    panels.push_back({panel_title(summary, panels.size()),
                      weighted_links(subject, request, *network, Links::edges)});
  }
  if (panels.empty()) throw InputError("the network between subjects needs a run with --subject");
  add_weighted_panels(figure, subject, request, panels, Links::edges);
  return draw_graph_figure(subject, request, figure);
}

}  // namespace cerise::figures
