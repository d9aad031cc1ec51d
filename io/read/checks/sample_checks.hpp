// Checks on a sample's columns that need only its scatter matrix.
#pragma once

#include <string>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"

namespace cerise {

// Names columns that repeat another, and up to 500 variables also those that combine several.
void warn_of_collinearity(const Sample& sample, std::vector<std::string>& warnings);

void warn_of_units(const Sample& sample, std::vector<std::string>& warnings);

// Of groups whose names differ only in case.
void warn_of_like_groups(const Sample& sample, std::vector<std::string>& warnings);

}  // namespace cerise
