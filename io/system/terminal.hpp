// The terminal that standard error may be.
#pragma once

#include <string_view>

namespace cerise {

// Writes UTF-8 there at once.
void write_to_log(std::string_view text);

// Whether a line of the log can be redrawn.
bool log_is_terminal();
// Its width, or the usual 80.
int log_columns();

}  // namespace cerise
