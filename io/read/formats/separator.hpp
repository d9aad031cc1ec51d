// Finds what separates the fields of a text table.
#pragma once

#include <deque>
#include <optional>
#include <string>

namespace cerise {

// From the table's first lines, and the decimal mark where it is known. Gives a tab, semicolon,
// bar, comma, kBlankSeparator or kNoSeparator.
char detect_separator(const std::deque<std::string>& lines, std::optional<char> decimal);

}  // namespace cerise
