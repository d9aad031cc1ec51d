// What the text of a cell means, in the spellings of R, pandas and spreadsheets.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace cerise {

enum class CellKind : std::uint8_t { blank, missing, number, infinite, text };

// A number as programs write it: the common case, and the fast one.
bool read_plain_number(std::string_view text, double& value);

// A number with this decimal mark, '.' or ','. The other mark, spaces and apostrophes may group
// its digits in threes. It may be an amount, as $1.50, ($1.50) or 1,50 €, or a percentage, of which
// 12% is 0.12, as a spreadsheet stores it. It is infinite when it says so or overflows.
std::optional<double> read_number(std::string_view text, char decimal);

// The percent sign or the currency at either end of a number; empty when it has none.
std::string_view unit_sign(std::string_view text);

// Under whichever decimal mark makes it a number.
CellKind cell_kind(std::string_view text);

// The value of a whole number that is written without grouping.
std::optional<double> whole_number(std::string_view text);

}  // namespace cerise
