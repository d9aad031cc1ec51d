#include "io/read/table/fields.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "cerise/error.hpp"
#include "io/read/table/field_words.hpp"
#include "io/read/table/vocabulary.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// What pandas and readr call an index column that they read back.
bool stands_for_no_name(std::string_view name) {
  return name.empty() || name.starts_with("Unnamed: ") || is_one_of(name, {"...1", "row.names"});
}

// "<5" and "3 kg" are measurements, though they are no numbers.
bool is_number_with_unit(std::string_view text) {
  constexpr std::string_view digits = "0123456789";
  const std::size_t first = text.find_first_of(digits);
  if (first == std::string_view::npos) return false;
  const std::size_t end = text.find_last_of(digits) + 1;
  return is_one_of(unpadded(text.substr(0, first)), {"", "-", "<", ">"}) &&
         text.size() - end <= 5 && text.find('_') == std::string_view::npos &&
         cell_kind(text.substr(first, end - first)) == CellKind::number;
}

// R quotes row names, and not the numbers after them.
bool alone_in_quotes(const Record& record) {
  return record.cells.size() > 1 && record.cells[0].quoted && !record.cells[1].quoted;
}

class FieldDescription {
 public:
  FieldDescription(const RecordSource& source, const TableHead& head, const TableFormat& format,
                   TableShape shape, TableStart& start)
      : source_(source), head_(head), format_(format), shape_(shape), start_(start) {}

  std::vector<Field> fields() {
    std::vector<Field> fields(head_.reach());
    if (!start_.names.empty()) {
      fields.resize(std::max(fields.size(), start_.names.size()));
      for (std::size_t i = 0; i < start_.names.size(); ++i) fields[i].name = start_.names[i];
    } else if (start_.header != nullptr) {
      const std::size_t shift = header_is_short() ? 1 : 0;
      fields.resize(std::max(fields.size(), start_.header->reach() + shift));
      for (std::size_t i = 0; i < start_.header->reach(); ++i) {
        fields[i + shift].name = start_.header->cells[i].name();
      }
    }
    if (fields.empty()) fields.resize(head_.columns.size());
    bool leading = format_.row_names != false;
    bool first = true;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const bool filled = i < head_.columns.size() && head_.columns[i].filled > 0;
      if (!filled && head_.reach() > 0 && stands_for_no_name(fields[i].name)) {
        fields[i].role = FieldRole::empty;
      } else if (filled) {
        const bool declared = (first && format_.row_names == true) || i < start_.index_fields;
        const bool describes = shape_ == TableShape::transposed && format_.row_names != false &&
                               describes_variables(i, fields[i], leading);
        leading = leading && (declared || describes || labels_rows(i, fields[i]));
        if (leading || describes) fields[i].role = FieldRole::label;
        first = false;
        describe_content(i, fields[i]);
      }
    }
    return fields;
  }

 private:
  void describe_content(std::size_t column, Field& field) const {
    field.labels = source_.labels(column);
    std::set<std::string> words;
    int balance = 0;
    bool pure = true;
    for (std::size_t i = start_.first_row; i < head_.rows.size(); ++i) {
      const HeadRow& row = head_.rows[i];
      const std::string_view text = row.record->text(column);
      const bool answer = format_.counts_answers && is_yes_or_no(text);
      if (row.numbers > 0 && (answer || row.kind(column) == CellKind::text)) {
        words.emplace(text);
        ++balance;
      } else if (row.kind(column) == CellKind::number) {
        --balance;
        pure = false;
      }
    }
    if (balance > 0) describe_words(field, {words.begin(), words.end()});
    if (!pure) field.two_words.clear();
  }

  // Whether no two cells of this kind in the column are the same.
  bool all_differ(std::size_t column, CellKind kind) const {
    std::set<std::string_view> seen;
    for (std::size_t i = start_.first_row; i < head_.rows.size(); ++i) {
      const HeadRow& row = head_.rows[i];
      if (row.kind(column) == kind && !seen.insert(row.record->text(column)).second) return false;
    }
    return true;
  }

  // Row names differ, and are text, quoted or whole.
  bool first_column_may_be_row_names() const {
    if (!head_.columns[0].is_numeric()) return head_.columns[0].filled > 0;
    for (std::size_t i = start_.first_row; i < head_.rows.size(); ++i) {
      const Record& record = *head_.rows[i].record;
      if (head_.rows[i].kind(0) == CellKind::number && !alone_in_quotes(record) &&
          !all_digits(record.text(0))) {
        return false;
      }
    }
    return all_differ(0, CellKind::number);
  }

  // R's write.table() gives the row names no field in the header.
  bool header_is_short() {
    const Record& header = *start_.header;
    if (header.reach() + 1 != head_.reach()) return false;
    const bool ends_in_empty_field = header.cells.size() >= head_.columns.size();
    const bool plain = !head_.columns[0].is_numeric() || head_.counts(0, start_.first_row);
    if (ends_in_empty_field && (header.text(0).empty() || !plain || format_.row_names == false)) {
      return false;
    }
    const std::string problem =
        source_.place(header.line) + ": the header has one name fewer than the rows have fields";
    if (format_.row_names == false) throw InputError(problem + "; add the name that is missing");
    if (format_.row_names == true) return true;
    const std::string cure = "; add the name that is missing";
    if (!first_column_may_be_row_names()) {
      throw InputError(
          problem + cure +
          (format_.has_options ? ", give --row-names true, or pass over a title with --skip" : ""));
    }
    const bool quoted = alone_in_quotes(*head_.rows.back().record);
    if (ends_in_empty_field || !(plain || quoted)) {
      start_.warnings.push_back(problem + ", so the first column was taken for row names; " +
                                "if it is a variable, add its name");
    }
    return true;
  }

  // In a table of genes, their numbers, positions and descriptions stand beside the observations.
  bool describes_variables(std::size_t column, const Field& field, bool leading) {
    if (head_.columns[column].numbers == 0) return !leading && head_.columns[column].texts > 0;
    const std::vector<double> values = head_.numbers_in(column, start_.first_row);
    const bool whole = std::all_of(values.begin(), values.end(),
                                   [](double value) { return value == std::floor(value); });
    if (whole && (names_an_identifier(field.name) || names_an_annotation(field.name))) return true;
    if (!whole || !leading || values.size() < 3 || !all_differ(column, CellKind::number) ||
        (start_.header != nullptr && stands_for_no_name(field.name)) ||
        !has_fractions_after(column)) {
      return false;
    }
    start_.warnings.push_back(source_.name() + ": column " + std::to_string(column + 1) +
                              " holds whole numbers before columns of fractions, so it was " +
                              "taken to describe the variables; if it is an observation, write " +
                              "its numbers with decimals");
    return true;
  }

  // Whether most numbers in the later columns are fractions, while none in this one has a point.
  bool has_fractions_after(std::size_t column) const {
    int balance = 0;
    for (std::size_t i = start_.first_row; i < head_.rows.size(); ++i) {
      const HeadRow& row = head_.rows[i];
      if (row.record->text(column).find_first_of(".,") != std::string_view::npos) return false;
      for (std::size_t field = column + 1; field < row.kinds.size(); ++field) {
        if (row.kinds[field] != CellKind::number) continue;
        balance += whole_number(row.record->text(field)) ? -1 : 1;
      }
    }
    return balance > 0;
  }

  bool labels_rows(std::size_t column, const Field& field) {
    if (start_.header != nullptr && stands_for_no_name(field.name)) return true;
    const HeadColumn& cells = head_.columns[column];
    // One word many times over stands for a missing value, not for a row.
    if (cells.texts <= cells.numbers ||
        (cells.numbers > 0 && !all_differ(column, CellKind::text))) {
      return false;
    }
    const std::string_view example = head_.rows[start_.first_row].record->text(column);
    // pandas describes a table in rows named 25%, 50% and 75%.
    const bool has_numbers =
        std::any_of(head_.rows.begin() + static_cast<std::ptrdiff_t>(start_.first_row),
                    head_.rows.end(), [&](const HeadRow& row) {
                      return row.kind(column) == CellKind::number &&
                             summary_word(row.record->text(column)) == SummaryWord::none;
                    });
    if (has_numbers || is_number_with_unit(example)) {
      start_.warnings.push_back(
          source_.name() + ": column " + std::to_string(column + 1) + ", which starts with " +
          cited(example) + ", was taken for row names; if it is a variable, write bare numbers");
    }
    return true;
  }

  const RecordSource& source_;
  const TableHead& head_;
  const TableFormat& format_;
  TableShape shape_;
  TableStart& start_;
};

}  // namespace

std::vector<Field> describe_fields(const RecordSource& source, const TableHead& head,
                                   const TableFormat& format, TableShape shape, TableStart& start) {
  return FieldDescription(source, head, format, shape, start).fields();
}

}  // namespace cerise
