// The numbers behind the report's figures, which the scripts in assets/ draw.
#pragma once

#include <iosfwd>
#include <string>

#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// Beyond this many variables, the figures show those with the most edges.
inline constexpr int kMostDrawnVariables = 1000;

// The report's averaged network for other programs to draw: `variables`, `colors` and `layout`.
void write_network_json(std::ostream& out, const Summary& summary);

// JSON that is safe inside a <script> element.
std::string figure_data(const RunSummary& summary, bool colored);

}  // namespace cerise
