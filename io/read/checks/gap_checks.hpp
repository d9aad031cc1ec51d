// Warns of what a table with gaps cannot tell.
#pragma once

#include <string>
#include <vector>

#include "core/data/sample.hpp"

namespace cerise {

// Of variables that are nearly empty, and of pairs that are never observed together.
void warn_of_gaps(const Sample& sample, std::vector<std::string>& warnings);

}  // namespace cerise
