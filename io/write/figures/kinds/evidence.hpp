// What the network and the heat map of the evidence for each edge share.
#pragma once

#include <string>

#include "sampler/analysis/summary.hpp"

namespace cerise::figures {

// Throws InputError if the summary has no Bayes factors.
const Evidence& evidence_of(const Summary& summary);

std::string evidence_title(const Evidence& evidence);

// "12 present"
std::string finding_count(const Evidence& evidence, Support finding);

}  // namespace cerise::figures
