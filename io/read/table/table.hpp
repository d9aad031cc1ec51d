// A table of numbers, read row by row, however it was saved.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/read/formats/record_source.hpp"
#include "io/read/table/fields.hpp"
#include "io/read/table/missing_codes.hpp"

namespace cerise {

// Throws InputError, naming the line and the column.
class Table {
 public:
  Table(OpenedFile file, TableFormat format, TableShape shape = TableShape::any);

  const std::string& name() const { return source_->name(); }
  bool has_header() const { return has_header_; }
  // "marks.csv, line 1", or just the file where it has no header.
  std::string header_place() const {
    return header_line_ > 0 ? source_->place(header_line_) : name();
  }
  const std::vector<Field>& fields() const { return fields_; }
  // The number of fields with any empty ones at the end, which fields() leaves out.
  std::size_t width() const { return width_; }
  std::vector<std::size_t> fields_with(FieldRole role) const;

  // Moves to the next row of data, past empty rows and comments; false after the last.
  bool next();

  std::int64_t line() const { return record_.line; }
  // From 1, as R and pandas count: with the rows of empty cells, but not the empty lines.
  std::int64_t row_number() const { return rows_ + rows_of_empty_cells_; }
  // Whether an empty row stands between this row and the one before.
  bool stands_apart() const { return apart_; }
  Cell cell(std::size_t field) const {
    return field < record_.cells.size() ? record_.cells[field] : Cell();
  }
  // A finite number, or NaN for an empty cell or a missing value.
  // Numbers that were declared to mean one stay as they are.
  double number(std::size_t field);
  // A cell as the name of a category: empty where it is missing, and a number in its shortest form.
  std::string level(std::size_t field);
  // Likewise, but as it is written: the subjects 1.1 and 1.10 are two. Of the declared numbers,
  // only a negative one is missing, since 99 is somebody's number.
  std::string identifier(std::size_t field);
  // The same as number(), and a date is its days since 1970.
  double number_or_date(std::size_t field);
  // The same as number() for a cell that need not be a number; anything else is NaN.
  double number_if_any(std::size_t field) const;

  // "marks.csv, line 3"
  std::string place(std::int64_t line) const { return source_->place(line); }
  // "marks.csv, line 3, column 2 ('vectors')"
  std::string place(std::int64_t line, std::size_t field) const;
  // "column 2 ('vectors')"
  std::string column_in_words(std::size_t field) const;

  // Of what was read so far: "2 lines above the table", "the row names in column 1".
  std::vector<std::string> omissions() const;
  // `used` are the fields that are analysed.
  std::vector<std::string> warnings(const std::vector<std::size_t>& used = {}) const;
  std::string doubt() const { return source_->doubt(); }
  bool has_decimal_commas() const { return decimal_ == ','; }

 private:
  void note_comment();
  void note_spelling(std::size_t field, double value);
  bool is_footnote() const;
  void check_width() const;
  void note_unit(std::size_t field, std::string_view sign);
  double unusual_number(std::size_t field);
  [[noreturn]] void refuse_text(std::size_t field) const;

  std::unique_ptr<RecordSource> source_;
  TableFormat format_;
  MissingCodes codes_;
  bool has_header_ = false;
  std::int64_t header_line_ = 0;
  std::vector<Field> fields_;
  std::size_t width_ = 0;
  std::vector<std::size_t> empty_fields_;
  std::map<std::size_t, std::string> last_levels_;  // for which a ditto mark stands
  std::map<std::size_t, std::string> last_identifiers_;
  // By field and number: how a level was first written; empty once another way was pointed out.
  std::map<std::pair<std::size_t, double>, std::string> spellings_;
  std::optional<char> decimal_;
  std::vector<std::string> warnings_;
  // By field: the sign, or none, of its first number but 0; and where another was first seen.
  std::vector<std::optional<std::string_view>> units_;
  std::string mixed_units_;
  Record record_;
  bool apart_ = false;
  std::int64_t last_line_ = 0;  // of the last row of data
  std::int64_t rows_ = 0;
  std::int64_t lines_above_ = 0;
  std::int64_t lines_below_ = 0;
  std::int64_t comments_ = 0;
  std::int64_t empty_rows_ = 0;
  std::int64_t rows_of_empty_cells_ = 0;
};

}  // namespace cerise
