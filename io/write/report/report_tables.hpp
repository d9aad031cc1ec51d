// The report's tables, as HTML.
#pragma once

#include <string>

#include "sampler/analysis/summary.hpp"

namespace cerise {

std::string likely_edges_html(const Summary& summary);
std::string variable_ties_html(const Summary& summary);
std::string edge_ties_html(const Summary& summary);
std::string diagnostics_html(const Summary& summary);

}  // namespace cerise
