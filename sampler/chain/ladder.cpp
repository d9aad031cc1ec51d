#include "sampler/chain/ladder.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace cerise {
namespace {

// Keeps the rungs apart where all swaps succeed.
constexpr double least_rejection = 0.02;

Ladder ladder_of(std::vector<double> betas) {
  const std::size_t rungs = betas.size();
  return {std::move(betas), std::vector<double>(rungs - 1), std::vector<std::uint64_t>(rungs - 1),
          std::vector<int>(rungs), std::vector<std::uint64_t>(rungs)};
}

// A pair that never could swap says nothing, and counts as a well-placed one.
std::vector<double> cumulative_rejections(const Ladder& ladder) {
  const std::vector<double> rates = ladder.swap_rates();
  std::vector<double> sums(rates.size() + 1, 0.0);
  for (std::size_t i = 0; i < rates.size(); ++i) {
    sums[i + 1] =
        sums[i] + (ladder.attempts[i] == 0 ? 0.5 : std::max(1.0 - rates[i], least_rejection));
  }
  return sums;
}

}  // namespace

Ladder Ladder::geometric(int rungs, double hottest) {
  std::vector<double> betas(rungs, 1.0);
  for (int rung = 1; rung < rungs; ++rung) betas[rung] = std::pow(hottest, rung / (rungs - 1.0));
  return ladder_of(std::move(betas));
}

std::vector<double> Ladder::swap_rates() const {
  std::vector<double> rates(attempts.size(), 0.0);
  for (std::size_t i = 0; i < rates.size(); ++i) {
    if (attempts[i] > 0) rates[i] = acceptance[i] / static_cast<double>(attempts[i]);
  }
  return rates;
}

std::uint64_t Ladder::round_trips(int rung) const {
  return std::accumulate(returns.begin() + rung, returns.end(), std::uint64_t{0});
}

double Ladder::barrier() const { return cumulative_rejections(*this).back(); }

void Ladder::count_returns() {
  if (highest[0] > 0) ++returns[std::exchange(highest[0], 0)];
  for (int rung = 1; rung < rungs(); ++rung) highest[rung] = std::max(highest[rung], rung);
}

// The cumulative rejection rate is taken as piecewise linear in log beta.
Ladder Ladder::spread(int count) const {
  const std::vector<double> sums = cumulative_rejections(*this);
  std::vector<double> placed(count, 1.0);
  int piece = 1;
  for (int rung = 1; rung < count; ++rung) {
    const double level = sums.back() * rung / (count - 1);
    while (piece + 1 < rungs() && sums[piece] < level) ++piece;
    const double share = (level - sums[piece - 1]) / (sums[piece] - sums[piece - 1]);
    placed[rung] = betas[piece - 1] * std::pow(betas[piece] / betas[piece - 1], share);
  }
  return ladder_of(std::move(placed));
}

Ladder Ladder::lowest(int count) const { return ladder_of({betas.begin(), betas.begin() + count}); }

}  // namespace cerise
