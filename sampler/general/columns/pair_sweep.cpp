// Given the rest of K, the pair's three entries differ by constants from A, the inverse of its
// block of the covariance. In the units of S, let a = A_vv and x = A_uv, and keep A_uu - x^2 / a.
// With r the correlation in S, the density is a^((nu - 2) / 2) exp(-(a + x^2 / a) / 2 - r x). An
// edge lets x vary, and its absence fixes x.
#include "sampler/general/columns/pair_sweep.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/numeric/logarithms.hpp"
#include "core/stop/stop_point.hpp"
#include "sampler/general/columns/column_sweep.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

// A variable looks at about so many absent edges in a sweep, and at no smaller share of them.
constexpr double looks_of_a_variable = 12;
constexpr double least_look = 1.0 / 16;
// The changes of several pairs go into a large inverse in one pass.
constexpr int variables_for_a_pending_pair = 64;
constexpr int most_pending_pairs = 24;
// The inverse gathers rounding errors once a pair leaves less than this share of a variance
// unexplained.
constexpr double nearly_singular_share = 0.002;

int most_pending_rows_of_pairs(int size) {
  return 2 * std::clamp(size / variables_for_a_pending_pair, 1, most_pending_pairs);
}

bool is_close_pair(const PaddedMatrix& scatter, int u, int v, double least_square) {
  return scatter[u][v] * scatter[u][v] >= least_square * scatter[u][u] * scatter[v][v];
}

// Without the edge, y = (a - |x|) / sqrt(a) is nearly normal, with a variance between 1/2 and 1. So
// a normal of variance 1 proposes it with bounded weights.
class AbsentPair {
 public:
  AbsentPair(double nu, double correlation, double x)
      : nu_(nu), size_(std::abs(x)), exponent_(-size_ - correlation * x) {
    const double half = 0.5 * nu;
    const double excess = half + half * half / (std::sqrt(half * half + x * x) + size_);
    center_ = excess / std::sqrt(size_ + excess);
  }

  double draw(Random& random) const {
    const double y = center_ + standard_normal(random);
    const double root = 0.5 * (y + std::sqrt(y * y + 4.0 * size_));
    return root * root;
  }

  // The log of the density over that of the proposal, less half the log of 2 pi.
  double log_weight(double a) const {
    const double y = (a - size_) / std::sqrt(a);
    return exponent_ + center_ * (0.5 * center_ - y) + 0.5 * (nu_ + 1.0) * std::log(a) -
           std::log(0.5 * (a + size_));
  }

 private:
  double nu_, size_, exponent_;
  double center_ = 0.0;
};

}  // namespace

PairSweep::PairSweep(int size, double look)
    : look_(look),
      rows_(most_pending_rows_of_pairs(size), size),
      factors_(most_pending_rows_of_pairs(size), size),
      of_pair_(2, size) {}

PairSweep::PairSweep(int size)
    : PairSweep(size, std::clamp(looks_of_a_variable / size, least_look, 1.0)) {}

double PairSweep::covariance_of(const Precision& precision, int u, int v) const {
  double entry = precision.covariance[u][v];
  for (int t = 0; t < pending_; ++t) entry -= factors_[t][u] * rows_[t][v];
  return entry;
}

void PairSweep::fold(Precision& precision) {
  if (pending_ == 0) return;
  stop_point();
  PaddedMatrix& covariance = precision.covariance;
  subtract_symmetric({covariance[0], covariance.stride(), precision.size(),
                      padded(precision.size()), factors_[0], 1, factors_.stride(), rows_[0],
                      rows_.stride(), pending_});
  pending_ = 0;
}

// Returns whether K has changed.
bool PairSweep::update(Pair pair, GeneralState& state, const Statistics& statistics, Random& random,
                       MoveCounts& counts, bool flips) {
  const auto [u, v] = pair;
  OrbitGraph& structure = state.structure;
  PaddedMatrix& entries = state.precision.entries;
  bool present = structure.has_edge(u, v);
  flips = flips && structure.space().squared_flip_weights(u)[v] != 0.0;
  if (!present && !(flips && random.chance(look_))) return false;

  const PaddedMatrix& scatter = statistics.scatter;
  const double unit = std::sqrt(scatter[u][u]) * std::sqrt(scatter[v][v]);
  const double correlation = scatter[u][v] / unit;
  const double shape = 0.5 * (statistics.nu + 1.0);
  const double rate = 0.5 * (1.0 - correlation) * (1.0 + correlation);
  const double variance = covariance_of(state.precision, u, u);
  const double between = covariance_of(state.precision, u, v);
  const double slope = between / variance;
  const double residual = covariance_of(state.precision, v, v) - slope * between;  // 1 / A_vv
  if (!(residual > 0.0 && rate > 0.0)) {
    ++counts.failures;
    return false;
  }
  double a = scatter[v][v] / residual;
  double x = (-slope / residual - entries[u][v]) * unit;
  const double absent_x = x;
  if (flips) {
    ++counts.proposed;
    const AbsentPair absent(statistics.nu, correlation, x);
    if (present) a = absent.draw(random);
    const double log_odds = structure.edge_log_odds(u, v) + log_gamma(shape) -
                            shape * std::log(rate) - std::log(unit * look_) - absent.log_weight(a);
    if (a > 0.0 && std::log(random.uniform()) < (present ? -log_odds : log_odds)) {
      structure.flip(u, v);
      present = !present;
      ++counts.accepted;
    } else if (!present) {
      return false;
    }
  }
  if (present) {
    a = standard_gamma(shape, random) / rate;
    x = -correlation * a + std::sqrt(a) * standard_normal(random);
  }

  const double new_residual = scatter[v][v] / a;
  const double new_slope = -x / unit * new_residual;
  entries[u][u] += new_slope * new_slope / new_residual - slope * slope / residual;
  entries[v][v] += 1.0 / new_residual - 1.0 / residual;
  entries.set_symmetric(u, v, (x - absent_x) / unit);
  state.precision.log_determinant += std::log(residual / new_residual);

  // The regression of all variables on the pair stays as it is.
  const double turn = new_slope - slope;
  const double growth = variance * turn * turn + new_residual - residual;
  const int width = padded(state.size());
  for (const auto& [row, end] : {std::pair(of_pair_[0], u), std::pair(of_pair_[1], v)}) {
    std::copy_n(state.precision.covariance[end], width, row);
    lanes().subtract({row, 0, 1, width, factors_[0] + end, 0, factors_.stride(), rows_[0],
                      rows_.stride(), pending_});
  }
  for (int w = 0; w < state.size(); ++w) {
    const double on_second = (of_pair_[1][w] - slope * of_pair_[0][w]) / residual;
    rows_[pending_][w] = on_second;
    rows_[pending_ + 1][w] = turn * of_pair_[0][w];
    factors_[pending_][w] = -rows_[pending_ + 1][w] - growth * on_second;
    factors_[pending_ + 1][w] = -on_second;
  }
  pending_ += 2;
  if (pending_ == most_pending_rows_of_pairs(state.size())) fold(state.precision);
  return true;
}

void PairSweep::run(std::span<const Pair> pairs, GeneralState& state, const Statistics& statistics,
                    Random& random, MoveCounts& counts, bool flips) {
  bool strained = false;
  pending_ = 0;
  for (const auto& [u, v] : pairs) {
    if (!update({u, v}, state, statistics, random, counts, flips)) continue;
    strained = strained || is_close_pair(statistics.scatter, u, v, 1.0 - nearly_singular_share);
  }
  fold(state.precision);
  if (!strained) return;
  PaddedMatrix factor;
  PaddedMatrix work(state.size(), state.size());
  if (!state.precision.invert(factor, work)) ++counts.failures;
}

void PairSweep::run(GeneralState& state, const Statistics& statistics, Random& random,
                    MoveCounts& counts, bool flips) {
  const SymmetryOrbits& orbits = state.structure.space().orbits();
  pairs_.clear();
  const double chance = flips ? chance_of_new_values(state.size()) : 1.0;
  for (int u = 0; u < state.size(); ++u) {
    if (chance < 1.0 && !random.chance(chance)) continue;
    for (int v = u + 1; v < state.size() && !orbits.moves(u); ++v) {
      if (is_close_pair(statistics.scatter, u, v, least_squared_correlation_of_pair) &&
          !orbits.moves(v))
        pairs_.emplace_back(u, v);
    }
  }
  run(pairs_, state, statistics, random, counts, flips);
}

}  // namespace cerise
