#include "io/write/figures/subject.hpp"

#include <utility>

#include "cerise/error.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/figures/layout/ordering.hpp"
#include "io/write/figures/layout/spring.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise::figures {
namespace {

constexpr double kPullOfAnyEdge = 0.03;  // in the layout, besides its partial correlation

std::vector<int> busiest_variables(const Matrix& edge_probability) {
  const int size = edge_probability.rows();
  std::vector<int> drawn = plain_order(size);
  std::vector<double> degree(size);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) degree[u] += edge_probability(u, v);
  }
  std::ranges::stable_sort(drawn, {}, [&](int v) { return -degree[v]; });
  drawn.resize(std::min(size, kMostDrawnVariables));
  std::ranges::sort(drawn);
  return drawn;
}

std::string safe_lines(std::string_view text, const std::string& between) {
  Lines lines;
  for (const std::string_view line : parts_between(text, "\n"))
    lines.push_back(terminal_text(line));
  return listed(lines, between, lines.size());
}

}  // namespace

Subject::Subject(const RunSummary& summary, const RunSummary& whole, Suspicions suspicions,
                 Style style)
    : summary_(summary),
      whole_(whole),
      suspicions_(std::move(suspicions)),
      style_(std::move(style)),
      drawn_(busiest_variables(whole.edge_probability)),
      place_(summary.variables.size(), -1) {
  for (int i = 0; i < size(); ++i) place_[drawn_[i]] = i;
  for (const std::string& label : style_.labels.empty() ? summary.variables : style_.labels) {
    labels_.push_back(safe_lines(label, "\n"));
    names_.push_back(safe_lines(label, " "));
  }
}

std::string Subject::name(Pair entry) const {
  const auto [u, v] = entry;
  return u == v ? names_[u] : names_[u] + " – " + names_[v];
}

LayoutClues Subject::clues() const {
  Matrix strength(static_cast<int>(place_.size()), static_cast<int>(place_.size()));
  for (const auto& [pair, probability] : pairs_above(whole_.edge_probability, 0.5)) {
    const auto [u, v] = pair;
    const double partial = whole_.estimates ? whole_.estimates->partial_correlation(u, v) : 0.0;
    strength(u, v) = strength(v, u) = kPullOfAnyEdge + std::abs(partial);
  }
  // Chords would hide the structure that the data do show.
  for (const auto& [u, v] : whole_.fit_check.value_or(FitCheck()).idle_edges)
    strength(u, v) = strength(v, u) = 0.0;
  if (drawn_.size() < place_.size()) return {part_of_matrix(strength, drawn_)};
  return {std::move(strength), suspicions_.symmetry, !whole_.symmetry_search,
          suspicions_.candidate_classes, decided_classes(whole_.same_class_probability)};
}

Points Subject::named_layout() const {
  const std::string& wish = style_.layout;
  const LayoutClues found = clues();
  if (wish.empty() || wish == "auto") return fitting_layout(found);
  if (wish == "spring") return spring_layout(found.strength);
  if (wish == "sequence") return sequence_layout(sequences_of(found), size());
  if (wish == "mirror") {
    const Walks twins = twins_of(found);
    if (!twins.empty()) return mirror_layout(twins, found.strength);
    throw InputError("the layout \"mirror\" needs a run with a mirror, as from --left and --right");
  }
  Walks groups;
  std::vector<int> by_group;
  for (const NodeGroup& group : style_.groups) {
    std::vector<int>& places = groups.emplace_back();
    for (const int v : group.members) {
      if (place_[v] >= 0) places.push_back(place_[v]);
    }
    by_group.insert(by_group.end(), places.begin(), places.end());
  }
  if (wish == "groups") {
    if (groups.empty()) throw InputError("the layout \"groups\" needs `groups`");
    return group_layout(groups, size());
  }
  if (wish != "circle") {
    throw InputError(
        "`layout` must be a matrix of two columns, or one of \"auto\", \"spring\", "
        "\"circle\", \"mirror\", \"sequence\", \"groups\"");
  }
  if (const Walks rings = rings_of(found); by_group.empty() && rings.size() == 1)
    by_group = rings[0];
  for (int i = 0; i < size(); ++i) {
    if (std::ranges::count(by_group, i) == 0) by_group.push_back(i);
  }
  return ring_layout({by_group}, size());
}

const Points& Subject::layout() const {
  if (!layout_.empty()) return layout_;
  if (style_.points.empty()) return layout_ = named_layout();
  if (style_.points.size() == drawn_.size()) return layout_ = style_.points;
  if (style_.points.size() != place_.size()) {
    throw InputError("`layout` has " + counted(style_.points.size(), "row") +
                     ", and needs one for each of the " + counted(place_.size(), "variable"));
  }
  for (const int v : drawn_) layout_.push_back(style_.points[v]);
  return layout_;
}

Page Subject::page(Point size, std::string title, std::string caption) const {
  if (const auto& group = summary_.selection.group)
    title += terminal_text(", " + summary_.by + " = " + *group);
  Page page(size, style_.typeface, std::move(title), std::move(caption));
  if (!summary_.verdict.converged) page.warn("Not converged: this figure is provisional.");
  if (!summary_.verdict.misfit.empty())
    page.warn("Poor fit: these graphs do not describe the data.");
  return page;
}

}  // namespace cerise::figures
