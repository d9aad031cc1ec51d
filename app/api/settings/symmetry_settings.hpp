// The settings that name a suspected symmetry, and its generators.
#pragma once

#include <vector>

#include "app/api/settings/options.hpp"
#include "core/graph/permutation.hpp"
#include "io/read/inputs/variable_index.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

// symmetry, left, right and symmetry-from.
SettingGroup symmetry_group();

// Whether `symmetry` is "find". Throws InputError when other settings contradict that.
bool asks_to_find_symmetry(const Options& options);

// Those of all that are given, each once and without the identity. Logs what was found.
std::vector<Permutation> load_symmetry(const Options& options, const VariableIndex& variables,
                                       Space space);

}  // namespace cerise
