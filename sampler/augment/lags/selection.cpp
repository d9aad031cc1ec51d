// Where innovations are strongly correlated, the data tell the differences between the arrows from
// one variable far better than their level. Each arrow that is 0 pins that level, so single flips
// cannot pass from one choice of zeros to another. Hence whole lines of the tile jump, and
// since correlated earlier rows link their levels, several at once.
#include "sampler/augment/lags/selection.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "sampler/augment/lags/selected.hpp"
#include "sampler/augment/laws/normal_laws.hpp"
#include "sampler/augment/laws/slice_step.hpp"

namespace cerise {
namespace {

constexpr double chance_of_rows = 0.75;  // as lines, and else of columns
constexpr double chance_of_full_launch = 0.75;
constexpr int most_arrows_of_a_jump = 40;
constexpr int jumps_of_a_line = 2;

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

  // Goes through the arrows once, and flips those that `flips` says, given the log odds. Returns
  // the logarithm of the posterior of the outcome over its chance under Gibbs steps.
  template <class Flips>
  double scan(const std::vector<int>& order, const Flips& flips) {
    double log_weight = 0.0;
    for (const int i : order) {
      const double log_odds = log_odds_of_flip(i);
      const double lesser = std::exp(-std::abs(log_odds));
      log_weight += std::max(log_odds, 0.0) + std::log1p(lesser);
      if (flips(i, (log_odds > 0.0 ? 1.0 : lesser) / (1.0 + lesser))) flip_weighed(i);
    }
    return log_weight;
  }

  Selected selected;
  ArrowCounts counts;
  const std::vector<int>* kinds;
};

// Proposes the outcome of one Gibbs scan from the full or the empty line (Jain and Neal 2004), and
// then tries single flips. The line is out of `all` before, and in it as chosen afterwards.
void redraw_line(const std::vector<int>& line, const std::vector<int>& kinds,
                 std::vector<bool> is_there, Selected& all, ArrowCounts& counts, Random& random) {
  const auto count = static_cast<int>(line.size());
  DenseMatrix curvatures(count, count);
  std::vector<double> linear(count);
  all.write_marginal(line, curvatures, linear.data());
  ArrowLine launch{Selected(curvatures, linear.data()), counts, &kinds};
  const bool is_full = random.chance(chance_of_full_launch);
  for (int i = 0; i < count && is_full; ++i) {
    launch.counts.flip(kinds[i], false);
    launch.selected.flip(i);
  }
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  ArrowLine chosen = launch;
  for (int jump = 0; jump < jumps_of_a_line; ++jump) {
    random.shuffle(order);
    ArrowLine proposed = chosen = launch;
    const double log_weight =
        chosen.scan(order, [&](int i, double /*chance*/) { return is_there[i] != is_full; });
    const double proposed_log_weight =
        proposed.scan(order, [&](int /*index*/, double chance) { return random.chance(chance); });
    if (passes_test(proposed_log_weight - log_weight, random)) chosen = std::move(proposed);
    for (int i = 0; i < count; ++i) is_there[i] = chosen.selected.has(i);
  }
  for (int i = 0; i < count; ++i) {
    if (passes_test(chosen.log_odds_of_flip(i), random)) chosen.flip_weighed(i);
  }
  counts = chosen.counts;
  for (const int i : chosen.selected.members()) all.flip(line[i]);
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
  const int together = 1 + random.index(std::min(lines, most_arrows_of_a_jump / length));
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
      if (!before[i]) continue;
      counts.flip(kinds[i], true);
      all.flip(line[i]);
    }
    redraw_line(line, kinds, std::move(before), all, counts, random);
  }
  draw_selected(tile, all.members(), coefficients, random);
}

}  // namespace cerise
