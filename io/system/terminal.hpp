// The terminal that standard error may be.
#pragma once

namespace cerise {

// Whether a line of the log can be redrawn.
bool log_is_terminal();
// Its width, or the usual 80.
int log_columns();

}  // namespace cerise
