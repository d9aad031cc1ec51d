#include "io/read/sample/memory_cells.hpp"

#include <cmath>
#include <optional>
#include <set>

#include "cerise/error.hpp"
#include "io/read/formats/date_text.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/read/table/field_words.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {

std::string cell_in_memory(std::int64_t row, std::size_t column) {
  return kMatrixInMemory + (", row " + std::to_string(row)) + ", column " + std::to_string(column);
}

bool holds_categories(const Value& table, std::size_t column) {
  const Categories& categories = table.categories(static_cast<int>(column));
  return !categories.names.empty() && categories.numbers.empty();
}

void describe_in_memory(const Value& table, int column, Field& field) {
  const Categories& categories = table.categories(column);
  if (holds_categories(table, column)) {
    describe_words(field, categories.names);
    if (!categories.ordered) return;
    field.two_words.clear();
  }
  for (std::size_t k = 0; k < categories.names.size(); ++k) {
    const double number =
        categories.numbers.empty() ? static_cast<double>(k + 1) : categories.numbers[k];
    if (!std::isnan(number)) field.labels.names[number] = categories.names[k];
  }
  if (categories.numbers.empty()) return;
  std::set<double> values;
  for (int i = 0; i < table.matrix().rows(); ++i) {
    if (!std::isnan(table.matrix()(i, column))) values.insert(table.matrix()(i, column));
  }
  field.labels.judge(values, Measure::unknown);
}

std::string level_in_memory(const Value& table, int row, int column) {
  const double cell = table.matrix()(row, column);
  if (std::isnan(cell)) return "";
  return holds_categories(table, column)
             ? table.categories(column).names[static_cast<std::size_t>(cell)]
             : exact_text(cell);
}

double number_in_memory(const Value& table, int row, int column) {
  const double cell = table.matrix()(row, column);
  if (std::isinf(cell)) {
    throw InputError(cell_in_memory(row + 1, column + 1) +
                     " is infinite; correct it, or mark it as missing");
  }
  if (std::isnan(cell) || !holds_categories(table, column)) return cell;
  if (table.categories(column).ordered) return cell + 1;
  throw InputError(
      kMatrixInMemory + (", column " + std::to_string(column + 1)) +
      (column < table.names().size() ? " (" + cited(table.names()[column]) + ")" : "") +
      " holds categories without an order, so it is no variable; leave it out with "
      "--exclude, or name it in --adjust-for or --by" +
      (table.categories(column).names.size() == 2 ? ", or as a rating in --ordinal" : ""));
}

double number_or_date_in_memory(const Value& table, int row, int column) {
  const std::optional<double> days = holds_categories(table, column)
                                         ? read_date(level_in_memory(table, row, column))
                                         : std::nullopt;
  return days ? *days : number_in_memory(table, row, column);
}

double moment_in_memory(const Value& table, int row, int column) {
  const std::string text =
      holds_categories(table, column) ? level_in_memory(table, row, column) : "";
  if (const std::optional<double> number = whole_number(text)) return *number;
  if (text.empty() || read_date(text) || table.categories(column).ordered) {
    return number_or_date_in_memory(table, row, column);
  }
  throw InputError(cell_in_memory(row + 1, column + 1) + ": " + cited(text) +
                   " is neither a number nor a date; give numbers, dates or ordered categories");
}

}  // namespace cerise
