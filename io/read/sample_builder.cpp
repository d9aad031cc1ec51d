#include "io/read/sample_builder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/text.hpp"
#include "io/write/numbers.hpp"
#include "io/write/words.hpp"

namespace cerise {
namespace {

// Squares, and the products of squares, stay within double precision.
constexpr double kLargestValue = 1e60;
constexpr double kSmallestSpread = 1e-60;
// Fewer rows than this may count 1, 2, 3 by chance.
constexpr std::int64_t kRowsOfAnIndex = 8;

bool is_name_of_an_index(const std::string& name) {
  const std::string word = ascii_lowercase(name);
  return is_one_of(word, {"id", "idx", "index", "row", "rowid", "rownames", "obs", "case",
                          "subject", "sample", "patient", "date", "#"}) ||
         word.ends_with("_id") || word.ends_with(" id") || word.ends_with(".id");
}

}  // namespace

SampleBuilder::SampleBuilder(const DataOptions& options, ColumnChoice choice, std::string source,
                             ValuePlace place)
    : options_(options),
      choice_(std::move(choice)),
      source_(std::move(source)),
      place_(std::move(place)),
      watches_(choice_.fields.size()),
      scatter_(choice_.fields.size()) {}

void SampleBuilder::add(Observation& observation) {
  const bool complete = watch(observation);
  ++rows_;
  incomplete_ = incomplete_ || !complete;
  // Once the file is going to be refused, only the counts of missing values matter.
  if (!complete || (incomplete_ && !options_.drop_missing)) return;
  if (scatter_.rows() == 0) first_line_ = observation.line;
  scatter_.add(observation.values);
  last_row_ = observation.values;
  if (symmetric_) watch_symmetry(observation.values);
}

// A column is empty until its first entry, which makes all rows before it incomplete.
bool SampleBuilder::watch(Observation& observation) {
  bool complete = true;
  for (std::size_t j = 0; j < watches_.size(); ++j) {
    ColumnWatch& column = watches_[j];
    double& value = observation.values[j];
    const bool missing = std::isnan(value);
    if (!column.filled && !(missing && observation.blank[j])) {
      column.filled = true;
      column.first = value;
      incomplete_ = incomplete_ || rows_ > 0;
      if (scatter_.rows() > 0) scatter_ = ScatterStream(watches_.size());
    }
    column.counts = column.counts && value == column.first + static_cast<double>(rows_);
    if (missing) {
      if (column.missing++ == 0) column.first_missing_line = observation.line;
      complete = complete && !column.filled;
      value = 0;
    } else if (std::abs(value) > kLargestValue) {
      throw InputError(place_(observation.line, j) + ": " + exact_text(value) +
                       " is beyond the limit of " + exact_text(kLargestValue) +
                       "; use larger units, or NA if it stands for a missing value");
    }
    column.whole = column.whole && value == std::floor(value);
  }
  return complete;
}

// Ordinary data fail at their second row, so that nothing is kept of them.
void SampleBuilder::watch_symmetry(const std::vector<double>& values) {
  const std::size_t row = symmetric_rows_.size();
  symmetric_ = row < values.size() && values[row] > 0;
  for (std::size_t j = 0; symmetric_ && j < row; ++j) {
    const double size = std::sqrt(values[row] * symmetric_rows_[j].front());
    symmetric_ = std::abs(values[j] - symmetric_rows_[j][row - j]) <= 1e-4 * size;
  }
  if (symmetric_) {
    symmetric_rows_.emplace_back(values.begin() + static_cast<std::ptrdiff_t>(row), values.end());
  } else {
    symmetric_rows_.clear();
  }
}

void SampleBuilder::refuse_missing() const {
  std::vector<std::string> counts;
  std::int64_t total = 0;
  std::size_t first = 0;
  for (std::size_t j = 0; j < watches_.size(); ++j) {
    const ColumnWatch& column = watches_[j];
    if (!column.filled || column.missing == 0) continue;
    if (total == 0 || column.first_missing_line < watches_[first].first_missing_line) first = j;
    total += column.missing;
    counts.push_back(grouped_text(column.missing) + " in " + cited(choice_.names[j]));
  }
  const std::string cure = options_.drop_missing
                               ? "too few rows are complete, so leave out columns with --exclude"
                               : "drop those rows with --drop-missing, or columns with --exclude";
  throw InputError(
      place_(watches_[first].first_missing_line, first) + " is " +
      (total == 1 ? "a missing value" : "the first of " + counted(total, "missing value")) + " (" +
      listed(counts, ", ", 20) + "); " + cure);
}

bool SampleBuilder::is_index(std::size_t column, std::vector<std::string>& warnings) const {
  const ColumnWatch& seen = watches_[column];
  if (choice_.asked_for[column] || !seen.whole || options_.format.row_names == false) return false;
  const bool named = is_name_of_an_index(choice_.names[column]) && (column == 0 || seen.counts);
  const bool counts = seen.counts && rows_ >= (column == 0 ? 3 : kRowsOfAnIndex);
  if (!named && !counts) return false;
  const bool certain = watches_.size() > 1 &&
                       (named || (rows_ >= kRowsOfAnIndex && (seen.first == 0 || seen.first == 1)));
  const std::string sign = counts ? " counts " + exact_text(seen.first) + ", " +
                                        exact_text(seen.first + 1) + ", " +
                                        exact_text(seen.first + 2) + ", ..."
                                  : " holds whole numbers under the name of an index,";
  warnings.push_back(source_ + ": column " + cited(choice_.names[column]) + sign +
                     (certain
                          ? " so it was left out as an index; to analyse it, give "
                            "--row-names false, or name it in --columns"
                          : " and is analysed; if it is an index, leave it out with --exclude"));
  return certain;
}

bool SampleBuilder::ends_in_totals() const {
  if (scatter_.rows() < 5) return false;
  int totals = 0;
  for (std::size_t j = 0; j < last_row_.size(); ++j) {
    const double others = scatter_.mean(j) * static_cast<double>(scatter_.rows()) - last_row_[j];
    totals += std::abs(others - last_row_[j]) < 1e-4 * std::abs(others) ? 1 : 0;
  }
  return 2 * totals > last_row_.size();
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
  throw InputError(place_(first_line_, kept[first]) + ": the column is constant, " +
                   (tiny ? "within the limit of " + exact_text(kSmallestSpread)
                         : exact_text(sample.mean[first]) + " in every row") +
                   "; leave out " + cited_list(names) + " with --exclude");
}

void SampleBuilder::finish(LoadedData& data, std::vector<std::string>& omissions) {
  const std::int64_t needed = options_.center ? 2 : 1;
  if (incomplete_ && (!options_.drop_missing || scatter_.rows() < needed)) refuse_missing();
  if (rows_ < needed) {
    throw InputError(source_ + (rows_ == 0 ? " has a header but no rows of data"
                                           : " has one row of data, and centering needs two"));
  }
  scatter_.finish();
  std::vector<std::string>& warnings = data.report.warnings;
  warnings.insert(warnings.end(), choice_.warnings.begin(), choice_.warnings.end());
  data.left_out = choice_.left_out;

  std::vector<std::size_t> kept;
  std::vector<std::string> empty;
  for (std::size_t j = 0; j < watches_.size(); ++j) {
    if (!watches_[j].filled) empty.push_back(choice_.names[j]);
    if (!watches_[j].filled || is_index(j, warnings)) {
      data.left_out.push_back(choice_.names[j]);
      continue;
    }
    kept.push_back(j);
    data.sample.variables.push_back(choice_.names[j]);
    data.sample.mean.push_back(scatter_.mean(j));
  }
  if (kept.empty()) throw InputError(source_ + " has only empty columns and indices");
  if (!empty.empty())
    warnings.push_back(source_ + ": left out for being empty: " + cited_list(empty));
  if (symmetric_ && symmetric_rows_.size() == watches_.size() && rows_ > 1) {
    warnings.push_back(source_ + " is square and symmetric, like a covariance matrix; if it is " +
                       "one, give it as --covariance with --observations");
  }
  symmetric_rows_.clear();
  if (ends_in_totals()) {
    warnings.push_back(source_ + ": the last row is the sum of the others; if it holds totals, " +
                       "remove it");
  }
  if (scatter_.rows() < rows_) {
    omissions.push_back(counted(rows_ - scatter_.rows(), "row") + " with missing values");
  }
  data.sample.rows = scatter_.rows();
  data.sample.scatter = scatter_.scatter(kept);
  refuse_constants(data.sample, kept);
}

}  // namespace cerise
