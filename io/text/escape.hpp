// Variable names as inert text in each format that cerise writes.
#pragma once

#include <string>
#include <string_view>

namespace cerise {

// Control and zero-width characters, direction marks and invalid UTF-8 become visible escapes.
std::string terminal_text(std::string_view text);

// The columns that terminal_text() output takes on a terminal.
int terminal_width(std::string_view text);

// One field, quoted where needed. Text that starts with = + - @, a tab or a carriage return, after
// any apostrophes, gets one more leading apostrophe, so that a spreadsheet sees no formula. A
// number gets none.
std::string csv_field(std::string_view text);

// For element content and quoted attribute values of HTML, SVG and XML.
std::string xml_text(std::string_view text);

// String literals, with their quotes.
std::string json_string(std::string_view text);
std::string dot_string(std::string_view text);  // for a label
std::string r_string(std::string_view text);

// One word of a POSIX shell command, quoted where needed.
std::string shell_word(std::string_view text);

}  // namespace cerise
