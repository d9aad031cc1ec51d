#include "io/read/table/header_levels.hpp"

#include <algorithm>
#include <set>

namespace cerise {
namespace {

// Titles and levels are looked for in this many rows at the top.
constexpr std::size_t kMostHeaderRows = 12;

// The third line of an export from Qualtrics: {"ImportId":"QID1"}.
bool holds_import_ids(const HeadRow& row) {
  return std::all_of(row.record->cells.begin(), row.record->cells.end(), [](const Cell& cell) {
    return cell.text.empty() || (cell.text.starts_with('{') && cell.text.ends_with('}'));
  });
}

class HeaderLevels {
 public:
  explicit HeaderLevels(const TableHead& head) : head_(head), rows_(head.rows) {
    const auto last = std::find_if(rows_.rbegin(), rows_.rend(),
                                   [](const HeadRow& row) { return row.numbers > 0; });
    while (labels_ < head.reach() && last->kind(labels_) == CellKind::text) ++labels_;
  }

  bool take(TableStart& start) const {
    const std::size_t end = std::min(rows_.size() - 1, kMostHeaderRows);
    std::size_t top = 0;
    while (top < end && !is_level(top)) ++top;
    std::size_t below = top + 1;
    for (; below < end; ++below) {
      if (holds_import_ids(rows_[below])) {
        start.header = rows_[below - std::min<std::size_t>(below - top, 2)].record;
        start.first_row = below + 1;
        return true;
      }
      if (below >= top + 2 && index_names(below) > 0) return join(top, below, true, start);
      if (!continues_levels(below, top)) break;
    }
    if (below < top + 2 || below >= rows_.size()) return false;
    // The fewest levels that tell the columns apart. One line that does so is a plain header.
    for (std::size_t row = top; row < below; ++row) {
      if (names_every_column(row) && all_differ(joined_names(row, row + 1))) return false;
    }
    for (std::size_t from = below - 1; from-- > top && rows_[from + 1].follows;) {
      if (all_differ(joined_names(from, below))) return join(from, below, false, start);
    }
    return false;
  }

 private:
  bool names_every_column(std::size_t row) const {
    for (std::size_t field = std::max<std::size_t>(labels_, 1); field < head_.reach(); ++field) {
      if (head_.columns[field].filled > 0 && rows_[row].kind(field) == CellKind::blank)
        return false;
    }
    return rows_[row].numbers == 0;
  }

  // As wide as the table, with words above its numbers or with nothing above its row names.
  bool is_level(std::size_t at) const {
    const HeadRow& row = rows_[at];
    if (row.kinds.size() < head_.reach() || row.record->reach() < 2) return false;
    if (row.record->reach() > head_.reach()) return false;
    if (row.numbers == 0) return row.texts > 0;
    return row.kind(0) == CellKind::blank && at + 1 < rows_.size() && rows_[at + 1].is_words();
  }

  // A level of numbers, such as years, has no row name, or the name of the index follows it.
  bool continues_levels(std::size_t at, std::size_t top) const {
    if (is_level(at)) return true;
    const bool unnamed = rows_[at].kind(0) == CellKind::blank &&
                         rows_[top].kind(0) == CellKind::blank &&
                         rows_[at + 1].kind(0) != CellKind::blank;
    return rows_[at].record->reach() == head_.reach() && (unnamed || index_names(at + 1) > 0);
  }

  // The number of fields in a line such as "Date,,,", or 0 for any other.
  std::size_t index_names(std::size_t at) const {
    const HeadRow& row = rows_[at];
    const std::size_t reach = row.record->reach();
    const bool fits = row.texts == reach && reach < head_.reach() &&
                      reach <= std::max<std::size_t>(labels_, 1) &&
                      row.kinds.size() >= head_.reach();
    // A first row without values has a date or a numbered name.
    const bool word = row.record->text(0).find_first_of("0123456789") == std::string_view::npos;
    return fits && word ? reach : 0;
  }

  // A merged cell of a spreadsheet stands in its first column only.
  std::vector<std::string> joined_names(std::size_t top, std::size_t below) const {
    std::vector<std::string> names(head_.reach());
    for (std::size_t row = top; row < below; ++row) {
      std::string part;
      for (std::size_t field = 0; field < names.size(); ++field) {
        const std::string_view text = rows_[row].record->text(field);
        if (!text.empty() || row + 1 == below) {
          part = text.empty() ? "" : rows_[row].record->cells[field].name();
        }
        if (part.empty() || part.starts_with("Unnamed: ")) continue;
        names[field] += (names[field].empty() ? "" : "_") + part;
      }
    }
    return names;
  }

  bool all_differ(const std::vector<std::string>& names) const {
    std::set<std::string_view> seen;
    for (std::size_t field = labels_; field < names.size(); ++field) {
      if (!names[field].empty() && !seen.insert(names[field]).second) return false;
    }
    return true;
  }

  bool join(std::size_t top, std::size_t below, bool indexed, TableStart& start) const {
    start.header = rows_[below - 1].record;
    start.first_row = below + (indexed ? 1 : 0);
    start.header_lines = start.first_row - top;
    start.names = joined_names(top, below);
    start.index_fields = indexed ? index_names(below) : 0;
    for (std::size_t field = 0; field < start.index_fields; ++field) {
      start.names[field] = rows_[below].record->cells[field].name();
    }
    return true;
  }

  const TableHead& head_;
  const std::vector<HeadRow>& rows_;
  std::size_t labels_ = 0;  // the leading fields of text in a row of data
};

}  // namespace

bool take_header_levels(const TableHead& head, TableStart& start) {
  return HeaderLevels(head).take(start);
}

}  // namespace cerise
