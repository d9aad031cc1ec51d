// Reads a square matrix of numbers from a table or from JSON.
#pragma once

#include <string>
#include <vector>

#include "cerise/matrix.hpp"
#include "io/read/formats/table_format.hpp"
#include "io/read/inputs/variable_index.hpp"

namespace cerise {

struct NamedMatrix {
  Matrix values;                   // NaN for an empty cell
  std::vector<std::string> names;  // empty where the file has none
  std::string source;              // the file, as messages name it
  std::vector<std::string> warnings = {};
  std::vector<std::string> omissions = {};
};

struct OpenedFile;

// How far the two triangles of a matrix that was rounded for printing may differ.
inline constexpr double kRoundingTolerance = 1e-6;

// With or without a header and row names. Throws InputError.
NamedMatrix read_square_matrix(const std::string& path,
                               const TableFormat& format = TableFormat::without_options());
NamedMatrix read_square_matrix(OpenedFile file,
                               const TableFormat& format = TableFormat::without_options());

// The same, as papers print it: rows or columns of means and their like are left out, and standard
// deviations beside correlations turn those into covariances.
NamedMatrix read_covariance_matrix(OpenedFile file, const TableFormat& format);

// The rows and columns of the variables, by name, or by position where there are no names.
NamedMatrix matched_matrix(NamedMatrix matrix, const VariableIndex& variables);

// "scale.csv, row 'a', column 'b'", with numbers where there are no names.
std::string entry_place(const NamedMatrix& matrix, int row, int column);

// Fills an empty triangle from the other. Throws InputError, naming the entry, when one is still
// missing or when the two triangles differ by more than `tolerance` of the entries' size.
void make_symmetric(NamedMatrix& matrix, double tolerance);

// All three steps, with a tolerance that allows for rounding.
Matrix read_symmetric_matrix(const std::string& path, const VariableIndex& variables);

}  // namespace cerise
