// The report's section on a symmetry: the network beside its image, and tables of the differences.
#pragma once

#include <string>

#include "sampler/analysis/summary.hpp"

namespace cerise {

// Empty for a summary without a symmetry.
std::string symmetry_section_html(const Summary& summary);

}  // namespace cerise
