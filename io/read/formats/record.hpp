// One row of a table as text, and how a line is split into it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cerise {

struct Cell {
  std::string_view text;  // unpadded and unquoted
  bool quoted = false;    // or stored as text in a workbook
  bool typed = false;     // a workbook's number, which always has a decimal point

  // The text as a variable's name, without invisible characters and without the apostrophe that
  // hides a formula from a spreadsheet.
  std::string name() const;
};

// The cells point into `storage`, so a record moves but does not copy.
struct Record {
  Record() = default;
  Record(Record&&) = default;
  Record& operator=(Record&&) = default;

  std::int64_t line = 0;
  bool comment = false;  // then the cells are those after the #
  std::vector<Cell> cells;
  std::vector<char> storage;

  // Empty beyond the last cell.
  std::string_view text(std::size_t field) const {
    return field < cells.size() ? cells[field].text : std::string_view();
  }
  // The number of cells up to the last that is filled.
  std::size_t reach() const;
  // Whether its cells are numbers in part.
  bool has_number() const;
  // Empty, or a rule of dashes.
  bool is_blank() const;
};

inline constexpr char kBlankSeparator = ' ';
inline constexpr char kNoSeparator = '\n';  // a table of one column

enum class Quoting { sound, open, stray };

// Whether a quote that is alone in its field opens a text, or stands for the cell above it.
enum class LoneQuote { opens, ditto };

// Fills the record's cells, stopping after kMostFields + 1. A field whose quotes are not sound is
// taken as it stands.
Quoting split_line(std::string_view line, char separator, Record& record,
                   LoneQuote lone = LoneQuote::opens);

// Starts with #, and is no error value of a spreadsheet; or is a Markdown code fence, or a line of
// GEO's descriptions, such as !Series_title.
bool is_comment_line(std::string_view line);

}  // namespace cerise
