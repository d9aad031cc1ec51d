#include "io/read/data_layouts.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/dependence.hpp"
#include "io/read/limits.hpp"
#include "io/read/matrix_file.hpp"
#include "io/read/sample_builder.hpp"
#include "io/read/table.hpp"
#include "io/read/text.hpp"
#include "io/write/numbers.hpp"

namespace cerise {
namespace {

constexpr int kMostCheckedCovariance = 2000;  // the factorization takes p^3 / 6 steps

bool labels_a_summary(std::string_view label) {
  if (label.ends_with(':')) label.remove_suffix(1);
  return label.size() <= 11 &&
         is_one_of(ascii_lowercase(label),
                   {"total", "totals", "subtotal", "grand total", "sum", "mean", "average"});
}

RawData raw_data_of(const Table& table, bool named) {
  RawData raw{{}, table.name(), table.omissions(), table.has_decimal_commas()};
  raw.data.report.warnings = table.warnings();
  raw.data.named = named;
  return raw;
}

// A table whose rows are variables, which has to be held whole.
struct VariableRows {
  std::vector<Field> variables;
  std::vector<Observation> rows;
  std::map<std::size_t, std::string> errors;  // these matter only if the variable is chosen

  VariableRows(Table& table, const std::vector<std::size_t>& columns) {
    const std::vector<std::size_t> labels = table.fields_with(FieldRole::label);
    const auto row_bytes = static_cast<double>(sizeof(double) * columns.size() + 200);
    for (std::size_t checked = 16; table.next();) {
      if (rows.size() == checked) {
        require_memory(row_bytes * static_cast<double>(checked) / 2, "transposing " + table.name(),
                       "save it with the variables in columns");
        checked += checked / 2;
      }
      // R's own row numbers may stand before the names.
      const auto text = std::find_if(labels.begin(), labels.end(), [&](std::size_t field) {
        return !all_digits(table.cell(field).text);
      });
      variables.push_back(
          {labels.empty() ? "" : table.cell(text == labels.end() ? labels.back() : *text).name()});
      Observation& row = rows.emplace_back(Observation{table.line(), {}, {}});
      row.values.reserve(columns.size());
      try {
        for (const std::size_t field : columns) {
          row.values.push_back(table.number(field));
          row.blank.push_back(table.cell(field).text.empty());
        }
      } catch (const InputError& error) {
        errors[rows.size() - 1] = error.what();
      }
    }
    if (rows.empty()) throw InputError(table.name() + " has a header but no rows of data");
  }
};

void require_semidefinite(const Sample& sample, const std::string& source) {
  const std::string problem = source + " is not a covariance matrix: ";
  const Matrix& matrix = sample.scatter;
  for (int v = 0; v < sample.size(); ++v) {
    if (matrix(v, v) < 1e-120 || matrix(v, v) > 1e120) {
      throw InputError(problem + "the variance of " + cited(sample.variables[v]) + " is " +
                       exact_text(matrix(v, v)));
    }
    for (int u = 0; u < v; ++u) {
      if (matrix(v, u) * matrix(v, u) <= 1.001 * matrix(u, u) * matrix(v, v)) continue;
      throw InputError(problem + "it is not positive semidefinite, since the correlation of " +
                       cited(sample.variables[u]) + " and " + cited(sample.variables[v]) +
                       " is beyond 1");
    }
  }
  if (sample.size() > kMostCheckedCovariance) return;
  // Rounding leaves a singular matrix a little indefinite, which the prior's scale makes up for.
  const double slack = std::clamp(0.1 / static_cast<double>(sample.rows), 1e-12, 1e-3);
  const auto found = find_dependences(matrix, -slack, 1, sample.size());
  if (found.empty()) return;
  throw InputError(problem + "it is not positive semidefinite from " +
                   cited(sample.variables[found.front().variable]) +
                   " on; check its entries, or give them with more digits");
}

}  // namespace

RawData read_observations_in_rows(const DataOptions& options) {
  Table table(open_input(options.path, options.format), options.format);
  const ColumnChoice choice =
      choose_columns(table.fields(), options, table.name(), table.header_place());
  SampleBuilder builder(options, choice, table.name(), [&](std::int64_t line, std::size_t column) {
    return table.place(line, choice.fields[column]);
  });
  const std::vector<std::size_t> labels = table.fields_with(FieldRole::label);
  const std::size_t size = choice.fields.size();
  Observation row{0, std::vector<double>(size), std::vector<bool>(size)};
  std::int64_t summaries = 0;
  std::string first_summary;
  while (table.next()) {
    if (!labels.empty() && labels_a_summary(table.cell(labels.front()).text)) {
      if (summaries++ > 0) continue;
      first_summary = table.place(table.line(), labels.front()) + " says " +
                      cited(table.cell(labels.front()).text) +
                      ", so its row was left out; if it is an observation, rename it";
      continue;
    }
    row.line = table.line();
    for (std::size_t j = 0; j < size; ++j) {
      row.values[j] = table.number(choice.fields[j]);
      if (std::isnan(row.values[j])) row.blank[j] = table.cell(choice.fields[j]).text.empty();
    }
    builder.add(row);
  }
  RawData raw = raw_data_of(table, table.has_header());
  if (summaries > 0) {
    raw.omissions.push_back(counted(summaries, "row") + " of totals or means");
    raw.data.report.warnings.push_back(first_summary);
  }
  builder.finish(raw.data, raw.omissions);
  return raw;
}

RawData read_variables_in_rows(const DataOptions& options) {
  Table table(open_input(options.path, options.format), options.format);
  const std::vector<std::size_t> columns = table.fields_with(FieldRole::value);
  const VariableRows all(table, columns);
  const ColumnChoice choice = choose_columns(all.variables, options, table.name(), table.name());
  for (const std::size_t variable : choice.fields) {
    if (all.errors.contains(variable)) throw InputError(all.errors.at(variable));
  }
  SampleBuilder builder(options, choice, table.name(), [&](std::int64_t field, std::size_t column) {
    return table.place(all.rows[choice.fields[column]].line, field);
  });
  for (std::size_t i = 0; i < columns.size(); ++i) {
    Observation observation{static_cast<std::int64_t>(columns[i]), {}, {}};
    for (const std::size_t variable : choice.fields) {
      observation.values.push_back(all.rows[variable].values[i]);
      observation.blank.push_back(all.rows[variable].blank[i]);
    }
    builder.add(observation);
  }
  RawData raw = raw_data_of(table, !table.fields_with(FieldRole::label).empty());
  // Here they name the variables.
  std::erase_if(raw.omissions, [](const std::string& what) { return what.starts_with("the row"); });
  builder.finish(raw.data, raw.omissions);
  return raw;
}

RawData read_covariance(const DataOptions& options, std::int64_t observations) {
  if (observations < (options.center ? 2 : 1)) {
    throw InputError("a covariance matrix needs at least 2 observations; correct --observations");
  }
  NamedMatrix matrix = options.matrix ? square_matrix_in_memory(*options.matrix)
                                      : read_square_matrix(options.path, options.format);
  RawData raw{{}, matrix.source, {}};
  raw.data.named = !matrix.names.empty();
  raw.data.report.warnings = matrix.warnings;
  if (!raw.data.named) matrix.names = default_names(matrix.values.rows());
  std::vector<Field> fields;
  for (const std::string& name : matrix.names) fields.push_back({name});
  ColumnChoice choice = choose_columns(fields, options, matrix.source, matrix.source);
  make_symmetric(matrix, kRoundingTolerance);

  Sample& sample = raw.data.sample;
  sample.variables = choice.names;
  sample.rows = observations;
  sample.centered = options.center;
  sample.mean.assign(sample.size(), 0.0);
  sample.scatter = matched_matrix(std::move(matrix), {choice.names, choice.left_out}).values;
  raw.data.left_out = std::move(choice.left_out);
  require_semidefinite(sample, raw.source);
  for (int u = 0; u < sample.size(); ++u) {
    for (int v = 0; v < sample.size(); ++v) sample.scatter(u, v) *= sample.degrees_of_freedom();
  }
  return raw;
}

}  // namespace cerise
