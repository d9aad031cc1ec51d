#include "io/write/figures/kinds/weighted_links.hpp"

#include <set>

#include "io/text/numbers.hpp"

namespace cerise::figures {
namespace {

double least_probability(const Request& request) {
  return request.threshold.value_or(1 - kDecidedProbability);
}

std::vector<WeightedLink> candidate_links(const Subject& subject, const Request& request,
                                          const Matrix& probability, Links kind) {
  const double least = least_probability(request);
  std::vector<WeightedLink> links;
  for (const int u : subject.drawn()) {
    for (const int v : subject.drawn()) {
      if ((kind == Links::arrows || u < v) && probability(u, v) > least)
        links.push_back({{u, v}, probability(u, v)});
    }
  }
  return links;
}

std::string interval_words(const CredibleInterval& value, double level,
                           std::string (*text)(double, int), int digits) {
  return text(value.mean, digits) + " (" + rounded_text(100 * level) + "% interval " +
         text(value.lower, digits) + " to " + text(value.upper, digits) + ")";
}

void weigh_edge(WeightedLink& link, const CredibleInterval& partial, double level) {
  link.weight = partial.mean;
  link.values = "\npartial correlation " + interval_words(partial, level, number_text, 2);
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

std::vector<WeightedLink> partial_links(const Subject& subject, const Request& request,
                                        const Matrix& probability,
                                        const std::optional<Estimates>& estimates) {
  std::vector<WeightedLink> links = candidate_links(subject, request, probability, Links::edges);
  if (!estimates) return links;
  for (WeightedLink& link : links) {
    const auto [u, v] = link.ends;
    weigh_edge(link,
               {estimates->partial_correlation(u, v), estimates->partial_lower(u, v),
                estimates->partial_upper(u, v)},
               estimates->level);
  }
  return links;
}

std::vector<WeightedLink> weighted_links(const Subject& subject, const Request& request,
                                         const WeightedNetwork& network, Links kind) {
  const RowSummary& rows = subject.summary().of_rows;
  std::vector<WeightedLink> links = candidate_links(subject, request, network.probability, kind);
  for (WeightedLink& link : links) {
    const auto [u, v] = link.ends;
    const CredibleInterval value{network.mean(u, v), network.lower(u, v), network.upper(u, v)};
    if (kind == Links::edges) {
      weigh_edge(link, value, rows.level);
      continue;
    }
    link.weight = rows.standardized(u, v, value.mean);
    link.values = "\ncoefficient " + interval_words(value, rows.level, rounded_text, 3) +
                  "\nstandardized " + number_text(link.weight, 2);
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
      std::string tip = arrows ? subject.name(u) + " → " + subject.name(v) : subject.name(ends);
      tip.append("\nprobability ").append(fixed_text(probability, 2)).append(values);
      if (is_chord) tip += "\nonly a chord";
      links.push_back({.u = subject.place(u),
                       .v = subject.place(v),
                       .stroke = pen.stroke(weight, !is_decided(probability) || is_chord),
                       .arrow = arrows,
                       .bowed = arrows && present.contains({v, u}),
                       .tip = {std::move(tip)}});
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
