// What a run found, in a few sentences.
#pragma once

#include <string>
#include <vector>

#include "sampler/analysis/summary.hpp"

namespace cerise {

// Plain text, with the variables' names as they are.
std::vector<std::string> finding_in_words(const Summary& summary, bool colored);

}  // namespace cerise
