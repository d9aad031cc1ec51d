// How a table is written, where a user says so, and the sizes that cerise accepts.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace cerise {

inline constexpr int kMostVariables = 20'000;
inline constexpr std::size_t kLongestLine = std::size_t{32} << 20U;  // bytes
inline constexpr std::size_t kMostFields = 1'000'000;                // in one line

// Whatever is left unset is detected.
struct TableFormat {
  std::string encoding;           // a name that iconv knows
  std::optional<char> separator;  // ' ' stands for any run of blanks and tabs
  std::optional<char> decimal;    // '.' or ','
  std::optional<bool> header;     // whether the first row holds names
  std::optional<bool> row_names;  // whether the first column labels the rows
  std::string sheet;              // of a workbook, by name or number; the first table when empty
  std::size_t skip = 0;           // lines to pass over at the top
  // Numbers and words that mean a missing value, beside NA and its like; see MissingCodes.
  std::vector<std::string> missing_codes;
  bool counts_answers = false;  // whether yes and no are values, as numbers are
  bool has_weights = false;     // whether the user has named a column of them
  // False for a file that no option describes, so that messages suggest none.
  bool has_options = true;

  static TableFormat without_options() {
    TableFormat format;
    format.has_options = false;
    return format;
  }
};

}  // namespace cerise
