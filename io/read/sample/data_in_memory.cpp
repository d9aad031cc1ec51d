// A matrix in memory as data. Nothing about it is guessed: every column is a variable, and every
// row an observation.
#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <numeric>
#include <optional>

#include "cerise/error.hpp"
#include "cerise/value.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/read/sample/data_layouts.hpp"
#include "io/read/sample/memory_cells.hpp"
#include "io/read/sample/sample_builder.hpp"
#include "io/read/table/field_words.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// Its names, once it is known to have one for each of so many variables, or none.
const std::vector<std::string>& names_in_memory(const Value& matrix, int variables) {
  if (matrix.matrix().empty()) throw InputError("the matrix is empty; give it rows and columns");
  const std::vector<std::string>& names = matrix.names();
  if (names.empty() || names.size() == variables) return names;
  throw InputError("the matrix has " + counted(names.size(), "name") + " for " +
                   counted(variables, "variable") + "; give one for each, or none");
}

std::vector<SideColumn> sides_in_memory(const Value& table, const std::vector<Field>& fields,
                                        const ColumnChoice& choice) {
  std::vector<SideColumn> sides = side_columns(fields, choice);
  for (SideColumn& side : sides) {
    const int column = static_cast<int>(side.field);
    const bool words = holds_categories(table, column) && !table.categories(column).ordered;
    for (int i = 0; i < std::min<std::int64_t>(table.matrix().rows(), kMostFirstRows); ++i) {
      words ? side.set(i + 1, level_in_memory(table, i, column))
            : side.set(i + 1, table.matrix()(i, column));
    }
  }
  return sides;
}

double value_in_memory(const Value& table, int row, const ColumnChoice& choice, std::size_t j,
                       const MissingCodes& codes, SampleBuilder& builder) {
  constexpr double missing = std::numeric_limits<double>::quiet_NaN();
  const int column = static_cast<int>(choice.fields[j]);
  if (!holds_categories(table, column)) {
    const double value = number_in_memory(table, row, column);
    return codes.has_label(choice.labels[j], value) ? missing : value;
  }
  const std::string level = level_in_memory(table, row, column);
  if (codes.has(level)) return missing;
  if (choice.is_factor(j)) {
    const double number = choice.identifies(j) ? missing : whole_number(level).value_or(missing);
    return builder.level_number(j, codes.has(number) ? "" : level);
  }
  if (choice.orders(j)) return moment_in_memory(table, row, column);
  if (j >= choice.variables()) return number_or_date_in_memory(table, row, column);
  if (choice.two_words[j].empty()) return number_in_memory(table, row, column);
  return rank_of_word(choice.two_words[j], level).value_or(missing);
}

}  // namespace

RawData read_matrix_in_memory(const DataOptions& options) {
  const Matrix& matrix = options.matrix->matrix();
  const bool transposed = options.transpose;
  std::vector<Field> fields(transposed ? matrix.rows() : matrix.columns());
  const auto& names = names_in_memory(*options.matrix, static_cast<int>(fields.size()));
  for (std::size_t v = 0; v < names.size(); ++v) fields[v].name = names[v];

  const Value& table = *options.matrix;
  for (int column = 0; column < matrix.columns() && !transposed; ++column) {
    describe_in_memory(table, column, fields[column]);
  }
  ColumnChoice choice = choose_columns(fields, options, kMatrixInMemory, kMatrixInMemory);
  // Categories name their groups and levels themselves.
  for (std::size_t j = choice.variables(); j < choice.fields.size() && !transposed; ++j) {
    if (choice.is_factor(j) && holds_categories(table, choice.fields[j])) choice.labels[j] = {};
  }
  if (choice.grouped() && !transposed && holds_categories(table, choice.fields.back())) {
    choice.group_order = table.categories(static_cast<int>(choice.fields.back())).names;
  }
  const MissingCodes codes(options.format.missing_codes);
  const auto place = [&](std::int64_t line, std::size_t column) {
    const std::size_t field = choice.fields[column] + 1;
    return (transposed ? cell_in_memory(field, line) : cell_in_memory(line, field)) + " (" +
           cited(choice.names[column]) + ")";
  };
  const auto row_place = [&](std::int64_t line) {
    return kMatrixInMemory + ((transposed ? ", column " : ", row ") + std::to_string(line));
  };
  SampleBuilder builder(options, choice, {kMatrixInMemory, row_place, place});
  if (!transposed) builder.sides() = sides_in_memory(table, fields, choice);
  const std::size_t size = choice.fields.size();
  Observation observation{0, std::vector<double>(size), std::vector<bool>(size)};
  for (int i = 0; i < (transposed ? matrix.columns() : matrix.rows()); ++i) {
    observation.line = observation.number = i + 1;
    for (std::size_t j = 0; j < size; ++j) {
      observation.values[j] = transposed
                                  ? number_in_memory(table, static_cast<int>(choice.fields[j]), i)
                                  : value_in_memory(table, i, choice, j, codes, builder);
    }
    builder.take(observation);
  }
  RawData raw{{}, kMatrixInMemory, {}};
  raw.data.named = !names.empty();
  builder.finish(raw.data, raw.omissions);
  return raw;
}

NamedMatrix square_matrix_in_memory(const Value& given) {
  const Matrix& matrix = given.matrix();
  if (matrix.rows() != matrix.columns()) {
    throw InputError("the matrix must be square, but has " + counted(matrix.rows(), "row") +
                     " and " + counted(matrix.columns(), "column"));
  }
  NamedMatrix result{matrix, names_in_memory(given, matrix.columns()), kMatrixInMemory};
  require_distinct_names(result.names, kMatrixInMemory);
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.columns(); ++j) result.values(i, j) = number_in_memory(given, i, j);
  }
  return result;
}

ReadReport read_rows(const Value& given, const std::vector<std::string>& predicted,
                     const RowVisitor& visit, const std::vector<Covariate>& covariates) {
  const Matrix& matrix = given.matrix();
  const std::vector<std::string>& names = names_in_memory(given, matrix.columns());
  const std::vector<std::string> variables =
      names_with_covariates(predicted, covariates, !names.empty(), kMatrixInMemory);
  std::vector<int> positions(matrix.columns());
  std::iota(positions.begin(), positions.end(), 0);
  if (!names.empty()) {
    const VariableIndex known(variables);
    std::vector<std::string> others;
    std::copy_if(names.begin(), names.end(), std::back_inserter(others),
                 [&](const std::string& name) { return !known.find(name); });
    positions = VariableIndex(variables, others).match_all(names, kMatrixInMemory);
  } else if (matrix.columns() != variables.size()) {
    throw InputError("the matrix has " + counted(matrix.columns(), "column") + " for " +
                     counted(variables.size(), "variable") + "; name its columns");
  }
  std::vector<double> values(variables.size());
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.columns(); ++j) {
      if (positions[j] == VariableIndex::kLeftOut) continue;
      const Covariate* covariate =
          positions[j] < predicted.size() ? nullptr : &covariates[positions[j] - predicted.size()];
      const bool factor = covariate != nullptr && !covariate->levels.empty();
      double& value = values[positions[j]] = factor ? 0.0
                                             : covariate != nullptr
                                                 ? number_or_date_in_memory(given, i, j)
                                                 : number_in_memory(given, i, j);
      if (covariate == nullptr) continue;
      value = covariate_value(*covariate, value, level_in_memory(given, i, j),
                              cell_in_memory(i + 1, j + 1));
    }
    visit(values, i + 1);
  }
  return {"Read " + counted(matrix.rows(), "row") + " of " + counted(predicted.size(), "variable") +
              " from " + kMatrixInMemory,
          {}};
}

}  // namespace cerise
