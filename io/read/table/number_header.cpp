#include "io/read/table/number_header.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "io/read/table/vocabulary.hpp"

namespace cerise {
namespace {

// With fewer rows below it, any row may differ from them by chance.
constexpr std::size_t kRowsToStandOutFrom = 4;
// Whole numbers stand out above rows in which this share of the numbers are fractions.
constexpr double kShareOfFractions = 0.8;

bool has_a_digit(std::string_view text) {
  return text.find_first_of("0123456789") != std::string_view::npos;
}

// The ways in which a row of numbers differs from those below it.
struct FirstRowSigns {
  FirstRowSigns(const TableHead& head, std::size_t top) {
    const HeadRow& row = head.rows[top];
    std::size_t far_values = 0;
    for (std::size_t field = 0; field < row.kinds.size(); ++field) {
      if (row.kinds[field] != CellKind::number) continue;
      const double value = values.emplace_back(row.value(field));
      whole = whole && value == std::floor(value);
      const std::vector<double> below = head.numbers_in(field, top + 1);
      if (below.size() < kRowsToStandOutFrom) continue;
      const auto [low, high] = std::minmax_element(below.begin(), below.end());
      const double range = *high - *low;
      far_values += range > 0 && (value < *low - range || value > *high + range) ? 1 : 0;
    }
    const auto in_order = [&](auto wrong) {
      return std::adjacent_find(values.begin(), values.end(), wrong) == values.end();
    };
    rises = in_order(std::greater_equal<>());
    ordered = values.size() >= 3 && (rises || in_order(std::less_equal<>()));
    distinct = std::set<double>(values.begin(), values.end()).size() == values.size();
    far = values.size() >= 2 && 2 * far_values > values.size();
    above_fractions = whole && head.rows.size() > top + kRowsToStandOutFrom &&
                      head.fraction_share(top + 1) >= kShareOfFractions;
    read_label(head, top);
  }

  // "Subject" above S1, S2, S3, or above 1, 2, 3.
  void read_label(const TableHead& head, std::size_t top) {
    const std::size_t field = head.first_used_column();
    labelled = head.rows[top].kind(field) == CellKind::text;
    if (!labelled) return;
    const std::string_view label = head.rows[top].record->text(field);
    label_names_rows = names_an_identifier(label);
    label_differs = !has_a_digit(label) && head.rows.size() > top + 2;
    for (std::size_t i = top + 1; i < head.rows.size(); ++i) {
      const std::string_view other = head.rows[i].record->text(field);
      label_differs = label_differs && (has_a_digit(other) || !head.rows[i].follows ||
                                        summary_word(other) != SummaryWord::none);
    }
  }

  bool has_even_steps() const {
    for (std::size_t i = 2; i < values.size(); ++i) {
      if (values[i] - values[i - 1] != values[1] - values[0]) return false;
    }
    return ordered;
  }

  std::vector<double> values;
  bool whole = true;
  bool rises = false;
  bool ordered = false;
  bool distinct = false;
  bool far = false;
  bool above_fractions = false;
  bool labelled = false;
  bool label_names_rows = false;
  bool label_differs = false;
};

}  // namespace

bool numbers_are_names(const RecordSource& source, const TableHead& head, TableShape shape,
                       TableStart& start) {
  const std::size_t top = start.first_row;
  if (top + 1 >= head.rows.size()) return false;
  const HeadRow& row = head.rows[top];
  const std::size_t first = head.first_used_column();
  const auto used = std::count_if(head.columns.begin(), head.columns.end(),
                                  [](const HeadColumn& column) { return column.filled > 0; });
  // pandas leaves the cell above the row names empty.
  if (row.kind(first) == CellKind::blank && row.filled + 1 == used &&
      (!head.columns[first].is_numeric() || head.counts(first, top + 1))) {
    return true;
  }
  if (shape == TableShape::square) return false;
  const FirstRowSigns signs(head, top);
  const auto count = static_cast<double>(signs.values.size());
  if (count == 0 || count + 1 < head.numeric_columns() || !signs.distinct) return false;
  if (signs.label_names_rows) return true;

  const double low = signs.values.front();
  const double high = signs.values.back();
  const bool consecutive = signs.whole && signs.rises && high - low + 1 == count;
  const bool from_zero = consecutive && low == 0;
  const bool years = consecutive && low >= 1900 && high <= 2100;
  const bool stands_out = signs.above_fractions && (count >= 3 || (from_zero && count == 2));
  const int oddities = (stands_out ? 1 : 0) + (signs.far ? 1 : 0) + (signs.label_differs ? 1 : 0);
  const bool names = oddities + (signs.ordered || from_zero ? 1 : 0) >= 2 ||
                     (from_zero && count >= 4) || (years && count >= 3);
  const std::string place = source.place(row.record->line);
  if (names) {
    start.warnings.push_back(place + (signs.rises ? " counts upwards" : " is unlike the rest") +
                             ", so it was taken for the header; if it is data, give " +
                             "--header false");
  } else if (oddities > 0 || from_zero || years || signs.has_even_steps() ||
             (signs.ordered && signs.labelled && signs.whole)) {
    start.warnings.push_back(place + " was taken for data; if its numbers name the columns, " +
                             "give --header true");
  }
  return names;
}

}  // namespace cerise
