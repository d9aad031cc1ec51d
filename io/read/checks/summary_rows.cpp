#include "io/read/checks/summary_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// The rows of a spreadsheet's descriptive statistics fit into this many.
constexpr std::size_t kMostSummaryRows = 16;
// Quartiles need all rows. Tables that people summarize by hand are smaller than this.
constexpr std::size_t kMostCellsForQuartiles = 1U << 16U;
constexpr std::int64_t kLeastSummarizedRows = 3;
// A row that nothing else marks is left out when chance explains it less often than this.
constexpr double kChanceOfFalseSummary = 1e-6;
// How seldom an observation lies outside the range of all the others, and near a given value.
constexpr double kChanceOutsideRange = 0.01;

constexpr std::size_t kMoments = 7;  // come first; the others may well be one observation's values
using ColumnStatistics = std::array<double, kMoments + 5>;

ColumnStatistics statistics_of(const ColumnProfile& profile, const std::vector<double>& quartiles) {
  const auto n = static_cast<double>(profile.count());
  const double variance = profile.squares() / (n - 1);
  return {profile.mean() * n,
          profile.mean(),
          std::sqrt(variance),
          std::sqrt(profile.squares() / n),
          variance,
          std::sqrt(variance / n),
          n,
          profile.least(),
          profile.greatest(),
          quartiles[0],
          quartiles[1],
          quartiles[2]};
}

// Half a unit in the last decimal that the value has.
double rounding_of(double value) {
  double unit = 1;
  for (; unit > 1e-12; unit /= 10) {
    if (std::abs(value / unit - std::nearbyint(value / unit)) <= 1e-4) break;
  }
  return unit / 2;
}

}  // namespace

SummaryRows::SummaryRows(std::span<const ColumnProfile> profiles, const Places& places,
                         std::function<void(Observation&)> take)
    : profiles_(profiles), places_(places), take_(std::move(take)), held_(kMostSummaryRows) {}

void SummaryRows::add(const Observation& row) {
  const bool summary =
      row.word == SummaryWord::plain || (after_summary_ && row.word == SummaryWord::doubtful);
  if (summary) {
    leave_out(row);
  } else {
    if (held_count_ == held_.size()) release_first();
    Observation& slot = held(held_count_++) = row;
    slot.apart = row.apart || after_summary_;
  }
  after_summary_ = summary;
}

void SummaryRows::release_first() {
  Observation& row = held(0);
  if (row.word != SummaryWord::none) used_labels_.insert(ascii_lowercase(row.label));
  all_named_ = all_named_ && row.named;
  gaps_ += row.apart ? 1 : 0;
  if (first_cells_.size() < kMostCellsForQuartiles) {
    std::copy_n(row.values.begin(), profiles_.size(), std::back_inserter(first_cells_));
  }
  take_(row);
  ++taken_;
  first_held_ = (first_held_ + 1) % held_.size();
  --held_count_;
}

void SummaryRows::leave_out(const Observation& row) {
  if (left_out_count_++ >= kMostSummaryRows) return;
  // The file is named once.
  const std::string place = places_.row(row.line).substr(places_.source.size() + 2);
  left_out_.push_back(place + (row.word == SummaryWord::none ? "" : " (" + cited(row.label) + ")"));
}

bool SummaryRows::is_labelled(const Observation& row) const {
  return row.word != SummaryWord::none && !used_labels_.contains(ascii_lowercase(row.label));
}

// As R and spreadsheets define them by default; NaN for a large table.
std::vector<double> SummaryRows::quartiles(std::size_t column) const {
  std::vector<double> result(3, std::numeric_limits<double>::quiet_NaN());
  if (first_cells_.size() != taken_ * profiles_.size()) return result;
  std::vector<double> values;
  for (std::size_t at = column; at < first_cells_.size(); at += profiles_.size()) {
    if (!std::isnan(first_cells_[at])) values.push_back(first_cells_[at]);
  }
  std::sort(values.begin(), values.end());
  for (std::size_t k = 0; k < result.size(); ++k) {
    const double place = static_cast<double>((values.size() - 1) * (k + 1)) / 4;
    const auto below = static_cast<std::size_t>(place);
    result[k] = std::lerp(values[below], values[below + 1], place - std::floor(place));
  }
  return result;
}

SummaryRows::Resemblance SummaryRows::resemblance(const Observation& row) const {
  // 3 beside 3.25 is 3.00, unless the columns are rounded each in its own way.
  double finest = 0.5;
  for (const double value : std::span(row.values).first(profiles_.size())) {
    if (!std::isnan(value)) finest = std::min(finest, rounding_of(value));
  }
  const bool marked = row.apart || row.word != SummaryWord::none;
  const std::vector<double> unknown(3, std::numeric_limits<double>::quiet_NaN());
  ColumnStatistics log_chances{};
  std::array<std::size_t, std::tuple_size_v<ColumnStatistics>> matches{};
  std::size_t columns = 0;
  for (std::size_t j = 0; j < profiles_.size(); ++j) {
    const ColumnProfile& profile = profiles_[j];
    const double value = row.values[j];
    if (std::isnan(value) || profile.count() < kLeastSummarizedRows) continue;
    ++columns;
    const ColumnStatistics statistics = statistics_of(profile, marked ? quartiles(j) : unknown);
    const bool outside = value < profile.least() || value > profile.greatest();
    for (std::size_t k = 0; k < statistics.size(); ++k) {
      const double error = std::abs(value - statistics[k]) - 1e-9 * std::abs(value);
      if (!(error <= rounding_of(value))) continue;
      ++matches[k];
      const double width = 4 * (error <= finest ? finest : rounding_of(value));
      const double spread = std::max(statistics[2], std::abs(value - profile.mean()));
      // In a column of rare events, each rounded statistic is its usual value.
      const double chance = width < spread ? width / spread : 1.0;
      log_chances[k] += std::log(chance * (outside ? kChanceOutsideRange : 1.0));
    }
  }
  // People are called Max and Min, so those names stand for nothing else.
  const std::string name = row.word == SummaryWord::none ? "" : ascii_lowercase(row.label);
  Resemblance found;
  for (std::size_t k = 0; k < matches.size(); ++k) {
    if ((name == "min" && k != kMoments) || (name == "max" && k != kMoments + 1)) continue;
    if (2 * columns <= profiles_.size() || 3 * matches[k] < 2 * columns) continue;
    found.matches = true;
    found.proven =
        found.proven || (k < kMoments && log_chances[k] < std::log(kChanceOfFalseSummary));
  }
  return found;
}

// Whether all rows that are held summarize those that were released.
bool SummaryRows::rest_summarizes() {
  if (taken_ < kLeastSummarizedRows) return false;
  // Where empty rows are common, one more sets nothing apart.
  const bool apart = held(0).apart && 4 * gaps_ < taken_;
  bool certain = false;
  for (std::size_t i = 0; i < held_count_; ++i) {
    Observation& row = held(i);
    row.apart = row.apart || (i > 0 && apart);
    const Resemblance found = resemblance(row);
    const bool labelled = is_labelled(row);
    const bool nameless = all_named_ && !row.named;
    const bool clear = found.proven || (found.matches && (labelled || nameless)) ||
                       (apart && (nameless || (labelled && row.word != SummaryWord::letter)));
    const bool likely = apart ? found.matches || certain : certain && (found.matches || labelled);
    if (!clear && !likely) return false;
    certain = certain || (clear && found.matches);
  }
  return true;
}

void SummaryRows::finish(std::vector<std::string>& warnings, std::vector<std::string>& omissions) {
  std::string doubt;
  while (held_count_ > 0 && !rest_summarizes()) {
    const Observation& row = held(0);
    if (row.apart) {
      const bool lone = gaps_ == 0 && left_out_count_ == 0 && 2 * held_count_ <= taken_;
      doubt = lone ? places_.row(row.line) + " starts a short block after an empty row" : "";
    }
    if (held_count_ == 1 && row.word == SummaryWord::doubtful && is_labelled(row)) {
      doubt = places_.row(row.line) + " is named " + cited(row.label);
    }
    release_first();
  }
  for (std::size_t i = 0; i < held_count_; ++i) leave_out(held(i));
  if (!doubt.empty()) {
    warnings.push_back(doubt + ", but is analysed; if it summarizes the others, " +
                       places_.removal());
  }
  if (left_out_count_ == 0) return;
  omissions.push_back(counted(left_out_count_, places_.transposed ? "column" : "row") +
                      " of totals or other summaries");
  warnings.push_back(places_.source + ": left out as totals or other summaries of the data: " +
                     listed(left_out_, ", ", 8) + "; if one is an observation, rename it or " +
                     "move it among the others");
}

}  // namespace cerise
