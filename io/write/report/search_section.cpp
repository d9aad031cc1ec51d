#include "io/write/report/search_section.hpp"

#include "io/text/numbers.hpp"
#include "io/write/results/search_output.hpp"
#include "io/write/results/symmetry_shape.hpp"

namespace cerise {

std::string search_section_html(const RunSummary& summary, const Reword& reword) {
  constexpr std::size_t most_parts = 4;
  const auto& search = summary.symmetry_search;
  if (!search) return "";
  std::string html = "<section id=\"search\">\n" + html_element("h2", "The search for a symmetry") +
                     html_list(reworded_all(search_in_words(summary, most_parts), reword));
  TextRows rows{{"Variables that change places"}};
  if (search->found()) {
    for (const std::string& part :
         shape_of_symmetry(search->best.generators, summary.variables).parts)
      rows.push_back({part});
  }
  if (rows.size() - 1 > most_parts) {
    html += "<details>" + html_element("summary", "All " + counted(rows.size() - 1, "set")) +
            html_table(rows, "l") + "</details>\n";
  }
  return html + "</section>\n";
}

std::string choices_section_html(const RunSummary& summary, const Reword& reword) {
  if (summary.choices.empty()) return "";
  std::vector<std::string> items;
  items.reserve(summary.choices.size());
  for (const Choice& choice : summary.choices) items.push_back(reword(choice_in_words(choice)));
  return "<section id=\"choices\">\n" + html_element("h2", "Chosen from the table") +
         html_list(items) + "</section>\n";
}

}  // namespace cerise
