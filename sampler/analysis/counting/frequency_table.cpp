#include "sampler/analysis/counting/frequency_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sampler/analysis/convergence/verdict.hpp"

namespace cerise {

void FrequencyTable::close_batch(std::uint64_t draws) {
  for (auto& [key, entry] : entries_) {
    const double so_far = entry.count + entry.shares;
    const double count = so_far - std::exchange(entry.batched, so_far);
    entry.batch_squares += count * count / static_cast<double>(draws);
  }
  ++batches_;
}

// Batches estimate it more exactly, but only whole chains show that they have not mixed.
double FrequencyTable::error_of(const Entry& entry) const {
  if (batches_ < 2 || segments_ < 2) return 0.0;
  const double mean = entry.total / draws_;
  const double by_batches = (entry.batch_squares / draws_ - mean * mean) / (batches_ - 1);
  const double by_segments =
      (entry.squares - entry.sum * entry.sum / segments_) / (segments_ - 1) / segments_;
  return std::sqrt(std::max({0.0, by_batches, by_segments}));
}

void FrequencyTable::close_segment(std::uint64_t draws) {
  if (draws == 0) return;
  for (auto& [key, entry] : entries_) {
    const double count = entry.count + std::exchange(entry.shares, 0.0);
    const double frequency = count / static_cast<double>(draws);
    const auto rounded = static_cast<float>(frequency);
    entry.total += count;
    entry.sum += frequency;
    entry.squares += frequency * frequency;
    entry.lowest = segments_ == 0 ? rounded : std::min(entry.lowest, rounded);
    entry.highest = std::max(entry.highest, rounded);
    entry.count = 0;
    entry.batched = 0.0;
  }
  ++segments_;
  draws_ += static_cast<double>(draws);
}

FrequencyTable::Spread FrequencyTable::spread() const {
  Spread result;
  if (segments_ < 2) return result;
  std::size_t compared = 0;
  for (const auto& [key, entry] : entries_) {
    const double difference = entry.highest - entry.lowest;
    if (difference > result.largest_difference ||
        (difference == result.largest_difference && key < result.worst)) {
      result.largest_difference = difference;
      result.worst = key;
    }
    if (entry.highest < static_cast<float>(thresholds::kComparedFrequency)) continue;
    const double squares = entry.squares - entry.sum * entry.sum / segments_;
    result.mean_deviation += std::sqrt(std::max(squares, 0.0) / (segments_ - 1));
    ++compared;
  }
  if (compared > 0) result.mean_deviation /= static_cast<double>(compared);
  return result;
}

}  // namespace cerise
