// The ways in which a file or a matrix can hold data.
#pragma once

#include <string>
#include <vector>

#include "io/read/formats/record_source.hpp"
#include "io/read/inputs/matrix_file.hpp"
#include "io/read/sample/data.hpp"

namespace cerise {

class MatrixWatch;
class SampleBuilder;
class Table;

// Data with their mean and their centered scatter matrix, not yet checked or described.
struct RawData {
  LoadedData data;
  std::string source;
  std::vector<std::string> omissions;
  bool decimal_commas = false;
  std::string doubt = {};  // of the file's values, which may explain a refusal
};

RawData read_observations_in_rows(OpenedFile file, const DataOptions& options);
RawData read_variables_in_rows(OpenedFile file, DataOptions options);
RawData read_matrix_in_memory(const DataOptions& options);
// Its mean is zero, and its scatter matrix is that about the mean or about zero, as asked.
RawData read_covariance(NamedMatrix matrix, const DataOptions& options, std::int64_t observations);

// Of a table that has been read to its end, and of whose fields the `used` are analysed.
RawData raw_data_of(const Table& table, bool named, const std::vector<std::size_t>& used);
// A matrix that is given as data is warned of, or explains why the table is refused.
void finish_sample(SampleBuilder& builder, const MatrixWatch& watch, RawData& raw);

// For new rows: the columns that they need, and what a covariate's cell stands for, from its number
// or its level. Both throw InputError.
std::vector<std::string> names_with_covariates(std::vector<std::string> variables,
                                               const std::vector<Covariate>& covariates, bool named,
                                               const std::string& source);
double covariate_value(const Covariate& covariate, double number, const std::string& level,
                       const std::string& place);

// Throws InputError unless it is square, with a name for each column or for none.
NamedMatrix square_matrix_in_memory(const Value& matrix);

}  // namespace cerise
