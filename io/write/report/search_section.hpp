// The report's account of what a run took from its table.
#pragma once

#include <string>

#include "io/write/report/html.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// Each is a section, or empty for a run that did not do so.
std::string search_section_html(const RunSummary& summary, const Reword& reword);
std::string choices_section_html(const RunSummary& summary, const Reword& reword);

}  // namespace cerise
