#include "io/write/report/search_section.hpp"

#include "io/write/report/html.hpp"
#include "io/write/results/search_output.hpp"

namespace cerise {

std::string search_section_html(const RunSummary& summary) {
  constexpr std::size_t most_parts = 100;
  if (!summary.symmetry_search) return "";
  return "<section id=\"search\">\n" + html_element("h2", "The search for a symmetry") +
         html_list(search_in_words(summary, most_parts)) + "</section>\n";
}

std::string choices_section_html(const RunSummary& summary) {
  if (summary.choices.empty()) return "";
  std::vector<std::string> items;
  items.reserve(summary.choices.size());
  for (const Choice& choice : summary.choices) items.push_back(choice_in_words(choice));
  return "<section id=\"choices\">\n" + html_element("h2", "Chosen from the table") +
         html_list(items) + "</section>\n";
}

}  // namespace cerise
