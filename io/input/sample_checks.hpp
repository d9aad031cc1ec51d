// Checks on a sample's columns that need only its scatter matrix.
#pragma once

#include <string>
#include <vector>

#include "core/model.hpp"

namespace cerise {

// Throws InputError on a column without spread.
void refuse_constant_columns(const Sample& sample, const std::string& source);

// Names columns that repeat another, and up to 500 variables also those that combine several.
void warn_of_collinearity(const Sample& sample, std::vector<std::string>& warnings);

void warn_of_units(const Sample& sample, std::vector<std::string>& warnings);

}  // namespace cerise
