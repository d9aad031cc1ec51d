#include "io/read/sample/data.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/checks/sample_checks.hpp"
#include "io/read/inputs/variable_index.hpp"
#include "io/read/sample/data_layouts.hpp"
#include "io/read/sample/design_rules.hpp"
#include "io/read/table/level_names.hpp"
#include "io/read/table/table.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

void restore_mean(Sample& sample) {
  const auto rows = static_cast<double>(sample.rows);
  for (int u = 0; u < sample.size(); ++u) {
    for (int v = 0; v < sample.size(); ++v) {
      sample.scatter(u, v) += rows * (sample.mean[u] * sample.mean[v]);
    }
  }
  sample.mean.assign(sample.size(), 0.0);
  sample.centered = false;
}

// Changes each group and pools them anew, or else changes the sample itself.
void change_parts(Sample& sample, const std::function<void(Sample&)>& change) {
  if (sample.groups.empty()) return change(sample);
  for (Sample& group : sample.groups) change(group);
  sample = pooled_sample(sample.by, std::move(sample.groups));
}

// Groups keep common units, so that their entries of K can be compared.
void standardize_sample(Sample& sample) {
  std::vector<double> spread(sample.size());
  for (int v = 0; v < sample.size(); ++v) spread[v] = std::sqrt(sample.variance(v));
  const bool exact = sample.groups.empty() && !sample.has_gaps();
  change_parts(sample, [&](Sample& part) {
    part.spread = spread;
    for (int u = 0; u < part.size(); ++u) {
      for (int v = 0; v < part.size(); ++v) part.scatter(u, v) /= spread[u] * spread[v];
      if (exact) part.scatter(u, u) = part.degrees_of_freedom();
    }
  });
}

std::string omissions_in_words(std::vector<std::string> omissions,
                               const std::vector<std::string>& columns) {
  if (!columns.empty()) {
    omissions.push_back(counted(columns.size(), "column") + " (" + cited_list(columns) + ")");
  }
  return omissions.empty() ? "" : "; left out " + listed(omissions, ", ", 12);
}

std::string statement_of(const RawData& raw, const DataOptions& options) {
  const Sample& sample = raw.data.sample;
  const std::string variables = counted(sample.size(), "variable");
  std::string text = "Read ";
  if (options.observations) {
    text +=
        "the covariance matrix of " + variables + " over " + counted(sample.rows, "observation");
  } else {
    text += counted(sample.rows, "row") + " of " + variables;
  }
  text += " from " + raw.source;
  std::vector<std::string> manner;
  if (options.transpose && !options.observations) manner.emplace_back("transposed");
  if (!raw.data.named) manner.emplace_back("no names, so x1, x2, ...");
  if (raw.decimal_commas) manner.emplace_back("decimal commas");
  if (options.normal_scores) manner.emplace_back("normal scores");
  if (sample.has_gaps())
    manner.push_back(counted(sample.kept->gaps, "missing value") + " to impute");
  if (sample.has_ordinal())
    manner.push_back(grouped_text(sample.kept->ordinal.size()) + " ordinal");
  std::vector<std::string> covariates;
  for (const auto& [name, levels] : sample.adjustment.covariates) {
    covariates.push_back(cited(name) +
                         (levels.empty() ? "" : " with " + counted(levels.size(), "level")));
  }
  if (!covariates.empty()) manner.push_back("adjusted for " + listed(covariates, ", ", 12));
  std::vector<std::string> groups;
  groups.reserve(sample.groups.size());
  for (const Sample& group : sample.groups) {
    groups.push_back(grouped_text(group.rows) + " in " + cited(group.group_name));
  }
  if (!groups.empty())
    manner.push_back("by " + cited(sample.by) + ", with " + listed(groups, ", ", 12));
  for (std::string& words : design_in_words(sample)) manner.push_back(std::move(words));
  if (!options.center) manner.emplace_back("not centered");
  if (options.standardize) manner.emplace_back("standardized");
  if (!manner.empty()) text += " (" + listed(manner, "; ", manner.size()) + ")";
  return text + omissions_in_words(raw.omissions, raw.data.left_out);
}

RawData read_raw_data(const DataOptions& options) {
  if (options.matrix != nullptr) {
    if (!options.observations) return read_matrix_in_memory(options);
    return read_covariance(square_matrix_in_memory(*options.matrix), options,
                           *options.observations);
  }
  OpenedFile file = open_input(options.path, options.format);
  const auto sheets = file.records ? file.records->other_sheets() : std::vector<std::string>();
  try {
    if (options.observations) {
      return read_covariance(read_covariance_matrix(std::move(file), options.format), options,
                             *options.observations);
    }
    return options.transpose ? read_variables_in_rows(std::move(file), options)
                             : read_observations_in_rows(std::move(file), options);
  } catch (const InputError& error) {
    if (sheets.empty()) throw;
    throw InputError(error.what() + (". If the table is on another sheet, give --sheet one of " +
                                     cited_list(sheets)));
  }
}

// The field of each variable, and the names of the other value fields.
std::vector<std::size_t> fields_of_variables(const Table& table,
                                             const std::vector<std::string>& variables,
                                             std::vector<std::string>& others) {
  const std::vector<Field>& fields = table.fields();
  if (!table.has_header()) {
    std::vector<std::size_t> result = table.fields_with(FieldRole::value);
    if (result.size() != variables.size() && table.fields_with(FieldRole::label).empty()) {
      // The columns to be predicted may be wholly empty.
      result.resize(table.width());
      std::iota(result.begin(), result.end(), 0);
    }
    if (result.size() == variables.size()) return result;
    throw InputError(table.name() + " has no header and " + counted(result.size(), "column") +
                     " for " + counted(variables.size(), "variable") + "; add a header of names");
  }
  const VariableIndex index(variables);
  std::vector<std::size_t> named;
  std::vector<std::string> names;
  for (std::size_t field = 0; field < fields.size(); ++field) {
    if (index.find(fields[field].name)) {
      named.push_back(field);
      names.push_back(fields[field].name);
    } else if (fields[field].role == FieldRole::value) {
      others.push_back(fields[field].name);
    }
  }
  const std::vector<int> positions = index.match_all(names, table.name());
  std::vector<std::size_t> result(variables.size());
  for (std::size_t i = 0; i < named.size(); ++i) result[positions[i]] = named[i];
  return result;
}

}  // namespace

std::vector<std::string> names_with_covariates(std::vector<std::string> variables,
                                               const std::vector<Covariate>& covariates, bool named,
                                               const std::string& source) {
  if (!covariates.empty() && !named) {
    throw InputError(source + " has no names, by which to find the covariates; add a header");
  }
  variables.reserve(variables.size() + covariates.size());
  for (const Covariate& covariate : covariates) variables.push_back(covariate.name);
  return variables;
}

double covariate_value(const Covariate& covariate, double number, const std::string& level,
                       const std::string& place) {
  const std::vector<std::string>& levels = covariate.levels;
  if (levels.empty() ? std::isnan(number) : level.empty()) {
    throw InputError(place + " is missing, and a covariate cannot be predicted; fill it in");
  }
  if (levels.empty()) return number;
  if (const auto found = find_level(levels, level)) return static_cast<double>(*found);
  throw InputError(place + ": " + cited(level) + " is no level of the data, which have " +
                   cited_list(levels));
}

LoadedData load_data(const DataOptions& options) {
  require_sound_design(options);
  RawData raw = read_raw_data(options);
  LoadedData& data = raw.data;
  Sample& sample = data.sample;
  if (!data.named && !options.names_columns()) {
    // An index that was left out takes no number from the variables.
    sample.variables = default_names(sample.size());
    if (!data.left_out.empty()) raw.omissions.push_back(counted(data.left_out.size(), "column"));
    data.left_out.clear();
  }
  if (!options.center) change_parts(sample, restore_mean);
  sample.spread.assign(sample.size(), 1.0);
  if (options.standardize) standardize_sample(sample);
  if (options.units_matter && sample.rows > 4) warn_of_units(sample, data.report.warnings);
  data.report.statement = statement_of(raw, options);
  for (const Covariate& covariate : sample.adjustment.covariates) {
    data.left_out.push_back(covariate.name);
  }
  if (!sample.groups.empty()) data.left_out.push_back(sample.by);
  for (const DesignColumn& column : kDesignColumns) {
    const std::string& name = sample.design.*column.name;
    if (!name.empty() && std::ranges::count(data.left_out, name) == 0)
      data.left_out.push_back(name);
  }
  return std::move(data);
}

ReadReport read_rows(const std::string& path, const TableFormat& format,
                     const std::vector<std::string>& variables, const RowVisitor& visit,
                     const std::vector<Covariate>& covariates) {
  Table table(open_input(path, format), format);
  std::vector<std::string> others;
  const std::vector<std::size_t> fields = fields_of_variables(
      table, names_with_covariates(variables, covariates, table.has_header(), table.name()),
      others);
  const MissingCodes codes(format.missing_codes);
  std::vector<double> values(fields.size());
  std::int64_t rows = 0;
  for (; table.next(); ++rows) {
    for (std::size_t v = 0; v < fields.size(); ++v) {
      const Covariate* covariate =
          v < variables.size() ? nullptr : &covariates[v - variables.size()];
      const bool factor = covariate != nullptr && !covariate->levels.empty();
      values[v] = factor                 ? 0.0
                  : covariate != nullptr ? table.number_or_date(fields[v])
                                         : table.number(fields[v]);
      if (codes.has(values[v])) values[v] = std::numeric_limits<double>::quiet_NaN();
      if (covariate == nullptr) continue;
      values[v] = covariate_value(*covariate, values[v], factor ? table.level(fields[v]) : "",
                                  table.place(table.line(), fields[v]));
    }
    visit(values, table.line());
  }
  if (rows == 0) throw InputError(table.name() + " has a header but no rows of data");
  return {"Read " + counted(rows, "row") + " of " + counted(variables.size(), "variable") +
              " from " + table.name() + omissions_in_words(table.omissions(), others),
          table.warnings(fields)};
}

}  // namespace cerise
