// The report's parts on Bayes factors, on the variables, and on other priors.
#pragma once

#include <string>

#include "io/write/figures/subject.hpp"
#include "io/write/report/html.hpp"

namespace cerise {

// Each is empty where the summary lacks that part.
std::string evidence_html(const Summary& summary, const Reword& reword);
std::string variables_section_html(const figures::Subject& subject);
std::string sensitivity_section_html(const RunSummary& summary, const Reword& reword);

}  // namespace cerise
