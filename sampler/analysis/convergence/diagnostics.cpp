#include "sampler/analysis/convergence/diagnostics.hpp"

#include <algorithm>
#include <boost/math/distributions/normal.hpp>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

#include "sampler/analysis/convergence/autocovariance.hpp"

namespace cerise {
namespace {

bool is_flat(std::span<const double> values) {
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>()) == values.end();
}

double average_of(std::span<const double> values) {
  return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

std::vector<double> sorted_copy(std::span<const double> values) {
  std::vector<double> sorted(values.begin(), values.end());
  std::sort(sorted.begin(), sorted.end());
  return sorted;
}

// Replaces each value by the normal quantile of its average rank.
void rank_normalize(std::vector<double>& values) {
  namespace policies = boost::math::policies;
  const boost::math::normal_distribution<double, policies::policy<policies::promote_double<false>>>
      normal;
  std::vector<double> levels = sorted_copy(values);
  std::vector<double> scores;
  for (std::size_t first = 0, last = 0; first < levels.size(); first = last) {
    while (last < levels.size() && levels[last] == levels[first]) ++last;
    const double rank = static_cast<double>(first + 1 + last) / 2;
    levels[scores.size()] = levels[first];
    scores.push_back(
        quantile(normal, (rank - 0.375) / (static_cast<double>(values.size()) + 0.25)));
  }
  levels.resize(scores.size());
  for (double& value : values) {
    value = scores[std::lower_bound(levels.begin(), levels.end(), value) - levels.begin()];
  }
}

// Geyer's initial monotone sequence estimate of the autocorrelation time.
template <class Correlation>
double autocorrelation_time(Correlation correlation, std::size_t length) {
  double even = 1.0;
  double pair = even + correlation(1);
  double smallest = pair;
  double sum = 0.0;
  std::size_t lag = 0;
  while (lag + 5 < length && pair > 0.0) {
    smallest = std::min(smallest, pair);
    sum += smallest;
    lag += 2;
    even = correlation(lag);
    pair = even + correlation(lag + 1);
  }
  if (lag == 0) return 2.0;  // as posterior has it, when no pair of lags is usable
  return -1.0 + 2.0 * sum + (even > 0.0 || pair >= 0.0 ? even : 0.0);
}

// The two halves of every chain, transformed and centered. A middle draw is left out.
class HalfChains {
 public:
  enum class Scores { plain, normal };

  template <class Transform>
  HalfChains(std::span<const double> values, int chains, Scores scores, Transform transform)
      : length_(values.size() / chains / 2) {
    const std::size_t whole = values.size() / chains;
    values_.reserve(2 * length_ * chains);
    for (std::size_t start = 0; start < values.size(); start += whole) {
      for (const std::size_t half : {start, start + whole - length_}) {
        for (const double x : values.subspan(half, length_)) values_.push_back(transform(x));
      }
    }
    constant_ = is_flat(values_);
    if (constant_) return;
    if (scores == Scores::normal) rank_normalize(values_);
    center();
  }

  bool constant() const { return constant_; }
  bool frozen() const { return !constant_ && within_ == 0.0; }

  std::optional<double> rhat() const {
    if (constant_ || frozen()) return std::nullopt;
    const auto n = static_cast<double>(length_);
    return std::sqrt(between_ / within_ + (n - 1) / n);
  }

  std::optional<double> effective_size() const {
    if (constant_ || length_ < 3) return std::nullopt;
    const auto n = static_cast<double>(length_);
    const auto total = static_cast<double>(values_.size());
    const double variance = within_ * (n - 1) / n + between_;
    Autocovariance covariance(values_, length_);
    const double time = autocorrelation_time(
        [&](std::size_t lag) { return 1.0 - (within_ - covariance(lag)) / variance; }, length_);
    return total / std::max(time, 1.0 / std::log10(total));
  }

 private:
  void center() {
    std::vector<double> means;
    for (std::size_t start = 0; start < values_.size(); start += length_) {
      const std::span<double> half(values_.data() + start, length_);
      // Rounding must not give a constant half a variance.
      means.push_back(is_flat(half) ? half.front() : average_of(half));
      for (double& x : half) {
        x -= means.back();
        within_ += x * x;
      }
    }
    within_ /= static_cast<double>(means.size() * (length_ - 1));
    const double grand_mean = average_of(means);
    for (const double mean : means) between_ += (mean - grand_mean) * (mean - grand_mean);
    between_ /= static_cast<double>(means.size() - 1);
  }

  std::size_t length_;
  std::vector<double> values_;
  bool constant_ = false;
  double within_ = 0.0;   // the mean variance of a half
  double between_ = 0.0;  // the variance of the halves' means
};

struct Landmarks {
  double low;
  double median;
  double high;
};

Landmarks landmarks_of(std::span<const double> values) {
  const std::vector<double> sorted = sorted_copy(values);
  // In R's own order of operations, since draws are compared with the result for equality.
  const auto quantile = [&](double probability) {
    const double place = 1.0 + static_cast<double>(sorted.size() - 1) * probability;
    const auto below = static_cast<std::size_t>(place);
    const double weight = place - static_cast<double>(below);
    const double low = sorted[below - 1];
    if (weight == 0.0 || sorted[below] == low) return low;
    return (1.0 - weight) * low + weight * sorted[below];
  };
  return {quantile(0.05), quantile(0.5), quantile(0.95)};
}

void diagnose_bulk(Diagnostic& result, std::span<const double> values, int chains) {
  const HalfChains bulk(values, chains, HalfChains::Scores::normal, std::identity());
  result.constant = bulk.constant();
  result.frozen = bulk.frozen();
  result.bulk_rhat = bulk.rhat();
  result.ess_bulk = bulk.effective_size();
}

void diagnose_tails(Diagnostic& result, std::span<const double> values, int chains) {
  const Landmarks marks = landmarks_of(values);
  const auto folded = HalfChains(values, chains, HalfChains::Scores::normal, [&](double x) {
                        return std::abs(x - marks.median);
                      }).rhat();
  if (folded && result.bulk_rhat) result.rhat = std::max(*folded, *result.bulk_rhat);
  const auto size_at = [&](double limit) {
    const auto below = [limit](double x) { return x <= limit ? 1.0 : 0.0; };
    return HalfChains(values, chains, HalfChains::Scores::plain, below).effective_size();
  };
  const auto upper = size_at(marks.high);
  const auto lower = upper ? size_at(marks.low) : std::nullopt;
  if (lower) result.ess_tail = std::min(*lower, *upper);
}

std::string undefined_because(const Diagnostic& result) {
  if (result.constant) return "the same in all draws of all chains";
  if (result.frozen) return "the chains stay at different values";
  if (!result.ess_bulk) return "too few draws";
  if (!result.rhat) return "no R-hat: each chain keeps one distance from the median";
  if (!result.ess_tail) return "no tail ESS: 5% of the draws or more share the largest value";
  return "";
}

}  // namespace

Diagnostic diagnose(std::string name, std::span<const double> values, int chains) {
  Diagnostic result;
  result.name = std::move(name);
  if (!values.empty()) result.mean = is_flat(values) ? values.front() : average_of(values);
  if (chains > 0 && values.size() / chains >= 4) {
    diagnose_bulk(result, values, chains);
    if (!result.constant) diagnose_tails(result, values, chains);
  }
  result.note = undefined_because(result);
  return result;
}

std::vector<std::vector<double>> rank_histograms(std::span<const double> values, int chains,
                                                 int bins) {
  const std::vector<double> sorted = sorted_copy(values);
  const std::size_t length = values.size() / chains;
  const double bins_per_rank = bins / static_cast<double>(values.size());
  std::vector<std::vector<double>> shares(chains, std::vector<double>(bins));
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), values[i]);
    const double from = static_cast<double>(first - sorted.begin()) * bins_per_rank;
    const double to = static_cast<double>(last - sorted.begin()) * bins_per_rank;
    for (int bin = static_cast<int>(from); bin < bins && bin < to; ++bin) {
      const double overlap = std::min(to, bin + 1.0) - std::max<double>(from, bin);
      shares[i / length][bin] += overlap / (to - from) / static_cast<double>(length);
    }
  }
  return shares;
}

}  // namespace cerise
