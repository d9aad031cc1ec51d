// The measures of each variable, as dots with their intervals; with groups, one dot for each.
#include "cerise/error.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/write/figures/figures.hpp"
#include "io/write/figures/scene/axis.hpp"
#include "io/write/results/group_output.hpp"

namespace cerise::figures {
namespace {

constexpr int kMostMeasuredVariables = 60;
constexpr double kMeasurePitch = 11.5;
constexpr double kSmallestMeasureName = 7.0;

using Intervals = std::vector<CredibleInterval>;

struct MeasurePanel {
  std::string title;
  std::vector<const Intervals*> series = {};  // by group
};

std::vector<MeasurePanel> measure_panels(const std::vector<const VariableMeasures*>& groups) {
  std::vector<MeasurePanel> panels;
  const auto add = [&](const char* title, Intervals VariableMeasures::*measure) {
    if ((groups[0]->*measure).empty()) return;
    panels.push_back({title});
    for (const VariableMeasures* group : groups) panels.back().series.push_back(&(group->*measure));
  };
  add("Strength", &VariableMeasures::strength);
  add("Expected influence", &VariableMeasures::expected_influence);
  add("Bridge strength", &VariableMeasures::bridge_strength);
  add("Explained variance", &VariableMeasures::explained);
  return panels;
}

Marker series_marker(std::size_t group) {
  return {kSeries[group % kSeries.size()], static_cast<Symbol>(group % kSymbols), {}};
}

void draw_measure_panel(Page& page, const Subject& subject, const MeasurePanel& panel,
                        const std::vector<int>& order, const Box& box) {
  Range range;
  for (const Intervals* series : panel.series) {
    for (const int v : order) {
      range.include((*series)[v].lower);
      range.include((*series)[v].upper);
    }
  }
  range = range.high - range.low < 0.01 ? Range{0, 0.01} : range.padded(0.04);
  draw_x_axis(page, box, range, panel.title);
  const double pitch = box.height() / static_cast<double>(order.size());
  const auto groups = static_cast<double>(panel.series.size());
  const double radius = std::min(2.4, 0.4 * pitch / std::sqrt(groups) / (groups > 1 ? 1.3 : 1.0));
  for (int row = 0; row < std::ssize(order); ++row) {
    const double middle = box.top + (row + 0.5) * pitch;
    page.line({{box.left, middle}, {box.right, middle}}, {kRule, 0.25});
    for (int g = 0; g < std::ssize(panel.series); ++g) {
      const auto [mean, lower, upper] = (*panel.series[g])[order[row]];
      const double y = middle + 0.7 * pitch * ((g + 0.5) / groups - 0.5);
      const Tip tip{subject.name(order[row]) + "\n" + panel.title + " " + number_text(mean, 2) +
                    " (" + number_text(lower, 2) + " to " + number_text(upper, 2) + ")"};
      const Marker marker = series_marker(g);
      page.line({{range.across(box, lower), y}, {range.across(box, upper), y}},
                {marker.fill, 0.45 * radius}, tip);
      page.marker({range.across(box, mean), y}, radius, marker, tip);
    }
  }
}

}  // namespace

Scene centrality_chart(const Subject& subject, const Request& request) {
  const RunSummary& summary = subject.summary();
  if (!summary.estimates || summary.estimates->variables.draws == 0)
    throw InputError("this run has no estimates to draw; cerise summarize says why");
  const VariableMeasures& whole = summary.estimates->variables;
  std::vector<const VariableMeasures*> groups;
  std::vector<KeyEntry> key;
  for (std::size_t g = 0; summary.comparison && g < summary.comparison->groups.size(); ++g) {
    const GroupSummary& group = summary.comparison->groups[g];
    if (!group.estimates || group.estimates->variables.draws == 0) continue;
    const Marker marker = series_marker(groups.size());
    key.push_back(
        {terminal_text(group_label(summary, group.name)), {marker.fill, 1.0}, marker, 0.3});
    groups.push_back(&group.estimates->variables);
  }
  if (groups.empty()) groups = {&whole};
  const std::vector<MeasurePanel> panels = measure_panels(groups);

  const double pitch = kMeasurePitch * std::sqrt(static_cast<double>(groups.size()));
  Page page = subject.page(request.size.value_or(Point{
                               504, 75 + pitch * std::min(subject.size(), kMostMeasuredVariables)}),
                           "Centrality and explained variance",
                           "A variable's strength is the sum of its absolute partial correlations, "
                           "and its expected influence their sum with signs. "
                           "Its explained variance is the share that all the others predict.");
  const double least = std::min(kSmallestMeasureName, page.small());
  const double height = page.body().height() - (kTitledAxisDepth + 4) * page.em();
  std::vector<int> order = subject.drawn();
  std::ranges::stable_sort(order, {}, [&](int v) { return -whole.strength[v].mean; });
  order.resize(std::clamp(static_cast<int>(height / (kLineHeight * least)), 1, subject.size()));
  const std::size_t all = summary.variables.size();
  page.add_note("Posterior means with " + rounded_text(100 * whole.level) + "% intervals" +
                (order.size() < all ? ", for the " + grouped_text(order.size()) + " strongest of " +
                                          counted(all, "variable")
                                    : "") +
                ".");
  page.add_key(key);

  Box box = page.body();
  box.bottom -= (kTitledAxisDepth + 0.3) * page.em();
  const auto rows = static_cast<double>(order.size());
  box = box.inset(0, std::max(0.0, box.height() - 2.2 * pitch * rows) / 2);
  const double size =
      std::min(request.name_size.value_or(page.small()), std::floor(box.height() / rows / 1.1));
  Lines names;
  for (const int v : order) names.push_back(subject.name(v));
  names = shortened(names, page.ems_within(0.3 * box.width(), size));
  box.left += page.room(ems_of_widest(names), size);
  for (int row = 0; row < std::ssize(names); ++row)
    page.text({box.left, box.top + (row + 0.5) * box.height() / rows}, names[row],
              {size, Anchor::end});
  const auto count = static_cast<int>(panels.size());
  for (int i = 0; i < count; ++i)
    draw_measure_panel(page, subject, panels[i], order,
                       box.panel(i, count, count).inset(1.1 * page.em(), 0));
  return page.finish();
}

}  // namespace cerise::figures
