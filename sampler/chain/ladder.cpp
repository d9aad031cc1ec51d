#include "sampler/chain/ladder.hpp"

#include <algorithm>
#include <cmath>

namespace cerise {
namespace {

// Where the rungs are too few to span the whole range at this rejection rate, the top comes down.
constexpr double most_rejections = 0.6;

double hottest_log_beta(double rows) { return std::log(std::min(0.3, 8.0 / rows)); }

}  // namespace

Ladder Ladder::initial(int rungs, double rows) {
  Ladder ladder;
  for (int rung = 1; rung < rungs; ++rung) {
    ladder.betas.push_back(
        std::exp(std::max(-0.4 * rung, hottest_log_beta(rows) * rung / (rungs - 1))));
  }
  ladder.was_hottest.assign(rungs, 0);
  ladder.forget();
  return ladder;
}

void Ladder::forget() {
  acceptance.assign(rungs() - 1, 0.0);
  attempts.assign(rungs() - 1, 0);
  descents = 0;
}

std::vector<double> Ladder::swap_rates() const {
  std::vector<double> rates(attempts.size(), 0.0);
  for (std::size_t i = 0; i < rates.size(); ++i) {
    if (attempts[i] > 0) rates[i] = acceptance[i] / static_cast<double>(attempts[i]);
  }
  return rates;
}

// The cumulative rejection rate is taken as piecewise linear in log beta, continued beyond the top,
// and the new rungs divide it evenly.
void Ladder::tune(double rows) {
  if (rungs() == 1 || attempts.back() == 0) return;
  std::vector<double> levels;
  std::vector<double> barrier = {0.0};
  for (const double beta : betas) levels.push_back(std::log(beta));
  for (const double rate : swap_rates())
    barrier.push_back(barrier.back() + std::max(1.0 - rate, 0.02));
  const std::size_t top = levels.size() - 1;
  const double missing = levels[top] - hottest_log_beta(rows);
  if (missing > 1e-9) {
    const double slope = (barrier[top] - barrier[top - 1]) / (levels[top - 1] - levels[top]);
    barrier.push_back(barrier[top] + slope * missing);
    levels.push_back(levels[top] - missing);
  }

  const double step = std::min(most_rejections, barrier.back() / (rungs() - 1));
  std::size_t piece = 1;
  for (int rung = 1; rung < rungs(); ++rung) {
    while (piece + 1 < barrier.size() && barrier[piece] < step * rung) ++piece;
    const double share = (step * rung - barrier[piece - 1]) / (barrier[piece] - barrier[piece - 1]);
    betas[rung] = std::exp(levels[piece - 1] + share * (levels[piece] - levels[piece - 1]));
  }
  forget();
}

}  // namespace cerise
