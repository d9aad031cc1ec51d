// The members of classes of three or more, one panel for each class.
#include <set>

#include "cerise/error.hpp"
#include "io/text/numbers.hpp"
#include "io/write/figures/figures.hpp"
#include "io/write/figures/scene/axis.hpp"
#include "io/write/results/symmetry_output.hpp"

namespace cerise::figures {
namespace {

constexpr std::size_t kMostClassPanels = 6;
constexpr Point kClassPanel{252, 150};
constexpr Point kSmallestClassPanel{170, 115};
constexpr double kLeastClassAxis = 0.1;
constexpr double kSmallestMemberName = 5.0;

Marker part_marker(int part) {
  if (part == 0) return {kWhite};
  const auto index = static_cast<std::size_t>(part - 1);
  return {kSeries[index % kSeries.size()], static_cast<Symbol>(index % kSymbols), {kInk, 0.3}};
}

Marker idle_marker() { return {kGray, Symbol::circle, {}}; }

// Of the marks that occur.
std::vector<KeyEntry> key_of_classes(const std::vector<const OrbitFinding*>& orbits) {
  std::set<int> parts;
  for (const OrbitFinding* orbit : orbits) {
    for (std::size_t i = 0; i < orbit->members.size(); ++i)
      parts.insert(orbit->members[i].probability > 0.5 ? part_of(*orbit, i) : -1);
  }
  std::vector<KeyEntry> key;
  if (parts.contains(1)) key.push_back({"alike", {}, part_marker(1), 0.35});
  if (parts.contains(2)) key.push_back({"alike, at another value", {}, part_marker(2), 0.35});
  if (parts.contains(0)) key.push_back({"not found alike", {}, part_marker(0), 0.35});
  if (parts.contains(-1)) key.push_back({"probably no edge", {}, idle_marker(), 0.12});
  return key;
}

void draw_class_panel(Page& page, const Subject& subject, const OrbitFinding& orbit,
                      const Box& panel) {
  const auto count = static_cast<int>(orbit.members.size());
  // An orbit's own strengths pool the variances, which says little where those differ.
  const auto& estimates = subject.summary().estimates;
  const auto value_of = [&](const OrbitMember& member) {
    return orbit.of_variables() || !estimates
               ? member.strength
               : estimates->partial_correlation(member.entry.first, member.entry.second);
  };
  Range range{0, orbit.of_variables() ? 0.0 : kLeastClassAxis};
  Lines names;
  for (const OrbitMember& member : orbit.members) {
    range.include(value_of(member));
    names.push_back(subject.name(member.entry));
  }
  range = range.padded(0.08);
  const std::string title = (orbit.of_variables() ? "Variables like " : "Pairs like ") + names[0];
  page.text_within(panel.width(), {panel.center().x, panel.top + 0.8 * page.em()}, title,
                   {page.small(), Anchor::middle, kInk, true});

  Box box{panel.left + 5 * page.em(), panel.top + 2 * page.em(), panel.right - 2, 0};
  const double step = box.width() / count;
  const double size = std::clamp(std::floor(step / kLineHeight), kSmallestMemberName,
                                 std::max(kSmallestMemberName, page.small() - 1));
  names = shortened(names, page.ems_within(0.36 * panel.height(), size));
  box.bottom = panel.bottom - page.room(ems_of_widest(names), size) - 6;
  box.left = panel.left + 1.3 * page.em() +
             std::max(y_axis_width(page, range, box.height()), 3 * page.em());
  draw_y_axis(page, box, range);
  page.text_within(panel.bottom - box.top, {panel.left + 0.6 * page.em(), box.top},
                   orbit.of_variables() ? "Conditional sd" : "Partial correlation",
                   {.size = page.small(), .anchor = Anchor::end, .angle = -kFullTurn / 4});
  const double pitch = box.width() / count;
  const auto stride = static_cast<int>(std::ceil(1.1 * size / pitch));
  for (int i = 0; i < count; ++i) {
    const OrbitMember& member = orbit.members[i];
    const double x = box.left + (i + 0.5) * pitch;
    const Point at{x, range.up(box, value_of(member))};
    const Tip tip{subject.name(member.entry) + ": " + strength_text(orbit, value_of(member)) +
                  "\ntied with probability " +
                  fixed_text(orbit.member_tied.empty() ? orbit.tied : orbit.member_tied[i], 2)};
    if (i % stride == 0) {
      page.line({at, {x, box.bottom + 2}}, {kRule, 0.3});
      page.text({x, box.bottom + 4}, names[i],
                {.size = size, .anchor = Anchor::end, .angle = -kFullTurn / 4});
    }
    if (member.probability > 0.5)
      page.marker(at, std::clamp(0.38 * pitch, 1.3, 3.0), part_marker(part_of(orbit, i)), tip);
    if (member.probability <= 0.5) page.marker(at, 0.9, idle_marker(), tip);
  }
}

}  // namespace

std::vector<const OrbitFinding*> large_classes(const Summary& summary) {
  std::vector<const OrbitFinding*> orbits;
  if (!summary.symmetry) return orbits;
  for (const OrbitFinding& orbit : summary.symmetry->orbits) {
    const double likeliest =
        std::ranges::max(orbit.members, {}, &OrbitMember::probability).probability;
    if (orbit.members.size() > 2 && likeliest > 0.5) orbits.push_back(&orbit);
  }
  return orbits;
}

Scene class_chart(const Subject& subject, const Request& request) {
  std::vector<const OrbitFinding*> orbits = large_classes(subject.summary());
  if (orbits.empty()) {
    throw InputError(
        "there is no class of three or more to draw; those come from --sequence, --ties or a ring");
  }
  const std::size_t all = orbits.size();
  // Variables, then the classes with the most weight.
  std::ranges::stable_sort(orbits, {}, [](const OrbitFinding* orbit) {
    double weight = 0.0;
    for (const OrbitMember& member : orbit->members) weight += std::abs(member.strength);
    return std::pair(!orbit->of_variables(), orbit->of_variables() ? 0.0 : -weight);
  });
  const std::size_t natural_rows = (std::min(all, kMostClassPanels) + 1) / 2;
  const Point size = request.size.value_or(Point{
      (all > 1 ? 2 : 1.4) * kClassPanel.x, kClassPanel.y * static_cast<double>(natural_rows) + 50});
  const double fitting = std::max(1.0, std::floor(size.x / kSmallestClassPanel.x)) *
                         std::max(1.0, std::floor((size.y - 50) / kSmallestClassPanel.y));
  orbits.resize(std::min({all, kMostClassPanels, static_cast<std::size_t>(fitting)}));
  Page page =
      subject.page(size, "The members of each class",
                   "Each panel has one class: the standard deviations of its variables given all "
                   "the others, or the partial correlations of its pairs. "
                   "Within a panel, marks of one kind are alike, any two with a probability of " +
                       exact_text(kDecidedProbability) + " or more.");
  if (orbits.size() < all)
    page.add_note("The " + grouped_text(orbits.size()) + " strongest of " + counted(all, "class") +
                  ".");
  page.add_key(key_of_classes(orbits));
  const auto count = static_cast<int>(orbits.size());
  const int columns = page.body().best_columns(count, kClassPanel.x / kClassPanel.y);
  for (int i = 0; i < count; ++i)
    draw_class_panel(page, subject, *orbits[i], page.body().panel(i, count, columns).inset(4, 2));
  return page.finish();
}

}  // namespace cerise::figures
