// The rows of a text file, a workbook's sheet or a statistics file, with a look at the first of
// them.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "io/read/formats/line_source.hpp"
#include "io/read/formats/record.hpp"
#include "io/read/formats/table_format.hpp"
#include "io/read/formats/value_labels.hpp"

namespace cerise {

// Throws InputError.
class RecordSource {
 public:
  virtual ~RecordSource() = default;

  // The file as messages name it.
  const std::string& name() const { return name_; }
  // "marks.csv, line 3"
  std::string place(std::int64_t line) const;
  // None unless the file is text.
  std::optional<char> separator() const { return separator_; }
  // About what had to be guessed so far.
  virtual std::vector<std::string> warnings() const { return {}; }
  // Of a workbook in which the user chose none.
  virtual std::vector<std::string> other_sheets() const { return {}; }
  // Whether someone who opens the file does not see this field.
  virtual bool hides(std::size_t /*field*/) const { return false; }
  virtual ValueLabels labels(std::size_t /*field*/) const { return {}; }
  // Why its values may not be the ones that were meant, if there is a reason.
  virtual std::string doubt() const { return {}; }
  // Whether the file itself says that its first record holds the names and the rest are data.
  virtual bool declares_names() const { return false; }

  // The first records, which next() has yet to give: enough to see how the table is laid out.
  const std::deque<Record>& head() const { return head_; }
  bool next(Record& record);

  // Whether each row of numbers has one field more than the last, or each one fewer.
  bool is_triangle() const { return triangle_step() != 0; }
  // Reads all of a triangle into the head, with empty cells for the rest of its square.
  void fill_triangle();

 protected:
  virtual bool read(Record& record) = 0;
  // For the constructor of a derived class to call last; another call starts afresh.
  void read_head();
  static bool head_is_full(std::size_t lines, std::size_t content_lines, std::size_t bytes);

  std::string name_;
  std::optional<char> separator_;

 private:
  void pad(Record& record) const;
  int triangle_step() const;

  std::deque<Record> head_;
  std::size_t sheet_width_ = 0;
};

std::unique_ptr<RecordSource> text_records(LineSource lines, const TableFormat& format);
std::unique_ptr<RecordSource> workbook_records(ByteSource bytes, const TableFormat& format);
// Of SPSS, Stata or SAS.
std::unique_ptr<RecordSource> statistics_records(ByteSource bytes, const TableFormat& format);

// A file that is open, as one of the two things that it can hold.
struct OpenedFile {
  std::string name;
  std::unique_ptr<RecordSource> records;  // null unless it is a table
  std::string notation;                   // or else its JSON or cycle notation
};

// JSON may stand in place of a path. That is how values in memory reach the readers, and the record
// of a run.
bool is_inline_json(const std::string& path);
// As messages call either.
std::string input_name(const std::string& path);

OpenedFile open_input(const std::string& path, const TableFormat& format);

}  // namespace cerise
