#include "io/read/sample/data_layouts.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "io/read/checks/dependence.hpp"
#include "io/read/checks/derived_columns.hpp"
#include "io/read/checks/matrix_watch.hpp"
#include "io/read/inputs/matrix_file.hpp"
#include "io/read/sample/design_rules.hpp"
#include "io/read/sample/sample_builder.hpp"
#include "io/read/table/field_words.hpp"
#include "io/read/table/table.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr int kMostCheckedCovariance = 2000;  // the factorization takes p^3 / 6 steps

// The word may stand in any column of row names, or in a first column that numbers the rows.
void read_row_label(const Table& table, const std::vector<std::size_t>& labels, Observation& row) {
  row.named = false;
  row.word = SummaryWord::none;
  for (const std::size_t field : labels) {
    const std::string_view text = table.cell(field).text;
    const bool is_label = table.fields()[field].role == FieldRole::label;
    if (row.word == SummaryWord::none && !(row.named && is_label)) {
      row.word = summary_word(text);
      if (row.word != SummaryWord::none) row.label = text;
    }
    row.named = row.named || (is_label && !text.empty());
  }
}

double cell_value(Table& table, const ColumnChoice& choice, std::size_t column,
                  SampleBuilder& builder) {
  const std::size_t field = choice.fields[column];
  if (column < choice.variables()) {
    if (choice.two_words[column].empty()) return table.number(field);
    const std::optional<double> rank =
        rank_of_word(choice.two_words[column], table.cell(field).text);
    return rank ? *rank : table.number(field);
  }
  if (choice.identifies(column)) return builder.level_number(column, table.identifier(field));
  if (choice.is_factor(column)) return builder.level_number(column, table.level(field));
  const bool dates = choice.orders(column) || table.fields()[field].content == FieldContent::dates;
  return dates ? table.number_or_date(field) : table.number(field);
}

void read_side_cells(const Table& table, std::vector<SideColumn>& sides) {
  for (SideColumn& side : sides) {
    const double value = table.number_if_any(side.field);
    std::isnan(value) ? side.set(table.row_number(), table.cell(side.field).text)
                      : side.set(table.row_number(), value);
  }
}

void require_semidefinite(const Sample& sample, const std::string& source) {
  const std::string problem = source + " is not a covariance matrix: ";
  const Matrix& matrix = sample.scatter;
  for (int v = 0; v < sample.size(); ++v) {
    if (matrix(v, v) < 1e-120 || matrix(v, v) > 1e120) {
      throw InputError(problem + "the variance of " + cited(sample.variables[v]) + " is " +
                       exact_text(matrix(v, v)) +
                       (matrix(v, v) == 0 ? "; correlations have 1 on the diagonal" : ""));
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

RawData raw_data_of(const Table& table, bool named, const std::vector<std::size_t>& used) {
  RawData raw{{}, table.name(), table.omissions(), table.has_decimal_commas(), table.doubt()};
  raw.data.report.warnings = table.warnings(used);
  raw.data.named = named;
  return raw;
}

void finish_sample(SampleBuilder& builder, const MatrixWatch& watch, RawData& raw) {
  const std::string finding = watch.finding();
  if (!finding.empty()) raw.data.report.warnings.push_back(finding);
  try {
    builder.finish(raw.data, raw.omissions);
  } catch (const InputError& error) {
    const std::string& cause = finding.empty() ? raw.doubt : finding;
    throw InputError(error.what() + (cause.empty() ? "" : ". But " + cause));
  }
}

RawData read_observations_in_rows(OpenedFile file, const DataOptions& options) {
  TableFormat format = options.format;
  format.counts_answers = !options.ordinal.empty();
  Table table(std::move(file), format);
  ColumnChoice choice = choose_columns(table.fields(), options, table.name(), table.header_place());
  std::vector<std::size_t> labels = table.fields_with(FieldRole::label);
  for (const std::size_t field : choice.fields) std::erase(labels, field);
  SampleBuilder builder(options, choice,
                        {table.name(), [&](std::int64_t line) { return table.place(line); },
                         [&](std::int64_t line, std::size_t column) {
                           return table.place(line, choice.fields[column]);
                         }});
  MatrixWatch watch(table);
  builder.sides() = side_columns(table.fields(), choice);
  // A category may be called Average.
  const std::vector<std::size_t> values = table.fields_with(FieldRole::value);
  const std::size_t first = values.empty() ? choice.fields.front() : values.front();
  const auto covariates = choice.fields.begin() + static_cast<std::ptrdiff_t>(choice.variables());
  if (labels.empty() && std::count(covariates, choice.fields.end(), first) == 0 &&
      table.fields()[first].two_words.empty())
    labels = {first};
  const std::size_t size = choice.fields.size();
  Observation row{0, std::vector<double>(size), std::vector<bool>(size)};
  while (table.next()) {
    watch.add();
    row.line = table.line();
    row.number = table.row_number();
    row.apart = table.stands_apart();
    read_row_label(table, labels, row);
    for (std::size_t j = 0; j < size && row.word != SummaryWord::plain; ++j) {
      const std::size_t field = choice.fields[j];
      const bool is_word = row.word != SummaryWord::none && field == labels.front();
      row.values[j] = is_word ? table.number_if_any(field) : cell_value(table, choice, j, builder);
      if (std::isnan(row.values[j])) row.blank[j] = table.cell(field).text.empty();
    }
    if (row.number <= kMostFirstRows && row.word != SummaryWord::plain)
      read_side_cells(table, builder.sides());
    builder.add(row);
  }
  RawData raw = raw_data_of(table, table.has_header(), choice.fields);
  for (const std::size_t field : choice.fields) {
    std::erase(raw.omissions, "the row names in " + table.column_in_words(field));
  }
  finish_sample(builder, watch, raw);
  return raw;
}

RawData read_covariance(NamedMatrix matrix, const DataOptions& options, std::int64_t observations) {
  if (observations < (options.center ? 2 : 1)) {
    throw InputError("a covariance matrix needs at least 2 observations; correct --observations");
  }
  for (const auto& [given, name] :
       {std::pair(options.normal_scores, "--normal-scores"),
        std::pair(!options.adjust_for.empty(), "--adjust-for"),
        std::pair(!options.by.empty(), "--by"), std::pair(options.impute, "--missing impute"),
        std::pair(!options.ordinal.empty(), "--ordinal")}) {
    if (!given) continue;
    throw InputError(std::string(name) +
                     " needs the rows; give them with --data in place of --covariance");
  }
  RawData raw{{}, matrix.source, matrix.omissions};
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
  set_design(sample, options.design);
  for (int u = 0; u < sample.size(); ++u) {
    for (int v = 0; v < sample.size(); ++v) sample.scatter(u, v) *= sample.degrees_of_freedom();
  }
  warn_of_derived_columns(derived_columns(sample, {}), sample.variables, raw.data.report.warnings);
  return raw;
}

}  // namespace cerise
