// The part of the report that compares groups.
#pragma once

#include <string>

#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// Empty without a comparison.
std::string group_section_html(const RunSummary& summary);

}  // namespace cerise
