#include "io/read/table/header_search.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "cerise/error.hpp"
#include "io/read/table/header_levels.hpp"
#include "io/read/table/number_header.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

std::size_t distinct_names(const Record& record) {
  std::set<std::string_view> names;
  for (const Cell& cell : record.cells) {
    if (!cell.text.empty()) names.insert(cell.text);
  }
  return names.size();
}

bool looks_like_units(const Record& record) {
  return std::all_of(record.cells.begin(), record.cells.end(), [](const Cell& cell) {
    return cell.text.empty() || cell.text.starts_with('(') || cell.text.starts_with('[') ||
           is_one_of(cell.text, {"mm", "cm", "m", "km", "mg", "g", "kg", "ml", "l", "ms", "s",
                                 "min", "h", "%", "°C", "-", "years", "unit", "units"});
  });
}

// Survey programs write the questions under their names.
bool reads_as_questions(const Record& record, const Record& above) {
  const auto phrases = [](const Record& row) {
    return std::count_if(row.cells.begin(), row.cells.end(), [](const Cell& cell) {
      return cell.text.find_first_of(" ?") != std::string_view::npos;
    });
  };
  return 2 * phrases(record) > record.reach() && 4 * phrases(above) < above.reach() &&
         distinct_names(above) == record.reach();
}

class HeaderSearch {
 public:
  HeaderSearch(const RecordSource& source, const TableHead& head, const TableFormat& format)
      : source_(source), head_(head), rows_(head.rows), format_(format) {
    for (const HeadColumn& column : head.columns) used_ += column.filled > 0 ? 1 : 0;
  }

  TableStart find(TableShape shape) {
    if (source_.declares_names()) {
      take_header(0);
      return start_;
    }
    if (used_ == 0) return without_numbers();
    if (format_.header != false && take_header_levels(head_, start_)) return start_;
    const std::size_t solid = first_solid_row();
    const auto names = format_.header == false ? std::nullopt : row_of_names(solid);
    if (names) {
      take_header(*names);
      pass_over_units(solid);
      return start_;
    }
    start_.first_row = solid;
    while (start_.first_row > 0 && may_be_data(rows_[start_.first_row - 1])) --start_.first_row;
    if (format_.header == false || take_commented_header()) return start_;
    if (format_.header == true || numbers_are_names(source_, head_, shape, start_)) {
      take_header(start_.first_row);
    } else {
      refuse_misfit_header();
    }
    return start_;
  }

 private:
  std::string place(std::size_t row) const { return source_.place(rows_[row].record->line); }

  void take_header(std::size_t row) {
    start_.header = rows_[row].record;
    start_.first_row = row + 1;
  }

  TableStart without_numbers() {
    const auto widest = std::max_element(rows_.begin(), rows_.end(),
                                         [](auto& a, auto& b) { return a.texts < b.texts; });
    if (format_.header != false && widest->texts > 0) take_header(widest - rows_.begin());
    return start_;
  }

  // The first row that can only be data, or failing that the first with a number.
  std::size_t first_solid_row() const {
    const int numeric = head_.numeric_columns();
    auto row = std::find_if(rows_.begin(), rows_.end(), [&](const HeadRow& candidate) {
      return !is_plainly_title(candidate) &&
             head_.in_numeric_columns(candidate, CellKind::text) == 0 &&
             2 * head_.in_numeric_columns(candidate, CellKind::number) > numeric;
    });
    if (row == rows_.end()) {
      row = std::find_if(rows_.begin(), rows_.end(), [](auto& any) { return any.numbers > 0; });
    }
    return row - rows_.begin();
  }

  // "Rows: 25", or a line that is too narrow and has an empty one between it and the table.
  bool is_plainly_title(const HeadRow& row) const {
    const std::size_t at = &row - rows_.data();
    const bool apart =
        at + 2 < rows_.size() && !follows_directly(at + 1) && follows_directly(at + 2);
    const Cell& first = row.record->cells[0];
    return !first.quoted && row.texts > 0 &&
           ((first.text.ends_with(':') && row.filled <= 2 && !row.record->text(1).ends_with(':') &&
             row.kinds.size() > 1) ||
            (apart && row.record->reach() < head_.reach() && head_.columns[0].is_numeric() &&
             !head_.counts(0, at + 1)));
  }

  bool has_width_of_header(const HeadRow& row) const {
    const std::size_t reach = row.record->reach();
    if (reach > head_.columns.size() || is_plainly_title(row)) return false;
    if (2 * row.filled > used_)
      return reach + 1 >= head_.reach() || row.kinds.size() >= head_.reach();
    // One name over two columns is a title, unless the first column labels the rows.
    const std::size_t first = head_.first_used_column();
    if (used_ != 2 || row.filled != 1) return false;
    if (row.kind(first) == CellKind::blank) return reach == head_.reach();
    const std::size_t below = &row - rows_.data() + 1;
    return row.kinds.size() < head_.columns.size() &&
           (!head_.columns[first].is_numeric() || head_.counts(first, below));
  }

  bool may_be_names(const HeadRow& row) const {
    const int texts = head_.in_numeric_columns(row, CellKind::text);
    const auto is_fraction = [](const Cell& cell) {
      return cell_kind(cell.text) == CellKind::number && !cell.quoted && !all_digits(cell.text);
    };
    const std::vector<Cell>& cells = row.record->cells;
    const bool mostly_words =
        row.numbers == 0 ||
        (texts > row.numbers && std::none_of(cells.begin(), cells.end(), is_fraction));
    // A header that is one field short may have no name above a numeric column.
    const bool names_numbers = texts > 0 || (row.texts > 0 && row.kinds.size() < head_.reach());
    return mostly_words && names_numbers && has_width_of_header(row);
  }

  // The last line of names above the data, or a better one that it directly follows.
  std::optional<std::size_t> row_of_names(std::size_t end) {
    while (end > 0 && !may_be_names(rows_[end - 1])) --end;
    if (end == 0) return std::nullopt;
    const auto merit = [&](std::size_t row) {
      const Record& record = *rows_[row].record;
      return std::pair(rows_[row].numbers == 0 && !looks_like_units(record),
                       distinct_names(record) + (record.text(0).empty() ? 1 : 0));
    };
    std::size_t best = end - 1;
    for (std::size_t row = best;
         row > 0 && follows_directly(row) && may_be_names(rows_[row - 1]);) {
      if (merit(--row) > merit(best)) best = row;
    }
    if (best > 0 && follows_directly(best) && may_be_names(rows_[best - 1]) &&
        merit(best - 1) == merit(best)) {
      if (reads_as_questions(*rows_[best].record, *rows_[best - 1].record)) return best - 1;
      start_.warnings.push_back(place(best) + " was taken for the header, and the line above it, " +
                                "which could also be one, was left out");
    }
    return best;
  }

  bool follows_directly(std::size_t row) const { return rows_[row].follows; }

  void pass_over_units(std::size_t solid) {
    for (std::size_t& row = start_.first_row;
         row < solid && rows_[row].is_words() &&
         head_.in_numeric_columns(rows_[row], CellKind::text) > 0;
         ++row) {
      start_.warnings.push_back(place(row) + " has words and no numbers; it was taken for units " +
                                "or descriptions and left out");
    }
  }

  // Such a row is kept, so that what is wrong with it is reported.
  bool may_be_data(const HeadRow& row) const {
    if (row.texts == 0 || has_width_of_header(row)) return true;
    return row.numbers > 0 && row.numbers >= row.texts && !is_plainly_title(row) &&
           head_.in_numeric_columns(row, CellKind::text) == 0;
  }

  // numpy.savetxt() writes its header as a comment, and AFNI puts a # before each name.
  bool take_commented_header() {
    const std::size_t index = rows_[start_.first_row].index;
    if (index == 0 || !source_.head()[index - 1].comment) return false;
    const Record& comment = source_.head()[index - 1];
    const std::size_t reach = comment.reach();
    const std::size_t unnamed = comment.text(0).empty() ? 1 : 0;
    if (reach != head_.reach() || reach <= unnamed || distinct_names(comment) + unnamed != reach) {
      return false;
    }
    bool marked = reach > 1;
    for (std::size_t i = 1; i < reach; ++i) marked = marked && comment.text(i).starts_with('#');
    if (!marked && comment.has_number()) return false;
    start_.header = &comment;
    for (std::size_t i = 0; marked && i < reach; ++i) {
      start_.names.push_back(comment.cells[i].name().substr(i == 0 ? 0 : 1));
    }
    return true;
  }

  // Names of the wrong number are the only sign of, say, decimal commas between commas.
  void refuse_misfit_header() const {
    const std::size_t top = start_.first_row;
    if (top == 0 || !follows_directly(top)) return;
    const HeadRow& above = rows_[top - 1];
    if (above.filled < 2 || !above.is_words() || is_plainly_title(above)) return;
    std::string message = place(top - 1) + " has " + counted(above.record->reach(), "name") +
                          ", but the rows below it have " + counted(head_.reach(), "field") +
                          "; quote any name or number that holds the separator";
    if (format_.has_options) {
      message += ", give --separator, or pass over a title with --skip " +
                 std::to_string(above.record->line);
    }
    throw InputError(message);
  }

  const RecordSource& source_;
  const TableHead& head_;
  const std::vector<HeadRow>& rows_;
  const TableFormat& format_;
  int used_ = 0;  // columns with anything in them
  TableStart start_;
};

}  // namespace

TableStart find_table_start(const RecordSource& source, const TableHead& head,
                            const TableFormat& format, TableShape shape) {
  return HeaderSearch(source, head, format).find(shape);
}

}  // namespace cerise
