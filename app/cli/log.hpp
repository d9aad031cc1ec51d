// Messages on standard error. --quiet keeps warnings and errors; --verbose adds the details.
#pragma once

#include <string>

#include "cerise/messages.hpp"

namespace cerise {

enum class Verbosity { errors, quiet, normal, verbose };

void set_verbosity(Verbosity verbosity);
Verbosity verbosity();

void log_detail(const std::string& message);
void log_note(const std::string& message);
void log_warning(const std::string& message);  // shown after "warning: "
void log_error(const std::string& message);    // shown after "error: "

// Passes the library's messages to these.
Callbacks logging();

// Keeps one line at the bottom of a terminal, below the messages; an empty text removes it.
void show_status_line(const std::string& text);

}  // namespace cerise
