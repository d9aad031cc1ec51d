// The moves of prior_sweep.hpp that change the diagonal of the open orbit.
#include <algorithm>
#include <cmath>

#include "core/numeric/logarithms.hpp"
#include "sampler/general/prior/prior_sweep.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

// Any lower bound on the least tied value is valid, and a close one is efficient.
constexpr int halvings_of_bound = 6;

double log_gamma_density(double x, double shape, double rate) {
  return shape * std::log(rate) - log_gamma(shape) + (shape - 1.0) * std::log(x) - rate * x;
}

}  // namespace

// Both proposals take G without the diagonal of K, which is in follow_. They draw it anew if they
// get a generator, add it, and return its log density. `mix` is the same there and back.
double PriorSweep::tied_proposal(Square& complement, double mix, Random* random) {
  const int count = members();
  double low = 0.0;
  double high = 0.0;
  double rate = 0.0;
  for (int j = 0; j < count; ++j) {
    double row = 0.0;
    for (int k = 0; k < count; ++k) row += std::abs(complement[j * count + k]);
    low = std::max(low, -complement[j * count + j]);
    high = std::max(high, row);
    rate += 0.5 * scale(j);
  }
  for (int turn = 0; turn < halvings_of_bound && low < high; ++turn) {
    const double middle = 0.5 * (low + high);
    Square shifted = complement;
    for (int j = 0; j < count; ++j) shifted[j * count + j] += middle;
    (log_determinant(shifted) == impossible ? low : high) = middle;
  }
  const double shape = 0.5 * (prior_.nu + mix * (count - 1) * (prior_.nu - 2.0));
  if (random != nullptr) follow_.assign(count, low + standard_gamma(shape, *random) / rate);
  for (int j = 0; j < count; ++j) complement[j * count + j] += follow_[j];
  return log_gamma_density(follow_[0] - low, shape, rate);
}

// By the pivots of G, each larger where more is left to eliminate.
double PriorSweep::untied_proposal(Square& complement, double mix, Random* random) {
  const int count = members();
  Square left = complement;
  double log_density = 0.0;
  for (int j = 0; j < count; ++j) {
    double squares = 0.0;
    for (int k = j + 1; k < count; ++k) squares += scale(k) * std::pow(left[k * count + j], 2);
    const double shape = 0.5 * (prior_.nu + mix * std::sqrt(scale(j) * squares));
    const double rate = 0.5 * scale(j);
    if (random != nullptr) follow_[j] = standard_gamma(shape, *random) / rate - left[j * count + j];
    const double pivot = follow_[j] + left[j * count + j];
    log_density += log_gamma_density(pivot, shape, rate);
    complement[j * count + j] += follow_[j];
    for (int k = j + 1; k < count; ++k) {
      for (int l = j + 1; l <= k; ++l) {
        left[k * count + l] -= left[k * count + j] * left[l * count + j] / pivot;
      }
    }
  }
  return log_density;
}

void PriorSweep::redraw_diagonal(bool flips, Random& random) {
  OrbitGraph& structure = state_.structure;
  PaddedMatrix& entries = state_.precision.entries;
  const bool was_tied = structure.is_tied(orbit_);
  const bool is_free = structure.space().may_tie(orbit_) && !structure.space().must_tie(orbit_);
  const bool changes = flips && is_free && random.chance(0.75);
  const double mix = random.uniform();
  Square bare = complement_;
  follow_.resize(members());
  for (int j = 0; j < members(); ++j) {
    bare[j * members() + j] -= follow_[j] = entries[members_[j]][members_[j]];
  }
  double log_size = 0.0;
  const auto log_importance = [&](Random* source) {
    trial_ = bare;
    double sum =
        structure.log_weight() - (structure.is_tied(orbit_) ? tied_proposal(trial_, mix, source)
                                                            : untied_proposal(trial_, mix, source));
    for (int j = 0; j < members(); ++j) sum -= 0.5 * scale(j) * follow_[j];
    log_size = log_determinant(trial_);
    return log_size == impossible ? impossible : sum + 0.5 * (prior_.nu - 2.0) * log_size;
  };
  const double before = log_importance(nullptr);
  structure.set_tied(orbit_, was_tied != changes);
  const double after = log_importance(&random);
  if (!(std::log(random.uniform()) < after - before)) return structure.set_tied(orbit_, was_tied);
  for (int j = 0; j < members(); ++j) entries[members_[j]][members_[j]] = follow_[j];
  complement_.swap(trial_);
  log_determinant_ = log_size;
}

// Gibbs steps: the inverse of each variance given all the others is a gamma variable.
void PriorSweep::redraw_variances(Random& random) {
  const int count = members();
  for (int j = 0; j < count; ++j) {
    trial_ = complement_;
    for (int k = 0; k < count; ++k) trial_[j * count + k] = trial_[k * count + j] = k == j ? 1 : 0;
    const double minor = log_determinant(trial_);
    if (minor == impossible) return;
    const double pivot = 2.0 * standard_gamma(0.5 * prior_.nu, random) / scale(j);
    const double change = pivot - std::exp(log_determinant_ - minor);
    complement_[j * count + j] += change;
    state_.precision.entries[members_[j]][members_[j]] += change;
    log_determinant_ = minor + std::log(pivot);
  }
}

// A Gibbs step on the unit that the orbit's variables share. It leaves the orbit closed.
void PriorSweep::rescale(Random& random) {
  const OrbitGraph& structure = state_.structure;
  PaddedMatrix& entries = state_.precision.entries;
  double shape = 0.5 * members() * (prior_.nu - 2.0);
  double rate = 0.0;
  for (int j = 0; j < members(); ++j) {
    const int u = members_[j];
    shape += structure.share(u, u);
    structure.for_neighbors(u, [&](int v) { shape += 0.5 * structure.share(u, v); });
    rate += 0.5 * scale(j) * entries[u][u];
  }
  const double factor = std::sqrt(standard_gamma(shape, random) / rate);
  for (const int u : members_) {
    for (int v = 0; v < state_.size(); ++v) {
      entries[u][v] *= factor;
      entries[v][u] *= factor;
    }
  }
}

}  // namespace cerise
