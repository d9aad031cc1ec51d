#include "io/write/report/html.hpp"

#include "io/text/escape.hpp"

namespace cerise {
namespace {

// Sentences and tables that also serve the terminal join the ends of an edge with two hyphens.
std::string with_dashes(std::string text) {
  for (auto at = text.find(" -- "); at != text.npos; at = text.find(" -- ", at))
    text.replace(at + 1, 2, "–");
  return text;
}

}  // namespace

std::string html_text(std::string_view text) { return xml_text(terminal_text(text)); }

std::string html_element(std::string_view tag, std::string_view text) {
  const std::string name(tag);
  return "<" + name + ">" + (tag == "pre" ? html_text(text) : with_dashes(html_text(text))) + "</" +
         name + ">\n";
}

std::vector<std::string> reworded_all(std::vector<std::string> sentences, const Reword& reword) {
  for (std::string& sentence : sentences) sentence = reword(sentence);
  return sentences;
}

std::string html_list(const std::vector<std::string>& items) {
  if (items.empty()) return {};
  std::string html = "<ul>\n";
  for (const std::string& item : items) html += html_element("li", item);
  return html + "</ul>\n";
}

std::string html_table(const TextRows& rows, std::string_view alignment) {
  if (rows.empty()) return {};
  std::string html = "<div class=\"table\"><table><thead>\n";
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const std::string_view tag = row == 0 ? "th" : "td";
    html += "<tr>";
    for (std::size_t column = 0; column < rows[row].size(); ++column) {
      const bool left = column < alignment.size() && alignment[column] == 'l';
      html.append("<").append(tag).append(left ? ">" : " class=\"number\">");
      html.append(with_dashes(html_text(rows[row][column]))).append("</").append(tag).append(">");
    }
    html += row == 0 ? "</tr></thead><tbody>\n" : "</tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

std::string pair_label(Pair pair, const std::vector<std::string>& variables) {
  if (pair.first == pair.second) return variables[pair.first];
  return variables[pair.first] + " – " + variables[pair.second];
}

}  // namespace cerise
