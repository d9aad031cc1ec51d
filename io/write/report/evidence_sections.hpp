// The report's parts on Bayes factors, on the variables, and on other priors.
#pragma once

#include <string>

#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// Each is empty where the summary lacks that part.
std::string evidence_html(const Summary& summary);
std::string variables_html(const Summary& summary);
std::string sensitivity_section_html(const RunSummary& summary);

}  // namespace cerise
