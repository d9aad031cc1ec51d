// What a run found, in a few sentences. The tables have the rest.
#pragma once

#include <string>
#include <vector>

#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// Plain text, with the variables' names as they are.
std::vector<std::string> finding_in_words(const RunSummary& summary, bool colored);

// The counts of what differs between the groups, which the summary must compare.
std::string groups_sentence(const GroupComparison& comparison);

}  // namespace cerise
