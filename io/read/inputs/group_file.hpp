// Reads the groups of variables within which alone a vertex class may form.
#pragma once

#include <string>
#include <vector>

#include "io/read/inputs/variable_index.hpp"

namespace cerise {

// The label of each variable's group. A variable that the file does not name is alone in its own.
std::vector<int> read_groups(const std::string& path, const VariableIndex& variables);

}  // namespace cerise
