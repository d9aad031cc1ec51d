// The settings that propose ties which no permutation gives, and say what a tie makes equal.
#pragma once

#include "app/api/settings/options.hpp"
#include "io/read/inputs/variable_index.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

// sequence, ties and equal.
SettingGroup tie_group();

// Into a target that has its space and its symmetry. Logs what was found.
void load_ties(const Options& options, const VariableIndex& variables, bool has_ordinal,
               TargetSettings& target);

}  // namespace cerise
