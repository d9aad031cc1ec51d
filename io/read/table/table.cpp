#include "io/read/table/table.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/date_text.hpp"
#include "io/read/table/decimal_mark.hpp"
#include "io/read/table/field_words.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {

Table::Table(OpenedFile file, TableFormat format, TableShape shape)
    : source_(std::move(file.records)), format_(std::move(format)), codes_(format_.missing_codes) {
  if (!source_) throw InputError(file.name + " holds JSON or cycles; give a table, such as CSV");
  if (source_->is_triangle()) {
    if (shape != TableShape::square) {
      throw InputError(name() + " is a triangle, in which no two rows are equally long; if it " +
                       "is half a covariance matrix, give it as --covariance with --observations");
    }
    source_->fill_triangle();
  }
  TableHead head(*source_, codes_, format_.counts_answers);
  if (head.rows.empty()) {
    const auto& records = source_->head();
    const bool comments = std::any_of(records.begin(), records.end(),
                                      [](const Record& record) { return record.comment; });
    throw InputError(
        name() + (comments ? " has only comments: lines that start with #"
                           : " is empty" + std::string(format_.skip > 0 ? " after --skip" : "")));
  }
  TableStart start = find_table_start(*source_, head, format_, shape);
  head.count_columns(start.first_row);
  has_header_ = start.header != nullptr;
  if (has_header_) header_line_ = start.header->line;
  fields_ = describe_fields(*source_, head, format_, shape, start);
  units_.resize(std::max(fields_.size(), head.columns.size()));
  width_ = std::max(fields_.size(), head.columns.size());
  empty_fields_ = fields_with(FieldRole::empty);
  decimal_ =
      format_.decimal ? format_.decimal : detect_decimal_mark(*source_, head, fields_, start);
  warnings_ = std::move(start.warnings);

  const std::size_t above = start.first_row < head.rows.size() ? head.rows[start.first_row].index
                                                               : head.rows.back().index + 1;
  lines_above_ = static_cast<std::int64_t>(source_->declares_names() ? 0 : format_.skip) -
                 static_cast<std::int64_t>(has_header() ? start.header_lines : 0);
  for (std::size_t i = 0; i < above; ++i) {
    source_->next(record_);
    lines_above_ += record_.comment || !record_.is_blank() ? 1 : 0;
  }
}

std::vector<std::size_t> Table::fields_with(FieldRole role) const {
  std::vector<std::size_t> result;
  for (std::size_t field = 0; field < fields_.size(); ++field) {
    if (fields_[field].role == role) result.push_back(field);
  }
  return result;
}

bool Table::next() {
  std::int64_t empty_rows = 0;
  std::string footnote;
  while (source_->next(record_)) {
    if (record_.comment) {
      note_comment();
    } else if (record_.is_blank()) {
      ++empty_rows;
      if (source_->separator() && record_.reach() == 0 && record_.cells.size() > 1)
        ++rows_of_empty_cells_;
    } else if (rows_ > 0 && is_footnote()) {
      if (lines_below_++ > 0) continue;
      const auto filled = std::find_if(record_.cells.begin(), record_.cells.end(),
                                       [](const Cell& cell) { return !cell.text.empty(); });
      footnote = place(line(), filled - record_.cells.begin()) + ": " + cited(filled->text);
    } else {
      if (!footnote.empty()) {
        throw InputError(footnote + " stands between rows of numbers; remove that line, or " +
                         "start it with #");
      }
      check_width();
      // A sheet does not store its empty rows.
      if (!source_->separator() && rows_ > 0)
        empty_rows = std::max<std::int64_t>(0, line() - last_line_ - 1);
      if (!source_->separator()) rows_of_empty_cells_ += empty_rows;
      empty_rows_ += empty_rows;
      apart_ = empty_rows > 0;
      last_line_ = line();
      ++rows_;
      return true;
    }
  }
  if (!footnote.empty()) warnings_.push_back(footnote + " was taken for a note and left out");
  return false;
}

// A row whose name starts with # looks just like one that was commented out.
void Table::note_comment() {
  if (comments_++ > 0 || fields_[0].role != FieldRole::label || record_.reach() != fields_.size() ||
      cell_kind(record_.text(fields_.size() - 1)) != CellKind::number) {
    return;
  }
  warnings_.push_back(source_->place(line()) + " starts with # and was left out; if it is a row " +
                      "of data, put its name in quotes");
}

// Words below the table: after an empty line, or alone in their line. A year may be among them.
bool Table::is_footnote() const {
  const bool apart = line() > last_line_ + 1;
  if (apart && record_.cells.size() < fields_.size() &&
      cell_kind(record_.text(0)) == CellKind::text)
    return true;
  int filled = 0;
  for (auto cell = record_.cells.rbegin(); cell != record_.cells.rend(); ++cell) {
    if (cell->text.empty()) continue;
    if (cell_kind(cell->text) != CellKind::text) return false;
    if (format_.counts_answers && is_yes_or_no(cell->text)) return false;
    ++filled;
  }
  if (fields_.size() == 1) return false;
  const bool alone = filled == 1 && !record_.text(0).empty() &&
                     (record_.cells.size() == 1 || fields_[0].role != FieldRole::label);
  return alone || apart;
}

void Table::check_width() const {
  const std::size_t count = record_.cells.size();
  if (count < fields_.size() || record_.reach() > fields_.size()) {
    const bool too_few = count < fields_.size();
    throw InputError(
        source_->place(line()) + " has " + counted(too_few ? count : record_.reach(), "field") +
        " where the table has " + grouped_text(fields_.size()) +
        (too_few ? ": " + column_in_words(count) + " is absent; write NA for a missing value"
                 : ": " + column_in_words(record_.reach() - 1) +
                       " is extra; remove it, or quote a value that holds the separator"));
  }
  for (const std::size_t field : empty_fields_) {
    if (record_.text(field).empty()) continue;
    throw InputError(place(line(), field) + ": " + cited(record_.text(field)) +
                     " stands in a column that is empty above it; remove it, or name the column");
  }
}

double Table::number(std::size_t field) {
  if (field >= record_.cells.size()) return std::numeric_limits<double>::quiet_NaN();
  const Cell& entry = record_.cells[field];
  double value = 0;
  const bool plain =
      decimal_ == '.' || entry.typed || entry.text.find('.') == std::string_view::npos;
  if (!plain || !read_plain_number(entry.text, value)) return unusual_number(field);
  if (value != 0 && units_[field] != "") note_unit(field, "");
  if (field < fields_.size() && codes_.has_label(fields_[field].labels, value))
    return std::numeric_limits<double>::quiet_NaN();
  return value;
}

double Table::number_if_any(std::size_t field) const {
  const Cell entry = cell(field);
  const double value = read_number(entry.text, entry.typed ? '.' : decimal_.value_or('.'))
                           .value_or(std::numeric_limits<double>::infinity());
  return std::isinf(value) ? std::numeric_limits<double>::quiet_NaN() : value;
}

std::string Table::level(std::size_t field) {
  const Cell entry = cell(field);
  std::string& last = last_levels_[field];
  if (entry.text == "\"") return last;
  // Among categories, None is one of them.
  const bool missing = cell_kind(entry.text) == CellKind::missing && entry.text != "None";
  const double value = number_if_any(field);
  if (missing || codes_.has(entry.text) || codes_.has(value) ||
      codes_.has_label(fields_[field].labels, value)) {
    return last = "";
  }
  // A double would round a long code.
  const bool long_code =
      all_digits(entry.text) && entry.text.size() > std::numeric_limits<double>::digits10;
  if (std::isnan(value) || long_code) return last = entry.name();
  note_spelling(field, value);
  return last = exact_text(value);
}

// 1 and 1.0 are surely one category, but 1.1 and 1.10 may be two, and so may 1 and 01.
void Table::note_spelling(std::size_t field, double value) {
  std::string_view text = cell(field).text;
  if (value == std::floor(value)) text = text.substr(0, text.find_first_of(".,"));
  std::string& first = spellings_.try_emplace({field, value}, text).first->second;
  if (first.empty() || first == text) return;
  warnings_.push_back(place(line(), field) + ": " + cited(text) + " and " + cited(first) +
                      " are the same number, and so one category; if they are two, put a letter " +
                      "before each, and if not, write them alike");
  first.clear();
}

std::string Table::identifier(std::size_t field) {
  const Cell entry = cell(field);
  std::string& last = last_identifiers_[field];
  if (entry.text == "\"") return last;
  const double value = number_if_any(field);
  const bool missing = cell_kind(entry.text) == CellKind::missing || codes_.has(entry.text) ||
                       (value < 0 && codes_.has(value));
  return last = missing ? "" : entry.name();
}

double Table::number_or_date(std::size_t field) {
  const std::string_view text = cell(field).text;
  if (const std::optional<double> days = read_date(text)) return *days;
  if (cell_kind(text) != CellKind::text || codes_.has(text)) return number(field);
  throw InputError(place(line(), field) + ": " + cited(text) + " is neither a number nor a date " +
                   "such as 2024-03-01; correct it, or write NA for a missing value");
}

// 12% beside 13 is 0.12 beside 13. A spreadsheet may show a currency in the first row alone.
void Table::note_unit(std::size_t field, std::string_view sign) {
  std::optional<std::string_view>& first = units_[field];
  if (!first) first = sign;
  const bool clash = *first == "%" || sign == "%" || (!first->empty() && !sign.empty());
  if (*first == sign || !clash || !mixed_units_.empty()) return;
  mixed_units_ = place(line(), field) + ": " + cited(cell(field).text) + " stands under numbers " +
                 (first->empty() ? "without a unit" : "with " + cited(*first)) +
                 "; write them all in one way, since 12% is read as 0.12 and no currency is " +
                 "converted";
}

double Table::unusual_number(std::size_t field) {
  const std::string_view text = cell(field).text;
  if (!decimal_) decimal_ = only_decimal_mark(text);
  const std::optional<double> value = read_number(text, decimal_.value_or('.'));
  if (!value) {
    const CellKind kind = cell_kind(text);
    if (kind != CellKind::blank && kind != CellKind::missing && !codes_.has(text)) {
      refuse_text(field);
    }
    return std::numeric_limits<double>::quiet_NaN();
  }
  if (std::isinf(*value)) {
    throw InputError(place(line(), field) + ": " + cited(text) +
                     " is infinite; correct it, or write NA for a missing value");
  }
  if (!decimal_ && value != read_number(text, ',')) {
    if (text.find(',') != std::string_view::npos || source_->separator() == ';') {
      throw InputError(place(line(), field) + ": " + cited(text) + " is ambiguous, " +
                       exact_text(*value) + " with decimal points and " +
                       exact_text(read_number(text, ',').value_or(0)) + " with decimal commas; " +
                       (format_.has_options ? "give --decimal point or --decimal comma"
                                            : "save the file with commas between plain numbers"));
    }
    decimal_ = '.';
  }
  if (*value != 0) note_unit(field, unit_sign(text));
  return *value;
}

void Table::refuse_text(std::size_t field) const {
  const std::string_view text = cell(field).text;
  std::string message = place(line(), field) + ": " + cited(text);
  if (cell_kind(text) != CellKind::text) {
    throw InputError(message + " is not a number with a decimal " +
                     (decimal_ == ',' ? "comma" : "point") + ", as the rest are read; use one " +
                     "mark throughout" +
                     (format_.has_options ? ", and name it with --decimal" : ""));
  }
  message += " is not a number; correct it";
  if (!format_.has_options) throw InputError(message);
  if (rows_ == 1 && !has_header())
    throw InputError(message + ", or give --header true if this line holds names");
  if (text == fields_[field].name) throw InputError(message + ", or remove this second header");
  if (!fields_[field].two_words.empty() && !format_.counts_answers) {
    message += ", give a column of two words to --ordinal";
  }
  if (read_date(text)) message += ", give dates to --adjust-for, --day or --time";
  message += ", name it in --missing-codes, or leave the column out with --exclude";
  throw InputError(message +
                   (field == 0 && !format_.row_names.has_value() ? " or --row-names true" : ""));
}

std::string Table::column_in_words(std::size_t field) const {
  const bool named = field < fields_.size() && !fields_[field].name.empty();
  return "column " + std::to_string(field + 1) +
         (named ? " (" + cited(fields_[field].name) + ")" : "");
}

std::string Table::place(std::int64_t line, std::size_t field) const {
  return source_->place(line) + ", " + column_in_words(field);
}

std::vector<std::string> Table::omissions() const {
  std::vector<std::string> result;
  if (const std::vector<std::string> sheets = source_->other_sheets(); !sheets.empty()) {
    result.push_back(counted(sheets.size(), "other sheet") + " (" + cited_list(sheets) + ")");
  }
  const auto add = [&](std::int64_t count, const char* noun, const char* where) {
    if (count > 0) result.push_back(counted(count, noun) + where);
  };
  add(lines_above_, "line", " above the data");
  add(lines_below_, "line", " below the data");
  add(comments_, "comment line", "");
  add(empty_rows_, "empty row", "");
  add(static_cast<std::int64_t>(empty_fields_.size()), "empty column", "");
  for (const std::size_t field : fields_with(FieldRole::label)) {
    result.push_back("the row names in " + column_in_words(field));
  }
  return result;
}

std::vector<std::string> Table::warnings(const std::vector<std::size_t>& used) const {
  std::vector<std::string> result = source_->warnings();
  if (!doubt().empty()) result.push_back(doubt());
  result.insert(result.end(), warnings_.begin(), warnings_.end());
  if (!mixed_units_.empty()) result.push_back(mixed_units_);
  std::vector<std::string> hidden;
  for (const std::size_t field : used) {
    if (source_->hides(field)) hidden.push_back(column_in_words(field));
  }
  if (!hidden.empty()) {
    result.push_back(name() + ": hidden but analysed: " + listed(hidden, ", ", 8) +
                     "; leave out with --exclude what is not meant, and unhide the rest");
  }
  return result;
}

}  // namespace cerise
