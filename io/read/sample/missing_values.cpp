// The part of sample_builder.hpp that refuses missing values, or says what became of them.
#include <algorithm>

#include "cerise/error.hpp"
#include "io/read/sample/sample_builder.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// Dropping more of the rows than this draws a warning.
constexpr double kUsualDroppedShare = 0.2;

}  // namespace

std::string SampleBuilder::without_values(std::size_t column) const {
  return "the column " + cited(choice_.names[column]) + " has no value; leave it out" +
         (column < choice_.variables() ? " with --exclude"
                                       : std::string(" of ") + choice_.option_of_covariate(column));
}

void SampleBuilder::refuse_missing() const {
  std::vector<std::string> counts;
  std::int64_t total = 0;
  std::size_t first = 0;
  for (std::size_t j = 0; j < gaps_.size(); ++j) {
    const ColumnGaps& column = gaps_[j];
    if (!column.filled || column.missing == 0) continue;
    if (total == 0 || column.first_missing_line < gaps_[first].first_missing_line) first = j;
    total += column.missing;
    counts.push_back(grouped_text(column.missing) + " in " + cited(choice_.names[j]));
  }
  const auto empty = std::ranges::find_if(gaps_, [this](const ColumnGaps& column) {
    return column.filled && rows_ > 1 && column.missing == rows_;
  });
  const std::string cure =
      empty != gaps_.end() ? without_values(empty - gaps_.begin())
      : choice_.names_groups(first) && !drops_rows()
          ? "name the group of each row, or drop those without one with --missing drop"
      : first >= choice_.variables() && !choice_.serves(first, ColumnUse::covariate) &&
              !drops_rows()
          ? choice_.option_of_covariate(first) +
                std::string(
                    " needs it in each row; fill it in, or drop those rows with --missing drop")
      : options_.impute ? "too few rows have all covariates, so adjust for fewer"
      : options_.drop_missing
          ? "too few rows are complete, so leave out columns with --exclude, or give --missing "
            "impute"
          : "let a run fill them in with --missing impute, or drop those rows with --missing drop "
            "(or --drop-missing), or columns with --exclude";
  throw InputError(
      places_.value(gaps_[first].first_missing_line, first) + " is " +
      (total == 1 ? "a missing value" : "the first of " + counted(total, "missing value")) + " (" +
      listed(counts, ", ", 20) + "); " + cure);
}

void SampleBuilder::require_values() const {
  for (std::size_t j = 0; j < gaps_.size() && rows_ > 0; ++j) {
    if (gaps_[j].missing < rows_) continue;
    throw InputError(places_.source + ": " + without_values(j));
  }
}

void SampleBuilder::report_dropped_rows(std::vector<std::string>& warnings,
                                        std::vector<std::string>& omissions) const {
  if (missed_rows_ > 0) omissions.push_back(counted(missed_rows_, "row") + " without any value");
  if (weightless_rows_ > 0) omissions.push_back(counted(weightless_rows_, "row") + " of weight 0");
  const std::int64_t dropped = rows_ - scatter_.rows();
  if (dropped == 0) return;
  omissions.push_back(
      counted(dropped, "row") + " with missing values" +
      (coded_cells_ > 0 ? " (" + counted(coded_cells_, "cell") + " by their code)" : ""));
  if (options_.impute) {
    std::vector<std::string> names;
    bool covariates = true;
    for (std::size_t j = choice_.variables(); j < gaps_.size(); ++j) {
      if (gaps_[j].missing == 0) continue;
      names.push_back(choice_.names[j]);
      covariates = covariates && choice_.serves(j, ColumnUse::covariate);
    }
    warnings.push_back(
        places_.source + ": dropped " + grouped_text(dropped) + " of " + counted(rows_, "row") +
        " for a missing " +
        (covariates ? "covariate, which is not imputed; to keep them, analyse it as a variable"
                    : "value of " + cited_list(names) + ", which is not imputed"));
    return;
  }
  if (static_cast<double>(dropped) <= kUsualDroppedShare * static_cast<double>(rows_)) return;
  const auto gaps_in = [](const ColumnGaps& column) { return column.filled ? column.missing : 0; };
  const auto worst = std::max_element(gaps_.begin(), gaps_.end(),
                                      [&](auto& a, auto& b) { return gaps_in(a) < gaps_in(b); });
  warnings.push_back(places_.source + ": " + grouped_text(dropped) + " of " +
                     counted(rows_, "row") +
                     " were dropped for missing values, and the rest may not be typical; " +
                     cited(choice_.names[worst - gaps_.begin()]) + " lacks the most, " +
                     grouped_text(worst->missing) + ", so consider --exclude, or --missing impute");
}

// 9 may be a code for one column and years of school in the next.
void SampleBuilder::warn_of_codes_in_range(const std::vector<std::size_t>& kept,
                                           std::vector<std::string>& warnings) const {
  std::vector<std::string> findings;
  for (const std::size_t j : kept) {
    const ColumnProfile& profile = profiles_[j];
    for (const double code : gaps_[j].codes) {
      if (code < profile.least() || code > profile.greatest()) continue;
      findings.push_back(exact_text(code) + " in " + cited(choice_.names[j]) + " (" +
                         exact_text(profile.least()) + " to " + exact_text(profile.greatest()) +
                         ")");
    }
  }
  if (findings.empty()) return;
  warnings.push_back(places_.source + ": taken for missing, though it lies among the real " +
                     "values: " + listed(findings, ", ", 6) + "; if --missing-codes is not " +
                     "meant for every column, write NA in those for which it is");
}

}  // namespace cerise
