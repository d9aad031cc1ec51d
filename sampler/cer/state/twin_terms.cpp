#include "sampler/cer/state/twin_terms.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

#include "core/numeric/logarithms.hpp"
#include "core/numeric/small_cholesky.hpp"
#include "sampler/cer/state/hash.hpp"

namespace cerise {
namespace {

constexpr double unreliable = std::numeric_limits<double>::quiet_NaN();

// A larger cache leaves the processor, and a look-up then costs as much as most terms do.
constexpr int most_cache_bits = 14;

// From this many common neighbors on, inverting a clique for all its edges is the quicker way.
constexpr int fewest_neighbors_for_inverse = 8;
constexpr std::size_t kept_inverses = 32;

// A smaller triangle is factored sooner without vectors.
constexpr int fewest_classes_for_lanes = 14;

double trace_of(const Scale& scale, const std::vector<int>& members) {
  double trace = 0.0;
  for (const int v : members) trace += scale(v, v);
  return trace;
}

// An entry of the scale on the normalized sums of two classes.
double block_sum(const Scale& scale, const std::vector<int>& rows,
                 const std::vector<int>& columns) {
  if (rows.size() == 1 && columns.size() == 1) return scale(rows[0], columns[0]);
  double sum = 0.0;
  if (scale.is_diagonal())
    return rows[0] == columns[0] ? trace_of(scale, rows) / static_cast<double>(rows.size()) : 0.0;
  for (const int u : rows) {
    for (const int v : columns) sum += scale(u, v);
  }
  return sum / std::sqrt(static_cast<double>(rows.size() * columns.size()));
}

}  // namespace

TwinTerms::TwinTerms(const Model& model)
    : laws_{&model.posterior(), &model.prior()},
      shift_(64 - std::min(most_cache_bits, 8 + model.size() / 2)),
      cache_(std::size_t{1} << (64 - shift_)),
      inverses_(kept_inverses) {}

void TwinTerms::forget() { salt_ = scramble(++epoch_); }

const IsolatedFactor& TwinTerms::factor_of(int rank, int dimension, int law) {
  if (std::ssize(factors_) <= rank) factors_.resize(rank + 1);
  auto& known = factors_[rank];
  for (auto m = static_cast<int>(known.size()); m <= dimension; ++m) {
    known.push_back(
        {IsolatedFactor(rank, laws_[0]->delta, m), IsolatedFactor(rank, laws_[1]->delta, m)});
  }
  return known[dimension][law];
}

// The scale on the sums of classes_, as an upper triangle; of a diagonal one, only the diagonal,
// which also goes to pivots_. The entry of twins that are not joined includes their contrasts,
// which share its precision.
void TwinTerms::gather(const TwinGraph& graph, const Scale& scale) {
  const auto size = static_cast<int>(classes_.size());
  if (std::ssize(pivots_) < size) {
    pivots_.resize(padded(size));
    upper_.reset(padded(size), size);
    work_.reset(padded(size), size);
  }
  const bool full = !scale.is_diagonal();
  for (int i = 0; i < size; ++i) {
    double* row = upper_[i];
    for (int j = i; j < (full ? size : i + 1); ++j) row[j] = scale(classes_[i], classes_[j]);
  }
  for (int i = 0; i < size; ++i) {
    const std::vector<int>& members = graph.members(classes_[i]);
    for (int j = full ? 0 : i; members.size() > 1 && j < (full ? size : i + 1); ++j) {
      upper_[std::min(i, j)][std::max(i, j)] =
          i == j && !graph.is_clique(classes_[i])
              ? trace_of(scale, members)
              : block_sum(scale, members, graph.members(classes_[j]));
    }
    pivots_[i] = upper_[i][i];
  }
}

// Leaves the Cholesky factor of that triangle in it, and the squares of its diagonal in pivots_.
bool TwinTerms::factor_in_lanes() {
  const auto size = static_cast<int>(classes_.size());
  for (int i = 0; i < size; ++i) std::fill(upper_[i] + size, upper_[i] + padded(size), 0.0);
  if (!factor_upper(upper_, size)) return false;
  for (int i = 0; i < size; ++i) {
    const double pivot = upper_[i][i] * upper_[i][i];
    if (!(pivot > least_relative_pivot * std::exchange(pivots_[i], pivot))) return false;
  }
  return true;
}

// Finds the pivots. Each row of the triangle ends as some multiple of its Cholesky factor's.
bool TwinTerms::factor(const TwinGraph& graph, int law) {
  const Scale& scale = laws_[law]->scale;
  const auto size = static_cast<int>(classes_.size());
  gather(graph, scale);
  if (scale.is_diagonal()) return true;
  if (size >= fewest_classes_for_lanes) return factor_in_lanes();

  // Row by row, so that the updates do not wait for one another.
  for (int j = 0; j < size; ++j) {
    const double* done = upper_[j];
    if (!(done[j] > least_relative_pivot * std::exchange(pivots_[j], done[j]))) return false;
    const double inverse = 1.0 / done[j];
    for (int i = j + 1; i < size; ++i) {
      const double ratio = done[i] * inverse;
      double* row = upper_[i];
      for (int k = i; k < size; ++k) row[k] -= ratio * done[k];
    }
  }
  return true;
}

// With the class that is eliminated first at the end, only its own term changes.
double TwinTerms::block_gain(const TwinGraph& graph, int a, int b) {
  if (graph.is_clique(a) && (!graph.is_clique(b) || b < a)) std::swap(a, b);
  graph.common_neighbors(a, b, classes_);
  const auto m = static_cast<int>(classes_.size());
  classes_.insert(classes_.end(), {b, a});
  const int rank = graph.is_clique(a) ? 1 : graph.class_size(a);
  std::array<double, 2> gains{};
  for (int law = 0; law < 2; ++law) {
    if (!factor(graph, law)) return unreliable;
    const double link =
        laws_[law]->scale.is_diagonal() ? 0.0 : upper_[m][m + 1] / upper_[m][m] * pivots_[m];
    const double with = factor_of(rank, m + 1, law).constant;
    const IsolatedFactor& without = factor_of(rank, m, law);
    const double product = pivots_[m] * pivots_[m + 1];
    gains[law] = with - without.constant - 0.5 * std::log(product / rank);
    if (link != 0.0) gains[law] += without.exponent * std::log(1.0 + link * link / product);
  }
  return gains[0] - gains[1];
}

void TwinTerms::invert_clique(const TwinGraph& graph, Inverse& inverse) {
  gather(graph, laws_[0]->scale);
  inverse.is_reliable = factor_in_lanes();
  if (!inverse.is_reliable) return;
  if (inverse.entries.stride() != work_.stride()) inverse.entries = work_;
  inverse.entries.ensure_rows(static_cast<int>(classes_.size()));
  invert_from(upper_, static_cast<int>(classes_.size()), inverse.entries, work_);
}

// The same gain, of a block that is there. One inverse serves all the blocks of a clique.
double TwinTerms::present_gain(const TwinGraph& graph, int a, int b, std::uint64_t common) {
  graph.common_neighbors(a, b, classes_);
  const auto m = static_cast<int>(classes_.size());
  const Scale& prior = laws_[1]->scale;
  if (m < fewest_neighbors_for_inverse || !prior.is_diagonal() || laws_[0]->scale.is_diagonal() ||
      !graph.is_clique(a) || !graph.is_clique(b)) {
    return block_gain(graph, a, b);
  }
  const auto insert = [&](int c) {
    const auto place = classes_.insert(std::ranges::lower_bound(classes_, c), c);
    return static_cast<int>(place - classes_.begin());
  };
  const int i = insert(std::min(a, b));
  const int j = insert(std::max(a, b));
  const std::uint64_t key = salt_ + common + graph.name(a) + graph.name(b);
  Inverse& inverse = inverses_[key % kept_inverses];
  if (std::exchange(inverse.key, key) != key) invert_clique(graph, inverse);
  if (!inverse.is_reliable) return unreliable;
  const auto entry = [&](int row, int column) { return inverse.entries[row][column]; };
  const double diagonal = entry(i, i) * entry(j, j);
  const double determinant = diagonal - entry(j, i) * entry(j, i);
  const auto prior_variance = [&](int c) {
    return block_sum(prior, graph.members(c), graph.members(c));
  };
  const auto constant = [&](int law) {
    const double with = factor_of(1, m + 1, law).constant;
    return with - factor_of(1, m, law).constant;
  };
  return constant(0) - constant(1) +
         0.5 * std::log(determinant * prior_variance(a) * prior_variance(b)) +
         factor_of(1, m, 0).exponent * std::log(diagonal / determinant);
}

double TwinTerms::compute_terms(const TwinGraph& graph, int first, int law) {
  if (!factor(graph, law)) return unreliable;
  const Scale& scale = laws_[law]->scale;
  const auto part = [&](int rank, int dimension, double scatter) {
    const IsolatedFactor& known = factor_of(rank, dimension, law);
    return known.constant - known.exponent * std::log(scatter / rank);
  };
  LogProduct given;
  for (int i = 0; i < first; ++i) given.multiply(pivots_[i]);
  const auto count = static_cast<int>(classes_.size());
  double sum = -0.5 * (count - first) * given.log();
  for (int m = first; m < count; ++m) {
    const int c = classes_[m];
    const int size = graph.class_size(c);
    const int rank = graph.is_clique(c) ? 1 : size;
    const IsolatedFactor& known = factor_of(rank, m, law);
    // Its pivot is also in the determinant of each class after it.
    sum += known.constant - (known.exponent + 0.5 * (count - 1 - m)) * std::log(pivots_[m] / rank);
    if (rank == size) continue;
    const double contrasts =
        trace_of(scale, graph.members(c)) - block_sum(scale, graph.members(c), graph.members(c));
    if (!(contrasts > least_relative_pivot * scale(c, c))) return unreliable;
    sum += part(size - 1, 0, contrasts);
  }
  return sum;
}

double TwinTerms::terms(const TwinGraph& graph, int first) {
  std::array<std::uint64_t, 2> names{};
  for (int i = 0; i < std::ssize(classes_); ++i)
    names[i < first ? 0 : 1] += graph.name(classes_[i]);
  const std::uint64_t key = salt_ + names[0] + scramble(names[1]);
  Entry& entry = entry_of(key);
  if (entry.key != key) {
    std::sort(classes_.begin(), classes_.begin() + first);
    std::sort(classes_.begin() + first, classes_.end());
    const double posterior = compute_terms(graph, first, 0);
    entry = {key, posterior - compute_terms(graph, first, 1)};
  }
  return entry.value;
}

// Maximum cardinality search orders the neighbors so that the earlier neighbors of each are a
// clique. Twins that are not joined go after all others, and are no class's earlier neighbors.
void TwinTerms::order_neighbors(const TwinGraph& graph, int a, int b) {
  graph.common_neighbors(a, b, around_);
  const auto count = static_cast<int>(around_.size());
  weights_.resize(count);
  for (int i = 0; i < count; ++i) weights_[i] = graph.is_clique(around_[i]) ? count : 0;
  for (int done = 0; done < count; ++done) {
    const auto next = std::max_element(weights_.begin() + done, weights_.end()) - weights_.begin();
    std::swap(around_[done], around_[next]);
    std::swap(weights_[done], weights_[next]);
    for (int i = done + 1; i < count; ++i)
      weights_[i] += graph.adjacent(around_[done], around_[i]) ? 1 : 0;
  }
}

// The log marginal likelihood of the graph on one or two classes and their neighbors, clique by
// clique.
double TwinTerms::neighborhood(const TwinGraph& graph, int a, int b) {
  ordered_ = around_;
  const bool central = graph.is_clique(a) && (a == b || graph.adjacent(a, b));
  ordered_.insert(central ? ordered_.begin() : ordered_.end(), a);
  if (b != a) ordered_.insert(central ? ordered_.begin() : ordered_.end(), b);
  double sum = 0.0;
  int first = 0;
  classes_.clear();
  for (auto next = ordered_.begin(); next != ordered_.end(); ++next) {
    const auto is_neighbor = [&](int other) { return graph.adjacent(*next, other); };
    const bool extends = graph.is_clique(*next) && std::ranges::all_of(classes_, is_neighbor);
    if (!extends) {
      if (!classes_.empty()) sum += terms(graph, first);
      classes_.clear();
      std::copy_if(ordered_.begin(), next, std::back_inserter(classes_), is_neighbor);
      first = static_cast<int>(classes_.size());
    }
    classes_.push_back(*next);
  }
  return sum + terms(graph, first);
}

double TwinTerms::class_gain(TwinGraph& graph, const TwinEdit& edit) {
  const auto value = [&] {
    return neighborhood(graph, graph.leader(edit.b), graph.leader(edit.a));
  };
  order_neighbors(graph, graph.leader(edit.a), graph.leader(edit.b));
  const double before = value();
  graph.apply(edit);
  const double after = value();
  graph.apply(edit.inverse());
  return after - before;
}

}  // namespace cerise
