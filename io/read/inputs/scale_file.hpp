// The scale matrix D of the prior, from a keyword, a number or a file.
#pragma once

#include <string>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"
#include "io/read/inputs/variable_index.hpp"

namespace cerise {

// False for variances, mean-variance and numbers.
bool scale_names_file(const std::string& choice);

// variances, mean-variance, NUMBER (times the identity) or FILE. A file must hold a symmetric
// positive definite matrix, which is matched by name where it has names. Throws InputError.
Scale read_scale(const std::string& choice, const Sample& sample, const VariableIndex& variables);

// The same without data: NUMBER or FILE.
Scale read_scale(const std::string& choice, const VariableIndex& variables);

}  // namespace cerise
