#include "sampler/general/columns/neighbor_choice.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "sampler/target/kernel.hpp"

namespace cerise {
namespace {

// Most absent edges are hopeless, so each is looked at closely with a chance of only this many
// times a bound on its odds. At 1 the chain would be the same; more lowers the noise of the
// average, which counts only where all pairs have their turn.
constexpr double closer_looks = 8.0;

// A double's bits, read as a number, are its logarithm to base 2 less at most 0.087. So these two
// together give at least exp(exponent) sqrt(square), and at most a tenth more.
double rough_log2_odds(double exponent, double square) {
  const double log2_square =
      static_cast<double>(std::bit_cast<std::int64_t>(square)) * 0x1p-52 - 1023;
  return exponent * std::numbers::log2e + 0.5 * log2_square + 0.044;
}

// Kept between 1e-300 and 1.
double rough_power_of_2(double exponent) {
  const double within = std::max(std::min(0.0, exponent), -996.0);
  return std::bit_cast<double>(static_cast<std::int64_t>((within + 1023) * 0x1p52));
}

}  // namespace

// The chance that an absent edge is looked at. It is the same whether that edge is there or not.
//
// Between unmoved variables it is at least the odds of the edge, so an edge leaves as if there were
// no such chance. The prior of an orbit has no bound, so there it is only a guess.
class NeighborChoice::Looks {
 public:
  Looks(const Column& column, bool for_averages)
      : structure_(column.structure),
        // The stand-in charges an edge least when it closes no triangle.
        log_factor_(0.5 * std::log(2.0 * std::numbers::pi) -
                    structure_.space().lone_edge_terms()[0]),
        log_margin_(for_averages ? std::log(closer_looks) : 0.0) {
    notice_flip();
    if (structure_.space().orbits().empty()) return;
    int others = structure_.edge_count();
    structure_.for_neighbors(column.variable, [&](int) { --others; });
    const double size = structure_.space().size();
    log_guess_ = log_factor_ + std::log(2.0 * (others + 1) / (size * size));
  }

  void notice_flip() {
    log_bound_ =
        log_factor_ + log_margin_ + structure_.log_prior_of_another_edge().value_or(-impossible);
  }

  double between_unmoved(double exponent, double square) const {
    return rough_power_of_2(rough_log2_odds(exponent + log_bound_, square));
  }
  double in_orbit(int u, int v, double exponent, double square) const {
    const double log_factor = structure_.has_other_edge(u, v) ? log_factor_ : log_guess_;
    return rough_power_of_2(rough_log2_odds(exponent + log_factor, square));
  }

 private:
  OrbitGraph& structure_;
  double log_factor_, log_margin_;
  double log_bound_ = 0.0, log_guess_ = 0.0;
};

void NeighborChoice::flip_each(const Column& column, Random& random, MoveCounts& counts,
                               EdgeAverager* averages) {
  ColumnRegression& regression = column.regression;
  OrbitGraph& structure = column.structure;
  const int j = column.variable;
  const GeneralSpace& space = structure.space();
  const GeneralSpace::FlipWeights weights = space.squared_flip_weights(j);
  Looks looks(column, averages != nullptr && std::ssize(column.variables) == space.size());
  // One uniform number decides for all candidates up to the next that is looked at.
  double passed_over = 1.0;
  double threshold = random.uniform();
  for (int i = 0; i < std::ssize(column.variables); ++i) {
    const int v = column.variables[i];
    const bool present = structure.has_edge(j, v);
    const bool in_orbit = space.orbits().of(j, v) >= 0;
    const bool is_averaged = averages != nullptr && !in_orbit;
    if (weights[v] == 0.0 || (present && structure.is_held(j, v))) {
      if (present && is_averaged) averages->add(j, v, 0.5);
      continue;
    }
    ++counts.proposed;
    const auto [residual, variance] =
        present ? regression.of_neighbor(i) : regression.of_candidate(i);
    if (!(variance > 0.0)) {
      ++counts.failures;
      continue;
    }
    const double spread = 1.0 / (column.scatter * variance);
    const double exponent = 0.5 * residual * residual * spread;
    const double look = in_orbit  ? looks.in_orbit(j, v, exponent, weights[v] * spread)
                        : present ? 1.0
                                  : looks.between_unmoved(exponent, weights[v] * spread);
    if (!present) {
      passed_over *= 1.0 - look;
      if (passed_over > threshold) continue;
      passed_over = 1.0;
      threshold = random.uniform();
    }
    const double against = std::exp(-exponent - structure.edge_log_odds(j, v)) /
                           std::sqrt(2.0 * std::numbers::pi * spread);
    if (is_averaged) averages->add(j, v, 0.5 / (1.0 + against) / look);
    // A Metropolis step flips more often than a draw of the edge would.
    if (!random.chance(present ? against * look : 1.0 / (against * look))) continue;
    regression.pass_to(i);
    if (!regression.flip(i)) {
      ++counts.failures;
      continue;
    }
    structure.flip(j, v);
    if (!space.orbits().moves(j)) looks.notice_flip();
    ++counts.accepted;
  }
}

// Where either of two neighbors will do, flips pass from one to the other only through a graph with
// both or neither, which may be thousands of times less likely. This step removes a neighbor and
// proposes its successor by rough odds, which are the same on the way back.
void NeighborChoice::exchange(const Column& column, Random& random, MoveCounts& counts) {
  OrbitGraph& structure = column.structure;
  const std::span<const int> variables = column.variables;
  const int size = static_cast<int>(variables.size());
  const int j = column.variable;
  const GeneralSpace::FlipWeights weights = structure.space().squared_flip_weights(j);
  neighbors_.clear();
  held_.clear();
  for (int i = 0; i < size; ++i) {
    if (structure.has_edge(j, variables[i]) && weights[variables[i]] != 0.0)
      (structure.is_held(j, variables[i]) ? held_ : neighbors_).push_back(i);
  }
  if (neighbors_.empty()) return;
  const int old = random.among(neighbors_);
  const ColumnRegression::WithoutNeighbor without = column.regression.without(old);
  const auto evidence = [&](int i) {
    return i == old ? column.regression.of_neighbor(i) : without(i);
  };
  log2_odds_.resize(size);
  odds_.resize(size);
  for (int i = 0; i < size; ++i) {
    const auto [residual, variance] = evidence(i);
    const double spread = 1.0 / (column.scatter * variance);
    const double weight = weights[variables[i]];
    const double log2_odds = rough_log2_odds(0.5 * residual * residual * spread, weight * spread);
    log2_odds_[i] = weight != 0.0 && variance > 0.0 ? log2_odds : impossible;
  }
  for (const int v : neighbors_) {
    if (v != old) log2_odds_[v] = impossible;
  }
  for (const int v : held_) log2_odds_[v] = impossible;
  if (log2_odds_[old] == impossible) return;
  const double largest = *std::ranges::max_element(log2_odds_);
  double total = 0.0;
  for (int v = 0; v < size; ++v) total += odds_[v] = rough_power_of_2(log2_odds_[v] - largest);
  const int next = random.weighted(odds_, total);
  if (next == old || log2_odds_[next] == impossible) return;

  const auto log_importance = [&](int v) {
    const auto [residual, variance] = evidence(v);
    return structure.log_weight() + 0.5 * residual * residual / (column.scatter * variance) -
           0.5 * std::log(variance) - std::log(odds_[v]);
  };
  const double before = log_importance(old);
  structure.flip(j, variables[old]);
  structure.flip(j, variables[next]);
  const bool accepted = std::log(random.uniform()) < log_importance(next) - before;
  const bool left = accepted && column.regression.flip(old);
  const bool entered = left && column.regression.flip(next);
  if (!entered) structure.flip(j, variables[next]);
  if (!left) structure.flip(j, variables[old]);
  if (accepted && !entered) ++counts.failures;
}

}  // namespace cerise
