// Reads a space of matrices from JSON: {"block_sizes": [2, 2], "basis": [matrix, ...]}, and
// optionally "variables" and "format_version".
#pragma once

#include <string>
#include <vector>

#include "core/space/matrix_basis.hpp"

namespace cerise {

struct NamedBasis {
  MatrixBasis basis;
  std::vector<std::string> variables;  // x1, x2, ... where the file names none
  bool named = false;
};

// Throws InputError.
NamedBasis read_basis(const std::string& path);

}  // namespace cerise
