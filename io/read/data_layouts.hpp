// The ways in which a file or a matrix can hold data.
#pragma once

#include <string>
#include <vector>

#include "io/read/data.hpp"
#include "io/read/matrix_file.hpp"

namespace cerise {

// Data with their mean and their centered scatter matrix, not yet checked or described.
struct RawData {
  LoadedData data;
  std::string source;
  std::vector<std::string> omissions;
  bool decimal_commas = false;
};

RawData read_observations_in_rows(const DataOptions& options);
RawData read_variables_in_rows(const DataOptions& options);
RawData read_matrix_in_memory(const DataOptions& options);
// Its mean is zero, and its scatter matrix is that about the mean or about zero, as asked.
RawData read_covariance(const DataOptions& options, std::int64_t observations);

// Throws InputError unless it is square, with a name for each column or for none.
NamedMatrix square_matrix_in_memory(const Value& matrix);

}  // namespace cerise
