// The heat maps. In each, white is "nothing here".
#include "cerise/error.hpp"
#include "io/text/numbers.hpp"
#include "io/write/figures/kinds/evidence.hpp"
#include "io/write/figures/kinds/heat_map.hpp"
#include "io/write/figures/kinds/ties.hpp"
#include "io/write/results/evidence_output.hpp"

namespace cerise::figures {
namespace {

constexpr int kMostFinelyShaded = 200;  // variables; larger maps have fewer shades, and stay small
constexpr int kMostWithValues = 16;
constexpr Color kDarkOrange{0xC85A00};

KeyEntry swatch(std::string words, Color color, std::string letter = {}) {
  return {std::move(words), {}, {color, Symbol::square, {kGray, 0.4}, std::move(letter)}, 0.6};
}

Matrix edge_kinship(const Summary& summary) {
  Matrix kinship = summary.edge_probability;
  for (int u = 0; u < kinship.rows() && summary.estimates; ++u) {
    for (int v = 0; v < kinship.rows(); ++v)
      kinship(u, v) += std::abs(summary.estimates->partial_correlation(u, v));
  }
  return kinship;
}

// The shades are 0, the diagonal, and then each step above and below 0 in turn.
Scene value_map(const Subject& subject, const Request& request, HeatMap map, const Matrix& values,
                const std::string& quantity) {
  const double high = map.range.high;
  const bool is_fine = subject.size() <= kMostFinelyShaded;
  const double step = is_fine ? 0.01 : high / 10;
  const auto steps = static_cast<int>(std::lround(high / step));
  const auto shade = [&](int level) {
    return Grid::Shade{(level < 0 ? kDarkOrange : kBlue).mixed(1.0 * std::abs(level) / steps),
                       quantity + (is_fine ? " " : " about ") + number_text(level * step, 2)};
  };
  map.shades = {shade(0), {kRule, ""}};
  for (int level = 1; level <= steps; ++level)
    map.shades.insert(map.shades.end(), {shade(level), shade(-level)});
  for (int level = map.range.low < 0 ? -steps : 0; level <= steps; ++level)
    map.bar.push_back(shade(level).color);
  map.shade_of = [&](int u, int v) {
    const int level =
        std::isnan(values(u, v))
            ? 0
            : std::min(steps, static_cast<int>(std::lround(std::abs(values(u, v)) / step)));
    return u == v ? 1 : level == 0 ? 0 : 2 * level + (values(u, v) < 0 ? 1 : 0);
  };
  map.text_of = [&](int u, int v) {
    return subject.size() > kMostWithValues || u == v || std::abs(values(u, v)) < 0.005
               ? ""
               : number_text(values(u, v), 2);
  };
  return draw_heat_map(subject, request, std::move(map));
}

}  // namespace

Scene edge_map(const Subject& subject, const Request& request) {
  return value_map(subject, request,
                   {.title = "Probability of an edge",
                    .caption = "The posterior probability that two variables depend on each other "
                               "given all the others.",
                    .kinship = edge_kinship(subject.summary()),
                    .range = {0, 1}},
                   subject.summary().edge_probability, "edge probability");
}

Scene same_class_map(const Subject& subject, const Request& request) {
  const Matrix& same = subject.summary().same_class_probability;
  Request ordered = request;
  ordered.by_structure = request.by_structure.value_or(true);
  return value_map(subject, ordered,
                   {.title = "Probability that two variables are tied",
                    .caption = "The posterior probability that two variables have the same "
                               "variance given all the others.",
                    .kinship = same,
                    .range = {0, 1}},
                   same, "same-class probability");
}

Scene partial_map(const Subject& subject, const Request& request) {
  const auto& estimates = subject.summary().estimates;
  if (!estimates) throw InputError("this run has no estimates to draw; cerise summarize says why");
  const Matrix& partial = estimates->partial_correlation;
  double largest = 0.1;
  for (const int u : subject.drawn()) {
    for (const int v : subject.drawn())
      largest = std::max(largest, u == v ? 0.0 : std::abs(partial(u, v)));
  }
  largest = std::ceil(10 * request.maximum.value_or(largest) - 1e-9) / 10;
  return value_map(
      subject, request,
      {.title = "Partial correlation",
       .caption = "Posterior means, averaged over all graphs. An absent edge counts as 0.",
       .kinship = edge_kinship(subject.summary()),
       .range = {-largest, largest}},
      partial, "partial correlation");
}

Scene evidence_map(const Subject& subject, const Request& request) {
  const Evidence& evidence = evidence_of(subject.summary());
  enum Shade { absent, undecided, present, diagonal, fixed };
  HeatMap map{evidence_title(evidence), rule_of_evidence(evidence),
              edge_kinship(subject.summary())};
  map.shades = {{kWhite, "absent"},
                {kBlue.mixed(0.24), "undecided"},
                {kBlue, "present"},
                {kGray, ""},
                {kHighlight, "fixed beforehand"}};
  for (const Support finding : kFindings)
    map.key.push_back(
        swatch(finding_count(evidence, finding), map.shades[static_cast<int>(finding) + 1].color));
  map.shade_of = [&](int u, int v) -> int {
    if (u == v) return diagonal;
    const BayesFactor& factor = evidence.edges(u, v);
    return factor.is_known() ? static_cast<int>(factor.finding) + 1 : fixed;
  };
  const auto has_fixed = [&](int u) {
    return std::ranges::any_of(subject.drawn(), [&](int v) { return map.shade_of(u, v) == fixed; });
  };
  if (std::ranges::any_of(subject.drawn(), has_fixed))
    map.key.push_back(swatch("fixed beforehand", kHighlight));
  return draw_heat_map(subject, request, std::move(map));
}

Scene tie_map(const Subject& subject, const Request& request) {
  const RunSummary& summary = subject.summary();
  const Ties ties = decided_ties(summary);
  HeatMap map{
      "Tied entries of the precision matrix",
      "Entries with the same letter, or with the same number, are equal with a probability of " +
          exact_text(kDecidedProbability) + " or more. White ones are probably 0.",
      edge_kinship(summary)};
  // Variables and edges share the colors, so that no two classes have the same.
  const int classes = ties.variable_classes + ties.edge_classes;
  const auto number_of = [&](int u, int v) {
    const int own = u == v ? ties.variables[u] : ties.of_edge({u, v});
    return own == 0 || u == v ? own : own + ties.variable_classes;
  };
  const auto symbol_of = [&](int number) {
    return number <= ties.variable_classes ? tie_letter(number)
                                           : std::to_string(number - ties.variable_classes);
  };
  map.shades = {{kWhite, "probably no edge"}, {kRule, "tied to nothing"}};
  constexpr int most_shades = 60'000;
  for (int number = 1; number <= std::min(classes, most_shades); ++number)
    map.shades.push_back({tie_fill(number, classes), "class " + symbol_of(number)});
  map.shade_of = [&](int u, int v) {
    if (const int number = number_of(u, v); number > 0) return 1 + std::min(number, most_shades);
    return u == v || summary.edge_probability(u, v) > 0.5 ? 1 : 0;
  };
  map.smallest_text = 4.0;  // the colors cannot stand in for them
  map.text_of = [&](int u, int v) { return symbol_of(number_of(u, v)); };
  if (ties.variable_classes > 0)
    map.key.push_back(swatch("tied variables", tie_fill(1, classes), "A"));
  if (ties.edge_classes > 0)
    map.key.push_back(swatch("tied edges", tie_fill(ties.variable_classes + 1, classes), "1"));
  map.key.insert(map.key.end(), {swatch("not tied", kRule), swatch("no edge", kWhite)});
  return draw_heat_map(subject, request, std::move(map));
}

}  // namespace cerise::figures
