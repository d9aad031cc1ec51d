#include "io/write/tables.hpp"

#include <algorithm>
#include <ostream>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"

namespace cerise {

void write_text_table(std::ostream& out, const TextRows& rows, std::string_view alignment,
                      int indent) {
  std::vector<int> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], terminal_width(terminal_text(row[i])));
    }
  }
  for (const auto& row : rows) {
    std::string line(indent, ' ');
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string cell = terminal_text(row[i]);
      const std::string padding(widths[i] - terminal_width(cell), ' ');
      const bool left = i < alignment.size() && alignment[i] == 'l';
      line.append(left ? cell : padding).append(left ? padding : cell).append("  ");
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out << line << '\n';
  }
}

void write_text_matrix(std::ostream& out, const Matrix& matrix,
                       const std::vector<std::string>& variables, int indent) {
  TextRows rows{{""}};
  rows.front().insert(rows.front().end(), variables.begin(), variables.end());
  for (int u = 0; u < matrix.rows(); ++u) {
    rows.push_back({variables[u]});
    for (int v = 0; v < matrix.columns(); ++v) rows.back().push_back(rounded_text(matrix(u, v)));
  }
  write_text_table(out, rows, "l", indent);
}

void write_paragraph(std::ostream& out, std::string_view lead, std::string_view text) {
  constexpr int line_width = 100;
  const std::string safe = terminal_text(text);
  const int margin = terminal_width(lead);
  out << lead;
  int column = margin;
  for (std::size_t start = 0; start < safe.size();) {
    const std::size_t end = std::min(safe.find(' ', start), safe.size());
    const std::string_view word = std::string_view(safe).substr(start, end - start);
    const int width = terminal_width(word);
    if (start > 0 && column + 1 + width > line_width) {
      out << '\n' << std::string(margin, ' ');
      column = margin;
    } else if (start > 0) {
      out << ' ';
      ++column;
    }
    out << word;
    column += width;
    start = end + 1;
  }
  out << '\n';
}

void write_csv_header(std::ostream& out, const std::vector<std::string>& names) {
  for (std::size_t i = 0; i < names.size(); ++i) out << (i > 0 ? "," : "") << csv_field(names[i]);
  out << '\n';
}

void write_csv_matrix(std::ostream& out, const Matrix& matrix,
                      const std::vector<std::string>& variables) {
  out << "\"\",";
  write_csv_header(out, variables);
  for (int u = 0; u < matrix.rows(); ++u) {
    std::string line = csv_field(variables[u]);
    for (int v = 0; v < matrix.columns(); ++v) line.append(",").append(exact_text(matrix(u, v)));
    out << line << '\n';
  }
}

}  // namespace cerise
