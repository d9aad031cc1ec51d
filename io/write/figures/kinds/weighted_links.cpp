#include "io/write/figures/kinds/weighted_links.hpp"

#include <set>

#include "io/text/numbers.hpp"

namespace cerise::figures {
namespace {

double least_probability(const Request& request) {
  return request.threshold.value_or(1 - kDecidedProbability);
}

// Leaves out the unlikely links unless they are few, and those that are too weak. Says what it did.
std::string choose_links(std::vector<WeightedPanel>& panels, const Request& request, int size,
                         const std::string& noun) {
  const auto is_unlikely = [](const WeightedLink& link) { return link.probability <= kLikely; };
  std::size_t unlikely = 0;
  for (WeightedPanel& panel : panels) {
    std::erase_if(panel.links, [&](const WeightedLink& link) {
      return std::abs(link.weight) < request.minimum;
    });
    unlikely += std::ranges::count_if(panel.links, is_unlikely);
  }
  const bool has_many = !request.threshold && unlikely > panels.size() * std::max(3, size / 6);
  bool is_cut = false;
  bool is_empty = true;
  for (WeightedPanel& panel : panels) {
    if (has_many) std::erase_if(panel.links, is_unlikely);
    std::ranges::stable_sort(panel.links, {},
                             [](const WeightedLink& link) { return -std::abs(link.weight); });
    is_cut = is_cut || panel.links.size() > kMostDrawnLinks;
    is_empty = is_empty && panel.links.empty();
    panel.links.resize(std::min(panel.links.size(), kMostDrawnLinks));
    std::ranges::reverse(panel.links);
  }
  std::string rule =
      "a probability above " + rounded_text(has_many ? kLikely : least_probability(request));
  if (request.minimum > 0)
    rule += " and a strength of " + rounded_text(request.minimum) + " or more";
  if (is_empty) return "No " + noun + " has " + rule + ".";
  if (is_cut) return "The strongest " + counted(kMostDrawnLinks, noun) + " with " + rule + ".";
  if (panels.size() > 1) return "All " + noun + "s with " + rule + ".";
  return counted(panels[0].links.size(), noun) + " with " + rule + ".";
}

}  // namespace

std::vector<WeightedLink> weighted_links(const Subject& subject, const Request& request,
                                         const WeightedNetwork& network, Links kind, double level) {
  std::vector<WeightedLink> links;
  for (const auto& [u, v] : likely_links(network, kind, least_probability(request))) {
    if (subject.place(u) < 0 || subject.place(v) < 0) continue;
    WeightedLink& link = links.emplace_back(WeightedLink{{u, v}, network.probability(u, v)});
    if (network.mean.empty()) continue;
    const bool arrow = kind == Links::arrows;
    const auto text = [&](double value) {
      return arrow ? rounded_text(value, 3) : number_text(value, 2);
    };
    link.weight = arrow ? subject.summary().of_rows.standardized(u, v, network.mean(u, v))
                        : network.mean(u, v);
    link.values = (arrow ? "\ncoefficient " : "\npartial correlation ") + text(network.mean(u, v)) +
                  " (" + rounded_text(100 * level) + "% interval " + text(network.lower(u, v)) +
                  " to " + text(network.upper(u, v)) + ")";
    if (arrow) link.values += "\nstandardized " + number_text(link.weight, 2);
  }
  return links;
}

void add_weighted_panels(GraphFigure& figure, const Subject& subject, const Request& request,
                         std::vector<WeightedPanel> panels, Links kind) {
  const bool arrows = kind == Links::arrows;
  figure.note = choose_links(panels, request, subject.size(), arrows ? "arrow" : "edge");
  std::vector<double> weights;
  double strongest = kLeastStrongest;
  for (const WeightedPanel& panel : panels) {
    // Loops are usually the strongest by far, and would make all else pale.
    for (const WeightedLink& link : panel.links) {
      if (link.ends.first != link.ends.second) weights.push_back(link.weight);
      strongest = std::max(strongest, std::abs(link.weight));
    }
  }
  const auto parts = static_cast<int>(panels.size());
  const Pen pen(graph_figure_size(subject, request, parts), parts * subject.size(), weights,
                request.maximum.value_or(strongest));
  bool has_negative = false;
  bool has_doubt = false;
  bool has_chords = false;
  for (const WeightedPanel& panel : panels) {
    std::set<Pair> present;
    for (const WeightedLink& link : panel.links) present.insert(link.ends);
    std::vector<Link>& links = figure.panels.emplace_back(NetworkPanel{panel.title, {}, {}}).links;
    for (const auto& [ends, probability, weight, values, is_chord] : panel.links) {
      const auto [u, v] = ends;
      const std::string name =
          arrows ? subject.name(u) + " → " + subject.name(v) : subject.name(ends);
      links.push_back({.u = subject.place(u),
                       .v = subject.place(v),
                       .stroke = pen.stroke(weight, !is_decided(probability) || is_chord),
                       .arrow = arrows,
                       .bowed = arrows && present.contains({v, u}),
                       .tip = {name + "\nprobability " + fixed_text(probability, 2) + values +
                               (is_chord ? "\nonly a chord" : "")}});
      has_negative = has_negative || weight < 0;
      has_doubt = has_doubt || !is_decided(probability);
      has_chords = has_chords || is_chord;
    }
  }
  if (std::ranges::all_of(panels, [](const WeightedPanel& panel) { return panel.links.empty(); }))
    return;
  figure.key.push_back({arrows ? "Standardized coefficient" : "Partial correlation"});
  std::vector<double> samples = pen.samples();
  if (has_negative) samples.push_back(-samples.back());
  for (const double weight : samples)
    figure.key.push_back(
        {(weight < 0 ? "−" : "") + rounded_text(std::abs(weight)), pen.stroke(weight)});
  figure.caption += " Blue is positive and orange negative.";
  if (!has_doubt && !has_chords) return;
  const std::string doubt = "probability below " + exact_text(kDecidedProbability);
  figure.key.push_back({!has_chords ? doubt
                        : has_doubt ? "in doubt, or only a chord"
                                    : "only a chord",
                        {kBlue, 0.8, true}});
}

}  // namespace cerise::figures
