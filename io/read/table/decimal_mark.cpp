#include "io/read/table/decimal_mark.hpp"

#include <algorithm>

#include "io/text/text.hpp"

namespace cerise {
namespace {

struct MarkEvidence {
  int points = 0;
  int commas = 0;
  std::string_view doubtful;  // such as 1.234 or 1,234
  // Some column has 987 beside 1.234, as thousands would be written.
  bool beside_whole_numbers = false;

  void add_column(const TableHead& head, std::size_t first_row, std::size_t field) {
    bool has_whole = false;
    bool has_doubtful = false;
    // A few cells settle a column, and wide tables have many columns.
    for (std::size_t i = first_row, settled = 0; i < head.rows.size() && settled < 3; ++i) {
      if (head.rows[i].kind(field) != CellKind::number) continue;
      const Cell& cell = head.rows[i].record->cells[field];
      if (cell.typed) continue;
      if (cell.text.find_first_of(".,") == std::string_view::npos) {
        has_whole = true;
      } else if (const auto mark = only_decimal_mark(cell.text)) {
        ++(*mark == '.' ? points : commas);
        ++settled;
      } else {
        has_doubtful = true;
        doubtful = cell.text;
      }
    }
    beside_whole_numbers = beside_whole_numbers || (has_whole && has_doubtful);
  }
};

}  // namespace

std::optional<char> only_decimal_mark(std::string_view text) {
  const bool point = read_number(text, '.').has_value();
  if (point == read_number(text, ',').has_value()) return std::nullopt;
  return point ? '.' : ',';
}

std::optional<char> detect_decimal_mark(const RecordSource& source, const TableHead& head,
                                        const std::vector<Field>& fields, TableStart& start) {
  MarkEvidence evidence;
  for (std::size_t field = 0; field < fields.size(); ++field) {
    if (fields[field].role == FieldRole::value) evidence.add_column(head, start.first_row, field);
  }
  if (evidence.points + evidence.commas > 0) return evidence.commas > evidence.points ? ',' : '.';
  if (evidence.doubtful.empty()) return std::nullopt;

  // Semicolons come from where commas are decimal; anywhere else a point is.
  const bool comma = evidence.doubtful.find(',') != std::string_view::npos;
  const bool semicolons = source.separator() == ';';
  if (semicolons ? evidence.beside_whole_numbers : comma) return std::nullopt;
  if (semicolons || (evidence.beside_whole_numbers && source.separator() != ',')) {
    start.warnings.push_back(source.name() + ": the mark in " + cited(evidence.doubtful) +
                             " was taken for a decimal one; if it groups thousands, give " +
                             "--decimal " + (comma ? "point" : "comma"));
  }
  return comma ? ',' : '.';
}

}  // namespace cerise
