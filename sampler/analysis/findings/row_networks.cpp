#include "sampler/analysis/findings/row_networks.hpp"

#include <algorithm>
#include <utility>

#include "sampler/analysis/estimates/averaging.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kMostDrawsOfRowIntervals = 4000;

// The entries of one list of the draws, with the groups merged.
class EntryTally {
 public:
  EntryTally(std::size_t entries, const std::vector<double>& weights, std::uint64_t total)
      : weights_(weights),
        total_(total),
        kept_(std::min({total, kMostDrawsOfRowIntervals,
                        std::max<std::uint64_t>(200, most_interval_values / (entries + 1))})),
        counts_(entries),
        sums_(entries),
        values_(entries) {}

  void record(const std::vector<double>& all) {
    const bool keeps = even_share(index_++, kept_, total_) > 0;
    const std::size_t entries = counts_.size();
    for (std::size_t i = 0; i < entries; ++i) {
      double value = 0.0;
      for (std::size_t g = 0; g < weights_.size(); ++g) value += weights_[g] * all[g * entries + i];
      if (value == 0.0) continue;
      ++counts_[i];
      sums_[i] += value;
      if (keeps) values_[i].push_back(value);
    }
  }

  void write(WeightedNetwork& network, int u, int v, std::size_t entry, double level) const {
    if (counts_[entry] == 0) return;
    std::vector<double> values = values_[entry];
    values.resize(kept_);
    const CredibleInterval interval = credible_interval(std::move(values), level);
    network.probability(u, v) = counts_[entry] / static_cast<double>(total_);
    network.mean(u, v) = sums_[entry] / static_cast<double>(total_);
    network.lower(u, v) = interval.lower;
    network.upper(u, v) = interval.upper;
  }

 private:
  const std::vector<double>& weights_;
  std::uint64_t total_, kept_;
  std::uint64_t index_ = 0;
  std::vector<double> counts_, sums_;
  std::vector<std::vector<double>> values_;  // other than 0
};

}  // namespace

RowNetworks summarize_row_networks(const ChainSet& chains, const RowDesign& design,
                                   const std::vector<double>& group_weights, double level) {
  RowNetworks networks;
  if (design.lags == 0 && !design.has_subjects()) return networks;
  const int size = chains.size() / static_cast<int>(group_weights.size());
  const std::size_t entries = static_cast<std::size_t>(size) * size;
  const std::uint64_t total = chains.draw_count() * chains.chain_count();
  EntryTally arrows(entries * design.lags, group_weights, total);
  EntryTally between(design.has_subjects() ? (entries - size) / 2 : 0, group_weights, total);
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    chains.replay(chain, [&](const Draw& draw) {
      arrows.record(draw.rows.arrows);
      between.record(draw.rows.between);
    });
  }
  const Matrix zeros(size, size);
  networks.temporal.assign(design.lags, {zeros, zeros, zeros, zeros});
  for (std::size_t i = 0; i < entries * design.lags; ++i) {
    arrows.write(networks.temporal[i / entries], static_cast<int>(i % entries) / size,
                 static_cast<int>(i % size), i, level);
  }
  if (!design.has_subjects()) return networks;
  const Matrix ones = Matrix::identity(size);
  WeightedNetwork& network = networks.between.emplace(WeightedNetwork{zeros, ones, ones, ones});
  std::size_t entry = 0;
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v, ++entry) {
      between.write(network, u, v, entry, level);
      between.write(network, v, u, entry, level);
    }
  }
  return networks;
}

CredibleInterval summarize_freedom(const ChainSet& chains, double level) {
  const std::uint64_t total = chains.draw_count() * chains.chain_count();
  std::vector<double> values;
  std::uint64_t index = 0;
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    chains.replay(chain, [&](const Draw& draw) {
      if (even_share(index++, kMostDrawsOfRowIntervals, total) > 0) {
        values.push_back(draw.rows.freedom);
      }
    });
  }
  CredibleInterval interval = credible_interval(values, level);
  interval.mean = credible_interval(std::move(values), 0.0).lower;
  return interval;
}

}  // namespace cerise
