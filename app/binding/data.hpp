// What a data frame says of itself, beyond its settings.
#pragma once

#include "app/binding/wording.hpp"
#include "cerise/settings.hpp"

namespace cerise::binding {

// Variables with ordered categories become ordinal, unless normal scores are asked for; a run on
// them, or on groups, is in the general space by default. Throws InputError on rows that form a
// covariance matrix, which would be analysed without complaint.
Settings settings_for_table(Settings settings, bool of_run, Language language);

// Turns `communities` that are a label for each variable, in their order, into lists of names.
void gather_communities(Settings& settings, const std::vector<std::string>& variables);

}  // namespace cerise::binding
