// The progress of a run as one line of text.
#pragma once

#include <string>

#include "cerise/messages.hpp"

namespace cerise::binding {

// Empty before the chains have begun.
std::string progress_bar(const Progress& progress);

}  // namespace cerise::binding
