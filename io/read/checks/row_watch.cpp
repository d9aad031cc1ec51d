#include "io/read/checks/row_watch.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <span>
#include <utility>

#include "io/read/checks/dependent_rows.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// Fewer rows show no shape.
constexpr std::int64_t kLeastRowsForShape = 30;
// Up to the seven points of the usual rating scales.
constexpr int kFewValues = 7;
constexpr double kWidestRating = 10;
// A normal law cannot have so many equal values. Fewer do harm where ranks seem to have cured the
// shape, and where groups have different numbers of them.
constexpr double kLeastEqualShare = 0.5;
constexpr double kLeastHarmfulEqualShare = 0.2;
// Among hundreds of columns, a few with an outlier are to be expected.
constexpr double kLeastHeavyShare = 0.05;
// Outliers change the answer when they move a partial correlation by so many standard errors.
constexpr double kLeastShiftInErrors = 2;
// Estimates in the gaps fit the other columns exactly, and beside many, real values would be far.
constexpr double kMostFilledShare = 0.2;
// Subjects with fewer rows than this, on average, do not show their own scales.
constexpr std::size_t kRowsOfOwnScale = 20;

std::string columns_in_words(const std::vector<std::string>& names) {
  return counted(names.size(), "column") + " (" + cited_list(names) + ")";
}

// The model allows for the mean of each group and subject, and for each subject's scales.
void take_off_own_mean(std::span<double> values, bool scaled) {
  const auto count = static_cast<double>(values.size());
  const double mean = std::reduce(values.begin(), values.end()) / count;
  for (double& value : values) value -= mean;
  if (!scaled) return;
  const double squares = std::transform_reduce(values.begin(), values.end(), values.begin(), 0.0);
  const double scale = squares > 0 ? std::sqrt(count / squares) : 0.0;
  for (double& value : values) value *= scale;
}

}  // namespace

RowWatch::RowWatch(const DataOptions& options, const ColumnChoice& choice)
    : options_(options),
      choice_(choice),
      shapes_(choice.variables()),
      far_(choice.variables()),
      first_(choice.variables()),
      ordinal_(choice.variables()) {}

void RowWatch::add(const std::vector<double>& row, std::int64_t number) {
  shapes_.add(row);
  far_.add(row, number);
  first_.add(row, number, units_);
}

void RowWatch::forget_rows() {
  shapes_ = ShapeWatch(choice_.variables());
  far_ = OutlierWatch(choice_.variables());
  first_ = FirstRows(choice_.variables());
}

void RowWatch::add_part(Columns prepared, const std::vector<std::size_t>& kept,
                        const KeptRows& rows) {
  for (const int v : rows.ordinal) ordinal_[kept[v]] = true;
  const std::vector<int>& subjects = rows.labels.subjects;
  const std::size_t count = rows.numbers.size();
  std::vector<std::size_t> ends;
  for (std::size_t i = 1; i <= count; ++i) {
    if (i < count && (subjects.empty() || subjects[i] == subjects[i - 1])) continue;
    ends.push_back(i);
  }
  const bool scaled = !subjects.empty() && count >= kRowsOfOwnScale * ends.size();
  std::vector<double> row(choice_.variables());
  std::size_t first = 0;
  for (const std::size_t end : ends) {
    ++units_;
    for (std::vector<double>& column : prepared) {
      take_off_own_mean(std::span(column).subspan(first, end - first), scaled);
    }
    for (std::size_t i = first; i < end && end - first > 1; ++i) {
      for (std::size_t v = 0; v < kept.size(); ++v) row[kept[v]] = prepared[v][i];
      far_.add(row, rows.numbers[i]);
      first_.add(row, static_cast<std::int64_t>(rows.numbers[i]), units_);
      for (std::size_t v = 0; v < rows.variables.size(); ++v) {
        if (std::isnan(rows.variables[v][i])) row[kept[v]] = rows.variables[v][i];
      }
      shapes_.add(row);
    }
    first = end;
  }
  std::vector<std::size_t> measured;
  for (std::size_t v = 0; v < kept.size(); ++v) {
    const auto gaps = rows.gaps == 0 ? 0 : std::ranges::count_if(rows.variables[v], [](double x) {
      return std::isnan(x);
    });
    const bool filled = static_cast<double>(gaps) > kMostFilledShare * static_cast<double>(count);
    if (!ordinal_[kept[v]] && !coarse_[kept[v]] && !filled) measured.push_back(kept[v]);
  }
  far_.finish(measured, outliers_);
}

void RowWatch::note_columns(const std::vector<ColumnProfile>& profiles) {
  for (std::size_t j = 0; j < choice_.variables(); ++j) {
    coarse_.push_back(profiles[j].lowest().size() <= kFewValues);
  }
}

void RowWatch::check_values(const std::vector<std::size_t>& kept,
                            const std::vector<ColumnProfile>& profiles, LoadedData& data) const {
  std::vector<std::string> few;
  std::vector<std::string> tied;
  for (const std::size_t j : kept) {
    const ColumnProfile& profile = profiles[j];
    if (profile.whole() && profile.greatest() - profile.least() <= kWidestRating) {
      data.findings.ratings.push_back({choice_.names[j], profile.distinct_values()});
    }
    if (ordinal_[j] || data.sample.rows < kLeastRowsForShape) continue;
    if (coarse_[j]) {
      few.push_back(choice_.names[j]);
    } else if (profile.equal_share() >= (options_.normal_scores || choice_.grouped()
                                             ? kLeastHarmfulEqualShare
                                             : kLeastEqualShare)) {
      tied.push_back(choice_.names[j]);
    }
  }
  std::vector<std::string> findings;
  if (!few.empty()) {
    findings.push_back("at most " + std::to_string(kFewValues) + " different values in " +
                       columns_in_words(few));
  }
  if (!tied.empty()) {
    findings.push_back("many equal values in " + columns_in_words(tied));
  }
  if (findings.empty()) return;
  data.report.warnings.push_back(
      listed(findings, ", and ", 2) + ": a normal model fits them only roughly" +
      (options_.normal_scores ? ", even as normal scores" : "") +
      ", so edges may look surer than they are. Give " +
      (tied.empty() ? "ratings" : "ratings and counts") + " to --ordinal, with --space general" +
      (few.empty() ? "" : ", and any that are groups to --adjust-for or --by"));
}

void RowWatch::check_tails(const std::vector<std::size_t>& kept, LoadedData& data) {
  std::vector<std::string> heavy;
  for (const std::size_t j : kept) {
    if (!ordinal_[j] && !coarse_[j] && shapes_.has_heavy_tails(j))
      heavy.push_back(choice_.names[j]);
  }
  RowFindings& found = data.findings;
  found.heavy_tails =
      static_cast<double>(heavy.size()) >= kLeastHeavyShare * static_cast<double>(kept.size());
  std::vector<std::string> findings;
  if (found.heavy_tails) findings.push_back("heavy tails in " + columns_in_words(heavy));
  far_.finish(kept, outliers_);
  std::string effect;
  // Beside a sum of columns, the least rounding or imputing is far.
  if (const RobustFit::Shift& shift = outliers_.shift;
      shift.errors >= kLeastShiftInErrors && !found.collinear) {
    std::ranges::sort(outliers_.rows, std::greater());
    std::vector<std::string> numbers;
    for (const auto& [farness, number] : outliers_.rows) {
      found.outliers.push_back(number);
      numbers.push_back(std::to_string(number));
    }
    const bool one = numbers.size() == 1;
    findings.push_back((outliers_.all ? "" : "at least ") + counted(numbers.size(), "outlier") +
                       " in Mahalanobis distance (" + (options_.transpose ? "observation" : "row") +
                       (one ? " " : "s ") + listed(numbers, ", ", 6) + ")");
    effect = std::string(" Without ") + (one ? "the outlier" : "the outliers") +
             ", a partial correlation of " + cited(choice_.names[shift.first]) + " and " +
             cited(choice_.names[shift.second]) + " is " + fixed_text(shift.without, 2) +
             " in place of " + fixed_text(shift.with, 2) + ".";
  }
  if (findings.empty() || options_.design.student) return;
  data.report.warnings.push_back(
      listed(findings, ", and ", 2) +
      ": a few rows weigh much, so edges may be false or look surer than they are." + effect +
      " Look for slips, or give --tails student" +
      (options_.normal_scores || !found.heavy_tails
           ? ""
           : "; for skewed columns, give --normal-scores"));
}

void RowWatch::finish(const std::vector<std::size_t>& kept,
                      const std::vector<ColumnProfile>& profiles, LoadedData& data) {
  check_values(kept, profiles, data);
  if (data.sample.rows < kLeastRowsForShape) return;
  check_tails(kept, data);
  first_.restrict_to(kept);
  if (std::ssize(first_.numbers) < kLeastRowsForShape) return;
  check_dependence(std::move(first_), sides_, options_, data);
}

}  // namespace cerise
