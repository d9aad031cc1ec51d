// The scale matrix D of the prior, from a keyword, a number or a file.
#pragma once

#include <string>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"
#include "io/read/inputs/variable_index.hpp"

namespace cerise {

// False for auto, variances, mean-variance and numbers.
bool scale_names_file(const std::string& choice);
bool is_auto_scale(const std::string& choice);

// auto, variances, mean-variance, NUMBER (times the identity) or FILE. A file must hold a symmetric
// positive definite matrix, which is matched by name where it has names. Throws InputError.
Scale read_scale(const std::string& choice, const Sample& sample, double delta,
                 const VariableIndex& variables);

// The same without data: NUMBER or FILE.
Scale read_scale(const std::string& choice, const VariableIndex& variables);

// Names the variables for which D is too large. Empty where there are none.
std::string swamping_warning(const Sample& sample, const Wishart& prior);

}  // namespace cerise
