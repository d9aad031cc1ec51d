// The numbers behind the report's figures, which the scripts in assets/ draw.
#pragma once

#include <string>

#include "sampler/analysis/summary.hpp"

namespace cerise {

// Beyond this many variables, the figures show those with the most edges.
inline constexpr int kMostDrawnVariables = 1000;

// JSON that is safe inside a <script> element.
std::string figure_data(const Summary& summary, bool colored);

}  // namespace cerise
