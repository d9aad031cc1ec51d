#include "io/write/report/report.hpp"

#include <algorithm>
#include <map>
#include <ostream>

#include "io/text/numbers.hpp"
#include "io/write/report/evidence_sections.hpp"
#include "io/write/report/figure_sections.hpp"
#include "io/write/report/finding.hpp"
#include "io/write/report/group_section.hpp"
#include "io/write/report/html.hpp"
#include "io/write/report/report_tables.hpp"
#include "io/write/report/row_section.hpp"
#include "io/write/report/search_section.hpp"
#include "io/write/report/symmetry_section.hpp"
#include "io/write/results/summary_output.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostMisfitRows = 1000;

std::string report_title(const RunSummary& summary) {
  return summary.directories.empty() ? "cerise report"
                                     : "cerise report: " + summary.directories.front();
}

std::string report_subtitle(const RunSummary& summary) {
  std::string text = data_in_words(summary) + " · " + counted(summary.chains.size(), "chain") +
                     " of " + counted(summary.iterations, "iteration") + " · " +
                     counted(summary.draws * summary.chains.size(), "draw") + " used";
  const Selection& selection = summary.selection;
  if (selection.burn_in > 0) text += " · burn-in " + grouped_text(selection.burn_in);
  if (selection.thin > 1) text += " · 1 in " + counted(selection.thin, "draw");
  return summary.finished ? text : text + " · the run is unfinished";
}

std::string verdict_html(Verdict verdict, const Reword& reword) {
  for (auto* sentences : {&verdict.reasons, &verdict.notes, &verdict.advice,
                          &verdict.input_warnings, &verdict.misfit})
    *sentences = reworded_all(*sentences, reword);
  std::string html = "<section id=\"verdict\" class=\"";
  html += verdict.converged && verdict.misfit.empty() && verdict.input_warnings.empty()
              ? "passed\">\n"
              : "failed\">\n";
  html += html_element("h2", reword(verdict.headline));
  if (!verdict.misfit.empty())
    html += html_list(verdict.misfit) + html_element("p", reword(verdict.misfit_advice));
  if (!verdict.misfit_command.empty()) html += html_element("pre", verdict.misfit_command);
  for (const std::string& warning : verdict.input_warnings) {
    html += html_element("p", "Input: " + warning);
  }
  // A long list would push the finding off the first screen.
  if (verdict.reasons.size() > 3) {
    html += "<details>" +
            html_element("summary", counted(verdict.reasons.size(), "check") + " failed") +
            html_list(verdict.reasons) + "</details>\n";
  } else {
    html += html_list(verdict.reasons);
  }
  for (const std::string& note : verdict.notes) html += html_element("p", note);
  for (const std::string& advice : verdict.advice) html += html_element("p", advice);
  if (!verdict.command.empty()) html += html_element("pre", verdict.command);
  return html + "</section>\n";
}

std::string fit_check_html(const Summary& summary) {
  if (!summary.fit_check) return html_element("p", "There are no draws to check.");
  const FitCheck& check = *summary.fit_check;
  TextRows rows{{"Edge", "Finding"}};
  const auto add = [&](const std::vector<Pair>& pairs, const char* finding) {
    for (std::size_t i = 0; i < std::min(pairs.size(), kMostMisfitRows); ++i) {
      rows.push_back({pair_label(pairs[i], summary.variables), finding});
    }
    if (pairs.size() > kMostMisfitRows)
      rows.push_back({grouped_text(pairs.size() - kMostMisfitRows) + " more", finding});
  };
  add(check.wanted_edges, "absent, but the data call for it");
  add(check.idle_edges, "likely, but only a chord");
  if (rows.size() == 1) {
    return html_element("p",
                        "No likely edge is only a chord, and the data call for no absent edge.");
  }
  return html_element("p", check.adequate ? "The fit is adequate, with these exceptions."
                                          : "The fit is poor.") +
         html_table(rows, "ll");
}

std::string finding_html(const RunSummary& summary, bool colored) {
  std::string html;
  for (const std::string& sentence : finding_in_words(summary, colored))
    html += html_element("p", sentence);
  return html;
}

std::string ties_section_html(const figures::Subject& subject) {
  return "<section id=\"ties\">\n" + html_element("h2", "Ties") +
         html_element("p",
                      "A tie says that two entries of the precision matrix are equal, so it "
                      "depends on the variables' units.") +
         tie_maps_html(subject) + html_element("h3", "Likely ties between variables") +
         variable_ties_html(subject.summary()) + html_element("h3", "Likely ties between edges") +
         edge_ties_html(subject.summary()) + "</section>\n";
}

std::string methods_section_html(const MethodsParagraph& methods) {
  if (methods.text.empty()) return "";
  return "<section id=\"methods\">\n" + html_element("h2", "Methods, for a paper") +
         html_element("p", methods.text) + html_list(methods.references) + "</section>\n";
}

std::string settings_html(const RunOrigin& origin) {
  TextRows rows{{"Option", "Value"}};
  for (const auto& [name, value] : origin.options) rows.push_back({name, value});
  return html_element("p", "With cerise " + origin.version +
                               " and the same input, this command gives the same draws:") +
         html_element("pre", origin.command) + html_table(rows, "ll");
}

// One pass over the page alone, so that no name can pose as a slot.
void fill_slots(std::ostream& out, std::string_view page,
                const std::map<std::string, std::string>& parts) {
  constexpr std::string_view opening = "<!--slot ";
  constexpr std::string_view closing = "-->";
  for (auto start = page.find(opening); start != page.npos; start = page.find(opening)) {
    out << page.substr(0, start);
    page.remove_prefix(start + opening.size());
    const std::size_t end = page.find(closing);
    out << parts.at(std::string(page.substr(0, end)));
    page.remove_prefix(end + closing.size());
  }
  out << page;
}

}  // namespace

void write_report(std::ostream& out, const RunSummary& summary, const RunOrigin& origin) {
  const figures::Subject subject(summary, summary, origin.suspicions, {});
  const Reword& reword = origin.reword;
  fill_slots(out, report_page(),
             {{"title", html_text(report_title(summary))},
              {"subtitle", html_text(report_subtitle(summary))},
              {"verdict", verdict_html(summary.verdict, reword)},
              {"finding", finding_html(summary, origin.colored)},
              {"network", network_html(subject)},
              {"search", search_section_html(summary, reword)},
              {"choices", choices_section_html(summary, reword)},
              {"rows", row_section_html(subject, reword)},
              {"groups", group_section_html(subject)},
              {"symmetry", symmetry_section_html(subject)},
              {"graphs", graphs_section_html(subject)},
              {"edge-maps", edge_maps_html(subject)},
              {"edges", likely_edges_html(summary)},
              {"evidence", evidence_html(summary, reword)},
              {"fit-check", fit_check_html(summary)},
              {"variables", variables_section_html(subject)},
              {"ties", origin.colored ? ties_section_html(subject) : ""},
              {"sensitivity", sensitivity_section_html(summary, reword)},
              {"diagnostics", diagnostics_html(summary)},
              {"chains", chain_figures_html(subject)},
              {"methods", methods_section_html(summary.methods)},
              {"settings", settings_html(origin)}});
}

}  // namespace cerise
