#include "io/read/table/table_head.hpp"
#include "io/read/table/field_words.hpp"

#include <algorithm>
#include <map>

namespace cerise {
namespace {

// A number in quotes above one without them is a name, and so is 95% above a bare number.
void mark_quoted_names(HeadRow& row, const HeadRow& below) {
  const std::size_t shift = below.record->reach() == row.record->reach() + 1 ? 1 : 0;
  for (std::size_t field = 0; field < row.kinds.size(); ++field) {
    const Cell& cell = row.record->cells[field];
    if (row.kinds[field] != CellKind::number || below.kind(field + shift) != CellKind::number) {
      continue;
    }
    const Cell& under = below.record->cells[field + shift];
    const bool quoted = cell.quoted && !under.quoted && cell.text.find(',') == std::string::npos;
    if (!quoted && (unit_sign(cell.text).empty() || !unit_sign(under.text).empty())) continue;
    row.kinds[field] = CellKind::text;
    --row.numbers;
    ++row.texts;
  }
}

std::size_t usual_width(const std::vector<HeadRow>& rows) {
  // A line of names breaks ties, and a line such as "Rows,25" weighs less than one of data.
  std::map<std::size_t, int> votes;
  for (const HeadRow& row : rows) {
    votes[row.kinds.size()] += row.numbers == 0 ? 1 : 4 * std::min(row.numbers, 2);
  }
  std::size_t width = 0;
  int most = 0;
  for (const auto& [candidate, count] : votes) {
    if (count < most) continue;
    width = candidate;
    most = count;
  }
  return width;
}

}  // namespace

double HeadRow::value(std::size_t field) const {
  const std::string_view text = record->text(field);
  return read_number(text, '.').value_or(read_number(text, ',').value_or(0));
}

TableHead::TableHead(const RecordSource& source, const MissingCodes& codes, bool counts_answers) {
  const std::deque<Record>& records = source.head();
  for (std::size_t index = 0; index < records.size(); ++index) {
    if (records[index].comment || records[index].is_blank()) continue;
    HeadRow row{&records[index], index};
    // A record of text may have several lines, and a sheet has no records for its empty rows.
    row.follows =
        !rows.empty() && (source.separator() ? rows.back().index + 1 == index
                                             : rows.back().record->line + 1 == row.record->line);
    for (const Cell& cell : records[index].cells) {
      const CellKind kind = codes.has(cell.text)                        ? CellKind::missing
                            : counts_answers && is_yes_or_no(cell.text) ? CellKind::number
                                                                        : cell_kind(cell.text);
      row.kinds.push_back(kind);
      row.numbers += kind == CellKind::number ? 1 : 0;
      row.texts += kind == CellKind::text ? 1 : 0;
      row.filled += kind == CellKind::blank ? 0 : 1;
    }
    rows.push_back(std::move(row));
  }
  columns.resize(usual_width(rows));
  for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
    if (2 * rows[i].filled <= rows[i + 1].filled && rows[i].filled < columns.size() - 1) continue;
    mark_quoted_names(rows[i], rows[i + 1]);
    break;
  }
  count_columns(0);
}

void TableHead::count_columns(std::size_t first) {
  for (std::size_t field = 0; field < columns.size(); ++field) {
    HeadColumn column;
    for (std::size_t i = first; i < rows.size(); ++i) {
      if (rows[i].numbers == 0) continue;
      const CellKind kind = rows[i].kind(field);
      column.numbers += kind == CellKind::number ? 1 : 0;
      column.texts += kind == CellKind::text ? 1 : 0;
      column.filled += kind == CellKind::blank ? 0 : 1;
    }
    columns[field] = column;
  }
}

std::size_t TableHead::first_used_column() const {
  std::size_t field = 0;
  while (field < columns.size() && columns[field].filled == 0) ++field;
  return field;
}

std::size_t TableHead::reach() const {
  std::size_t count = columns.size();
  while (count > 0 && columns[count - 1].filled == 0) --count;
  return count;
}

int TableHead::numeric_columns() const {
  return std::count_if(columns.begin(), columns.end(),
                       [](const HeadColumn& column) { return column.is_numeric(); });
}

int TableHead::in_numeric_columns(const HeadRow& row, CellKind kind) const {
  int count = 0;
  for (std::size_t field = 0; field < columns.size(); ++field) {
    count += columns[field].is_numeric() && row.kind(field) == kind ? 1 : 0;
  }
  return count;
}

bool TableHead::counts(std::size_t column, std::size_t first) const {
  if (first >= rows.size()) return false;
  const double start = whole_number(rows[first].record->text(column)).value_or(-1);
  for (std::size_t i = first; i < rows.size() && rows[i].numbers > 0; ++i) {
    if (whole_number(rows[i].record->text(column)) != start + static_cast<double>(i - first)) {
      return false;
    }
  }
  return start == 0 || start == 1;
}

std::vector<double> TableHead::numbers_in(std::size_t column, std::size_t first) const {
  std::vector<double> values;
  for (std::size_t i = first; i < rows.size(); ++i) {
    if (rows[i].kind(column) == CellKind::number) values.push_back(rows[i].value(column));
  }
  return values;
}

double TableHead::fraction_share(std::size_t first) const {
  int numbers = 0;
  int fractions = 0;
  for (std::size_t i = first; i < rows.size(); ++i) {
    for (std::size_t field = 0; field < rows[i].kinds.size(); ++field) {
      if (rows[i].kinds[field] != CellKind::number) continue;
      ++numbers;
      fractions += whole_number(rows[i].record->text(field)) ? 0 : 1;
    }
  }
  return numbers == 0 ? 0.0 : static_cast<double>(fractions) / numbers;
}

}  // namespace cerise
