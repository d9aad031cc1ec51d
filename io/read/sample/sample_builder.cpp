#include "io/read/sample/sample_builder.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <span>
#include <utility>

#include "cerise/error.hpp"
#include "core/stop/stop_point.hpp"
#include "io/read/checks/category_checks.hpp"
#include "io/read/checks/derived_columns.hpp"
#include "io/read/checks/far_values.hpp"
#include "io/read/checks/gap_checks.hpp"
#include "io/read/checks/index_columns.hpp"
#include "io/read/sample/design_rules.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// Squares, and the products of squares, stay within double precision.
constexpr double kLargestValue = 1e60;
constexpr double kSmallestSpread = 1e-60;

}  // namespace

SampleBuilder::SampleBuilder(const DataOptions& options, ColumnChoice choice, Places places)
    : options_(options),
      choice_(std::move(choice)),
      places_(std::move(places)),
      codes_(options.format.missing_codes),
      gaps_(choice_.fields.size()),
      profiles_(choice_.fields.size()),
      summaries_(std::span(profiles_).first(choice_.variables()), places_,
                 [this](Observation& row) { take(row); }),
      scatter_(choice_.fields.size()),
      watch_(options, choice_),
      held_(options, choice_, places_.source),
      design_(options, choice_, places_) {}

// A missed beep, or a row of weight zero, is no gap in the data.
bool SampleBuilder::passes_over(const Observation& observation) {
  const auto is_missing = [this](double value) { return std::isnan(value) || codes_.has(value); };
  if ((options_.uses_order() || options_.design.has_subjects()) &&
      std::ranges::all_of(std::span(observation.values).first(choice_.variables()), is_missing)) {
    ++missed_rows_;
    return true;
  }
  const std::optional<std::size_t> column = choice_.column_for(ColumnUse::weights);
  const double weight = column ? observation.values[*column] : 1.0;
  if (weight > 0 || is_missing(weight)) return false;
  if (weight < 0) {
    throw InputError(places_.value(observation.line, *column) + ": the weight " +
                     exact_text(weight) +
                     " is negative; correct it, or name it in --missing-codes");
  }
  ++weightless_rows_;
  return true;
}

void SampleBuilder::take(Observation& observation) {
  stop_point();
  design_.note(observation);
  if (passes_over(observation)) return;
  const bool complete = watch(observation);
  ++rows_;
  incomplete_ = incomplete_ || !complete;
  // Once the file is going to be refused, only the counts of missing values matter.
  if (!complete || (incomplete_ && !drops_rows())) return;
  if (scatter_.rows() == 0 && held_.rows() == 0) first_line_ = observation.line;
  if (!options_.impute) scatter_.add(observation.values);
  holds_rows() ? held_.add(observation.values, observation.number)
               : watch_.add(observation.values, observation.number);
  if (options_.keeps_rows()) design_.hold();
}

// A column is empty until its first entry, which makes all rows before it incomplete.
bool SampleBuilder::watch(Observation& observation) {
  bool complete = true;
  for (std::size_t j = 0; j < gaps_.size(); ++j) {
    ColumnGaps& column = gaps_[j];
    double& value = observation.values[j];
    if (!column.filled && !(std::isnan(value) && observation.blank[j])) {
      column.filled = true;
      incomplete_ = incomplete_ || (rows_ > 0 && !options_.impute);
      if (scatter_.rows() > 0) {
        scatter_ = ScatterStream(gaps_.size());
        watch_.forget_rows();
        held_.clear();
        design_.clear();
      }
    }
    const bool coded = codes_.has(value) && !held_.levels().is_coded(j) && !choice_.orders(j) &&
                       !(choice_.identifies(j) && value >= 0);
    if (coded) {
      ++coded_cells_;
      std::vector<double>& seen = column.codes;
      if (std::find(seen.begin(), seen.end(), value) == seen.end()) seen.push_back(value);
    }
    if (coded || std::isnan(value)) {
      if (column.missing++ == 0) column.first_missing_line = observation.line;
      complete = complete && (options_.impute ? j < choice_.variables() : !column.filled);
      value = options_.impute ? std::numeric_limits<double>::quiet_NaN() : 0;
    } else if (std::abs(value) > kLargestValue) {
      throw InputError(places_.value(observation.line, j) + ": " + exact_text(value) +
                       " is beyond the limit of " + exact_text(kLargestValue) +
                       "; use larger units, or --missing-codes if it stands for a missing value");
    } else {
      profiles_[j].add(value, observation.line);
    }
  }
  return complete;
}

// Without the empty ones and the indices.
std::vector<std::size_t> SampleBuilder::kept_columns(LoadedData& data) const {
  std::vector<std::size_t> kept;
  std::vector<std::string> empty;
  std::vector<std::string> indices;
  for (std::size_t j = 0; j < choice_.variables(); ++j) {
    const std::string& name = choice_.names[j];
    IndexFinding index;
    if (!gaps_[j].filled) {
      empty.push_back(name);
    } else if (!choice_.asked_for[j] && options_.format.row_names != false) {
      index =
          examine_as_index(profiles_[j], name, j, choice_.variables(), options_.matrix != nullptr);
    }
    if (!index.words.empty()) indices.push_back(index.words);
    if (gaps_[j].filled && !index.certain) {
      kept.push_back(j);
    } else {
      data.left_out.push_back(name);
    }
  }
  if (kept.empty()) throw InputError(places_.source + " has only empty columns and indices");
  std::vector<std::string>& warnings = data.report.warnings;
  if (!indices.empty()) warnings.push_back(places_.source + ": " + listed(indices, "; ", 4));
  if (!empty.empty()) {
    warnings.push_back(places_.source + ": left out for being empty: " + cited_list(empty));
  }
  return kept;
}

// Also refuses a covariate without values.
std::vector<std::size_t> SampleBuilder::numeric_covariates(
    std::vector<std::string>& warnings) const {
  std::vector<std::size_t> numeric;
  for (std::size_t j = choice_.variables(); j < gaps_.size(); ++j) {
    const std::string& name = choice_.names[j];
    if (!gaps_[j].filled) {
      throw InputError(choice_.option_of_covariate(j) + (": in " + places_.source) +
                       ", the column " + cited(name) + " has no value; leave it out");
    }
    if (choice_.is_factor(j) || !choice_.serves(j, ColumnUse::covariate)) continue;
    numeric.push_back(j);
    if (choice_.covariates[j - choice_.variables()] == CovariateKind::unstated)
      warn_of_numbered_levels(name, profiles_[j], warnings);
  }
  return numeric;
}

void SampleBuilder::refuse_constants(const Sample& sample,
                                     const std::vector<std::size_t>& kept) const {
  std::vector<std::string> names;
  int first = 0;
  for (int v = sample.size() - 1; v >= 0; --v) {
    // One row has no spread, but it has a size when it is not centered.
    const double size =
        sample.rows == 1 ? std::abs(sample.mean[v]) : std::sqrt(sample.scatter(v, v));
    if (size >= kSmallestSpread) continue;
    names.push_back(sample.variables[v]);
    first = v;
  }
  if (names.empty()) return;
  std::reverse(names.begin(), names.end());
  const bool tiny =
      sample.mean[first] != 0 && std::abs(sample.mean[first]) < 1e15 * kSmallestSpread;
  throw InputError(places_.value(first_line_, kept[first]) + ": the column is constant, " +
                   (tiny ? "within the limit of " + exact_text(kSmallestSpread)
                         : exact_text(sample.mean[first]) + " in every row") +
                   "; leave out " + cited_list(names) + " with --exclude");
}

// Ranks and imputation would hide a sum.
std::vector<Dependence> SampleBuilder::derived_as_read(const Sample& sample,
                                                       const std::vector<std::size_t>& kept) const {
  std::vector<double> units;
  units.reserve(kept.size());
  for (const std::size_t j : kept) units.push_back(profiles_[j].last_decimal());
  if (!options_.impute) return derived_columns(sample, units);
  Columns columns;
  columns.reserve(kept.size());
  for (const std::size_t j : kept) columns.push_back(held_.columns()[j]);
  return derived_among_gaps(columns, units);
}

void SampleBuilder::finish(LoadedData& data, std::vector<std::string>& omissions) {
  std::vector<std::string>& warnings = data.report.warnings;
  summaries_.finish(warnings, omissions);
  const std::int64_t needed = options_.center ? 2 : 1;
  if (options_.impute) {
    require_values();
    held_.add_with_stopgaps(scatter_);
  }
  if (incomplete_ && (!drops_rows() || scatter_.rows() < needed)) refuse_missing();
  if (rows_ == 0 && missed_rows_ + weightless_rows_ > 0) {
    throw InputError(places_.source + " has no row with a value" +
                     (weightless_rows_ > 0 ? " and a weight above 0" : ""));
  }
  if (rows_ < needed) {
    throw InputError(places_.source + (rows_ == 0
                                           ? " has a header but no rows of data"
                                           : " has one row of data, and centering needs two"));
  }
  scatter_.finish();
  warnings.insert(warnings.end(), choice_.warnings.begin(), choice_.warnings.end());
  data.left_out = choice_.left_out;

  const std::vector<std::size_t> kept = kept_columns(data);
  for (const std::size_t j : kept) {
    data.sample.variables.push_back(choice_.names[j]);
    data.sample.mean.push_back(scatter_.mean(j));
  }
  std::vector<std::size_t> numeric = numeric_covariates(warnings);
  numeric.insert(numeric.begin(), kept.begin(), kept.end());
  warn_of_far_values(profiles_, numeric, choice_.names, places_, !codes_.complete(), warnings);
  warn_of_codes_in_range(numeric, warnings);
  report_dropped_rows(warnings, omissions);
  data.sample.rows = scatter_.rows();
  data.sample.scatter = scatter_.scatter(kept);
  refuse_constants(data.sample, kept);
  std::vector<Dependence> derived = derived_as_read(data.sample, kept);
  watch_.note_columns(profiles_);
  const RowDesign design = design_.arrange(held_, kept);
  if (holds_rows()) {
    scatter_ = ScatterStream(0);
    held_.prepare(kept, data.sample, watch_);
  }
  set_design(data.sample, design);
  // Covariates and ranks may bring out more, and so may a single group.
  for (const Sample& part : data.sample.parts()) {
    if (derived.empty() && holds_rows()) derived = derived_columns(part, {});
  }
  warn_of_derived_columns(derived, data.sample.variables, warnings);
  data.findings.collinear = !derived.empty();
  warn_of_gaps(data.sample, warnings);
  warn_of_levels(data.sample, warnings);
  if (!codes_.complete())
    warn_of_coded_categories(data.sample, choice_, numeric, profiles_, warnings);
  for (const std::size_t j : kept) data.findings.gaps += gaps_[j].missing;
  watch_.finish(kept, profiles_, data);
}

}  // namespace cerise
