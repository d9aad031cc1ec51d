// What is alike and what differs: between the members of orbits, or between groups.
#include <array>

#include "cerise/error.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/write/figures/kinds/dot_chart.hpp"
#include "io/write/figures/kinds/likeness.hpp"
#include "io/write/results/group_output.hpp"
#include "io/write/results/symmetry_output.hpp"

namespace cerise::figures {
namespace {

constexpr std::size_t kMostDifferences = 30;
constexpr double kLeastShownDifference = 0.05;  // in probability, beyond the first few
constexpr std::size_t kFewestDifferences = 10;
constexpr std::size_t kNamedInRowTip = 4;

constexpr Range kLeastPercents{-5, 5};
constexpr Range kLeastPartials{0, 0.1};
constexpr const char* kVariableAxis = "Conditional sd, % from their mean";
constexpr const char* kEdgeAxis = "Partial correlation (pooled sd)";

// Variables differ in their units, so their members are shown against their own mean.
DotRow row_of_members(const OrbitFinding& orbit, const Lines& names) {
  DotRow row{orbit.members[0].entry, "", {}, likeness_color(orbit.likeness()), {}, ""};
  double mean = 0.0;
  for (const OrbitMember& member : orbit.members)
    mean += member.strength / static_cast<double>(orbit.members.size());
  for (std::size_t i = 0; i < orbit.members.size(); ++i) {
    const double strength = orbit.members[i].strength;
    row.values.push_back(orbit.of_variables() ? 100 * (strength / mean - 1) : strength);
    if (i < kNamedInRowTip) row.tip += names[i] + ": " + strength_text(orbit, strength) + "\n";
  }
  row.tip += "differs with probability " + fixed_text(orbit.differs, 2);
  return row;
}

DotRow orbit_row(const Subject& subject, const OrbitFinding& orbit) {
  Lines names;
  for (const OrbitMember& member : orbit.members) names.push_back(subject.name(member.entry));
  DotRow row = row_of_members(orbit, names);
  if (names.size() > 2) row.suffix = " and " + grouped_text(names.size() - 1) + " more";
  row.shares = {{orbit.tied, kBlue},
                {orbit.in_part, kSkyBlue},
                {orbit.empty, kRule},
                {orbit.differs - orbit.in_part, kOrange}};
  return row;
}

double strongest_member(const OrbitFinding& orbit) {
  double strongest = 0.0;
  for (const OrbitMember& member : orbit.members)
    strongest = std::max(strongest, std::abs(member.strength));
  return strongest;
}

KeyEntry share_entry(const char* words, Color color) {
  return {words, {}, {color, Symbol::square, {}}, 0.5};
}

}  // namespace

Scene symmetry_chart(const Subject& subject, const Request& request) {
  const auto& findings = subject.summary().symmetry;
  const auto is_there = [](const OrbitFinding& orbit) {
    return orbit.likeness() != Likeness::absent;
  };
  if (!findings || std::ranges::none_of(findings->orbits, is_there))
    return same_class_map(subject, request);
  DotChart chart{
      std::string(findings->has_candidate_classes ? "All classes whole" : "Whole symmetry") +
          ": probability " +
          (findings->whole < 0.005 ? "below 0.01" : fixed_text(findings->whole, 2)),
      "Each row has the posterior means of entries that may be tied, and is named after the first. "
      "Alike and differ mean a probability of " +
          exact_text(kDecidedProbability) +
          " or more. Edges that are probably absent are left out. The conditional sd is the "
          "standard deviation given all other variables.",
      "Probability",
      {{kVariableAxis, kLeastPercents},
       {findings->has_candidate_classes || findings->ties_partial_correlations
            ? "Partial correlation"
            : kEdgeAxis,
        kLeastPartials}},
      {{kInk, Symbol::circle, {}}, {kWhite}},
      true};
  constexpr std::array<std::pair<Likeness, const char*>, 4> sections{
      {{Likeness::alike, " that are alike"},
       {Likeness::partly, " that are partly alike"},
       {Likeness::differs, " that differ"},
       {Likeness::undecided, " that are undecided"}}};
  bool has_twins = false;
  bool has_sets = false;
  bool has_parts = false;
  for (const bool of_variables : {true, false}) {
    for (const auto& [likeness, words] : sections) {
      std::vector<const OrbitFinding*> orbits;
      for (const OrbitFinding& orbit : findings->orbits) {
        if (orbit.of_variables() == of_variables && orbit.likeness() == likeness)
          orbits.push_back(&orbit);
      }
      std::ranges::stable_sort(orbits, {}, [&](const OrbitFinding* orbit) {
        return of_variables ? -std::abs(orbit->differs - 0.5) : -strongest_member(*orbit);
      });
      DotSection section{(of_variables ? "Variables" : "Edges") + std::string(words),
                         of_variables ? "clearest" : "strongest"};
      for (const OrbitFinding* orbit : orbits) {
        section.rows.push_back(orbit_row(subject, *orbit));
        (orbit->members.size() == 2 ? has_twins : has_sets) = true;
        has_parts = has_parts || orbit->in_part > 0;
      }
      chart.blocks[of_variables ? 0 : 1].sections.push_back(std::move(section));
    }
  }
  if (has_twins)
    chart.key = {{"as named", {}, chart.markers[0], 0.26}, {"its twin", {}, chart.markers[1]}};
  if (has_sets && !has_twins) chart.key = {{"a member", {}, chart.markers[0], 0.2}};
  chart.key.push_back(share_entry("tied", kBlue));
  if (has_parts) chart.key.push_back(share_entry("in part", kSkyBlue));
  chart.key.insert(chart.key.end(),
                   {share_entry("absent", kRule), share_entry("differs", kOrange)});
  return draw_dot_chart(subject, request, std::move(chart));
}

Scene difference_chart(const Subject& subject, const Request& request) {
  const RunSummary& summary = subject.summary();
  if (!summary.comparison) throw InputError("differences need a run with --by");
  const GroupComparison& comparison = *summary.comparison;
  DotChart chart{
      "No difference: probability " +
          (comparison.none.value < 0.005 ? "below 0.01" : fixed_text(comparison.none.value, 2)),
      "The variables and the edges that are likeliest to differ between the groups, with their "
      "posterior mean in each.",
      "P(differs)",
      {{kVariableAxis, kLeastPercents, {{"Variables", "likeliest"}}},
       {kEdgeAxis, kLeastPartials, {{"Edges", "likeliest"}}}}};
  Lines names;
  for (const GroupSummary& group : comparison.groups) {
    const std::size_t g = names.size();
    names.push_back(terminal_text(group_label(summary, group.name)));
    chart.markers.push_back(
        {kSeries[g % kSeries.size()], static_cast<Symbol>(g % kSymbols), {kWhite, 0.3}});
    chart.key.push_back({names.back(), {}, chart.markers.back()});
  }
  for (std::size_t i = 0; i < std::min(comparison.entries.size(), kMostDifferences); ++i) {
    const OrbitFinding& entry = comparison.entries[i];
    if (i >= kFewestDifferences && entry.differs < kLeastShownDifference) break;
    DotRow row = row_of_members(entry, names);
    row.color = kGray;
    row.shares = {{entry.differs, kQuietInk}, {1 - entry.differs, kPaper}};
    chart.blocks[entry.of_variables() ? 0 : 1].sections[0].rows.push_back(std::move(row));
  }
  return draw_dot_chart(subject, request, std::move(chart));
}

}  // namespace cerise::figures
