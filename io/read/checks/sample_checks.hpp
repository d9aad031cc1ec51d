// Checks on a sample's columns that need only its scatter matrix.
#pragma once

#include <string>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"

namespace cerise {

void warn_of_units(const Sample& sample, std::vector<std::string>& warnings);

}  // namespace cerise
