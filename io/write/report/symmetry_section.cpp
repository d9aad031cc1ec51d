#include "io/write/report/symmetry_section.hpp"

#include <array>

#include "io/text/numbers.hpp"
#include "io/write/report/figure_html.hpp"
#include "io/write/report/html.hpp"
#include "io/write/results/symmetry_output.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostSymmetryRows = 1000;
constexpr std::size_t kMostClassTables = 50;

std::string likeness_counts_html(const SymmetryFindings& findings) {
  TextRows rows{{"Sets that may be tied", "Alike", "Partly alike", "Differ", "Undecided"}};
  for (const bool of_variables : {true, false}) {
    if (of_variables && findings.ties_partial_correlations) continue;
    rows.push_back({of_variables ? "Of variables" : "Of edges"});
    for (const Likeness likeness :
         {Likeness::alike, Likeness::partly, Likeness::differs, Likeness::undecided}) {
      rows.back().push_back(
          grouped_text(std::ranges::count_if(findings.orbits, [&](const OrbitFinding& orbit) {
            return orbit.of_variables() == of_variables && orbit.likeness() == likeness;
          })));
    }
  }
  return html_table(rows, "l");
}

std::string symmetry_figures_html(const figures::Subject& subject,
                                  const SymmetryFindings& findings) {
  std::string frames;
  const bool has_sides = !findings.generators.empty() && !findings.has_candidate_classes;
  if (has_sides && subject.drawn().size() == subject.summary().variables.size())
    frames += figure_html(subject, figures::two_sides);
  if (std::ranges::any_of(findings.orbits, [](const OrbitFinding& orbit) {
        return orbit.likeness() != Likeness::absent;
      })) {
    frames += figure_html(subject, figures::symmetry_chart);
  }
  if (!figures::large_classes(subject.summary()).empty())
    frames += figure_html(subject, figures::class_chart);
  return figure_row_html(frames);
}

std::string class_tables_html(const SymmetryFindings& findings, const Names& variables) {
  std::vector<const OrbitFinding*> orbits = orbits_in_detail(findings);
  orbits.resize(std::min(orbits.size(), kMostClassTables));
  std::string html;
  for (const OrbitFinding* orbit : orbits) {
    html += "<details>" +
            html_element("summary", "Member by member: " + orbit_name(*orbit, variables)) +
            html_table(member_table(*orbit, variables), "lrrrr") + "</details>\n";
  }
  return html;
}

}  // namespace

std::string symmetry_section_html(const figures::Subject& subject) {
  const RunSummary& summary = subject.summary();
  if (!summary.symmetry) return "";
  const SymmetryFindings& findings = *summary.symmetry;
  std::string lead = symmetry_in_words(findings, summary.variables).front() +
                     " Alike and differ mean a probability of " + exact_text(kDecidedProbability) +
                     " or more.";
  if (findings.ties_partial_correlations)
    lead += " Ties are between partial correlations, so no variables are tied.";
  std::string html =
      "<section id=\"symmetry\">\n" +
      html_element("h2", findings.has_candidate_classes ? "Which candidate ties hold"
                                                        : "Which parts of the symmetry hold") +
      html_element("p", lead) + likeness_counts_html(findings) +
      symmetry_figures_html(subject, findings);
  for (const bool of_variables : {true, false}) {
    TextRows rows = symmetry_table(findings, summary.variables, of_variables, kMostSymmetryRows);
    if (rows.size() == 1) continue;
    rows[0][0] = of_variables ? "variable" : "edge";
    rows[0][2] = "compared with";
    rows[0].back() = "finding";
    html += html_element("h3", of_variables ? "Variables: standard deviations given all the others"
                                            : "Edges: partial correlations");
    html += html_table(rows, "lrlrrrl");
  }
  return html + class_tables_html(findings, summary.variables) + "</section>\n";
}

}  // namespace cerise
