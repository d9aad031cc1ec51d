// The members of classes that may hold in part, one panel for each class.
#pragma once

#include <string>

#include "io/write/results/symmetry_output.hpp"

namespace cerise {

// Each is empty where there is no such class.
std::string class_figure_html(const SymmetryFindings& findings, const Names& variables);
std::string class_tables_html(const SymmetryFindings& findings, const Names& variables);

}  // namespace cerise
