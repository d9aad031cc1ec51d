// Where innovations are strongly correlated, the data tell the differences between the arrows from
// one variable far better than their level. Each arrow that is 0 pins that level, so single flips
// cannot pass from one choice of zeros to another. Hence whole lines of the tile jump, and
// since correlated earlier rows link their levels, several at once.
#include "sampler/augment/lags/selection.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "sampler/augment/lags/selected.hpp"
#include "sampler/augment/laws/normal_laws.hpp"
#include "sampler/augment/laws/slice_step.hpp"

namespace cerise {
namespace {

constexpr double chance_of_rows = 0.75;  // as lines, and else of columns
constexpr double chance_of_one_line = 0.2;
constexpr int most_arrows_of_a_jump = 38;
constexpr int jumps_of_a_line = 4;

// Which arrows of some rows or columns are there, with the rest of the tile integrated out.
struct ArrowLine {
  double log_odds_of_flip(int i) {
    const bool is_there = selected.has(i);
    const double log_odds = selected.log_bayes_factor(i) + counts.log_odds((*kinds)[i], is_there);
    return is_there ? -log_odds : log_odds;
  }
  void flip_weighed(int i) {
    counts.flip((*kinds)[i], selected.has(i));
    selected.flip_weighed(i);
  }

  void flip(int i) {
    log_posterior += log_odds_of_flip(i);
    flip_weighed(i);
  }

  // Goes through the arrows once, and flips those that `flips` says, given the chance of that under
  // a Gibbs step. Returns the logarithm of the chance of the outcome.
  template <class Flips>
  double scan(const std::vector<int>& order, const Flips& flips) {
    double log_chance = 0.0;
    for (const int i : order) {
      const double log_odds = log_odds_of_flip(i);
      const double lesser = std::exp(-std::abs(log_odds));
      log_chance -= std::max(log_odds, 0.0) + std::log1p(lesser);
      if (!flips(i, (log_odds > 0.0 ? 1.0 : lesser) / (1.0 + lesser))) continue;
      log_chance += log_odds;
      log_posterior += log_odds;
      flip_weighed(i);
    }
    return log_chance;
  }

  Selected selected;
  ArrowCounts counts;
  const std::vector<int>* kinds;
  double log_posterior = 0.0;  // over that of the empty line
};

// Proposes the outcome of one Gibbs scan (Jain and Neal 2004), from either of two launches.
class LineJump {
 public:
  // One launch has only the arrows from a variable to itself, and the other has all.
  LineJump(const ArrowLine& empty, Random& random)
      : launches_{empty, empty}, order_(empty.kinds->size()), random_(random) {
    std::iota(order_.begin(), order_.end(), 0);
    random.shuffle(order_);
    for (const int i : order_) {
      if (ArrowCounts::leads_to_itself((*empty.kinds)[i])) launches_[0].flip(i);
      launches_[1].flip(i);
    }
  }

  ArrowLine from(std::vector<bool> is_there) {
    std::pair<double, ArrowLine> now = retraced(0, is_there);
    ArrowLine chosen = std::move(now.second);
    double log_weight = chosen.log_posterior - log_of_sum(now.first, retraced(1, is_there).first);
    for (int jump = 0; jump < jumps_of_a_line; ++jump) {
      const int side = random_.index(2);
      ArrowLine proposed = launches_[side];
      const double forth = proposed.scan(
          order_, [&](int /*index*/, double chance) { return random_.chance(chance); });
      std::vector<bool> outcome(is_there.size());
      for (const int i : proposed.selected.members()) outcome[i] = true;
      // The other launch can only lower the proposal's weight, so most fail before it is retraced.
      const double needed = log_weight + std::log(random_.uniform());
      if (outcome == is_there || !(proposed.log_posterior - forth > needed)) continue;
      const double proposed_log_weight =
          proposed.log_posterior - log_of_sum(forth, retraced(1 - side, outcome).first);
      if (!(proposed_log_weight > needed)) continue;
      chosen = std::move(proposed);
      is_there = std::move(outcome);
      log_weight = proposed_log_weight;
    }
    return chosen;
  }

 private:
  static double log_of_sum(double a, double b) {
    return std::max(a, b) + std::log1p(std::exp(-std::abs(a - b)));
  }

  std::pair<double, ArrowLine> retraced(int side, const std::vector<bool>& is_there) const {
    ArrowLine line = launches_[side];
    const double log_chance = line.scan(
        order_, [&](int i, double /*chance*/) { return line.selected.has(i) != is_there[i]; });
    return {log_chance, std::move(line)};
  }

  std::array<ArrowLine, 2> launches_;
  std::vector<int> order_;
  Random& random_;
};

// Some jumps, and then single flips. The counts lack the line before, and have it afterwards.
void redraw_line(const std::vector<int>& line, const std::vector<int>& kinds,
                 const std::vector<bool>& is_there, Selected& all, ArrowCounts& counts,
                 Random& random) {
  const auto count = static_cast<int>(line.size());
  DenseMatrix curvatures(count, count);
  std::vector<double> linear(count);
  all.write_marginal(line, curvatures, linear.data());
  ArrowLine chosen =
      LineJump({Selected(curvatures, linear.data()), counts, &kinds}, random).from(is_there);
  for (int i = 0; i < count; ++i) {
    if (passes_test(chosen.log_odds_of_flip(i), random)) chosen.flip_weighed(i);
  }
  counts = chosen.counts;
  for (int i = 0; i < count; ++i) {
    if (chosen.selected.has(i) != is_there[i]) all.flip(line[i]);
  }
}

void draw_selected(const ArrowTile& tile, const std::vector<int>& members,
                   std::vector<double>& coefficients, Random& random) {
  const auto count = static_cast<int>(members.size());
  DenseMatrix precision(count, count);
  std::vector<double> drawn(count);
  for (int a = 0; a < count; ++a) {
    for (int b = a; b < count; ++b) precision[a][b] = tile.curvatures[members[a]][members[b]];
    precision[a][a] += 1.0;
    drawn[a] = tile.linear[members[a]];
  }
  draw_normal(precision, drawn.data(), random);
  std::ranges::fill(coefficients, 0.0);
  for (int a = 0; a < count; ++a) coefficients[members[a]] = drawn[a];
}

}  // namespace

void redraw_selection(const ArrowTile& tile, ArrowCounts& counts, std::vector<double>& coefficients,
                      Random& random) {
  const auto height = static_cast<int>(tile.from.size());
  const auto width = static_cast<int>(tile.to.size());
  const bool by_rows = random.chance(chance_of_rows);
  Selected all(tile.curvatures, tile.linear);
  for (int i = 0; i < height * width; ++i) {
    if (coefficients[i] != 0.0) all.flip(i);
  }
  const int lines = by_rows ? height : width;
  const int length = by_rows ? width : height;
  const int together = random.chance(chance_of_one_line) ? 1 : most_arrows_of_a_jump / length;
  for (int first = 0; first < lines; first += together) {
    std::vector<int> line;
    for (int k = first; k < std::min(lines, first + together); ++k) {
      for (int i = 0; i < length; ++i) line.push_back(by_rows ? k * width + i : i * width + k);
    }
    std::vector<int> kinds(line.size());
    std::vector<bool> before(line.size());
    for (std::size_t i = 0; i < line.size(); ++i) {
      kinds[i] = counts.kind_of(tile.from[line[i] / width], tile.to[line[i] % width]);
      before[i] = all.has(line[i]);
      if (before[i]) counts.flip(kinds[i], true);
    }
    redraw_line(line, kinds, before, all, counts, random);
  }
  draw_selected(tile, all.members(), coefficients, random);
}

}  // namespace cerise
