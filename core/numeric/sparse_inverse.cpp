#include "core/numeric/sparse_inverse.hpp"

#include <algorithm>
#include <numeric>

#include "core/numeric/logarithms.hpp"
#include "core/numeric/spare_threads.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

// A variable with more costs less in the core.
constexpr std::size_t most_eliminated_neighbors = 32;
constexpr int rows_between_stops = 512;

}  // namespace

void SparseInverse::reset(int size) {
  diagonal_.assign(size, 0.0);
  rows_.resize(size);
  for (std::vector<Entry>& row : rows_) row.clear();
  place_.assign(size, -1);
  pivots_.clear();
  lower_.clear();
}

bool SparseInverse::eliminate(int v) {
  if (!(diagonal_[v] > 0.0)) return false;
  const double reciprocal = 1.0 / diagonal_[v];
  for (const auto& [a, to_a] : rows_[v]) {
    std::vector<Entry>& row = rows_[a];
    for (int i = 0; i < std::ssize(row); ++i) place_[row[i].column] = i;
    for (const auto& [b, to_b] : rows_[v]) {
      const double change = to_a * to_b * reciprocal;
      if (b == a) {
        diagonal_[a] -= change;
      } else if (place_[b] >= 0) {
        row[place_[b]].value -= change;
      } else {
        row.push_back({b, -change});
      }
    }
    const int own = place_[v];
    for (const Entry& entry : row) place_[entry.column] = -1;
    row[own] = row.back();
    row.pop_back();
    lower_.push_back({a, to_a * reciprocal});
  }
  pivots_.push_back({v, static_cast<int>(lower_.size()), reciprocal});
  return true;
}

bool SparseInverse::invert_core() {
  const int size = core_size();
  for (int i = 0; i < size; ++i) place_[core_[i]] = i;
  core_inverse_.reset(size, size);
  work_.reset(size, size);
  for (int i = 0; i < size; ++i) {
    core_inverse_[i][i] = diagonal_[core_[i]];
    for (const auto& [v, value] : rows_[core_[i]]) core_inverse_[i][place_[v]] = value;
  }
  if (!factor_upper(core_inverse_, size)) return false;
  LogProduct reciprocals;
  for (const Pivot& pivot : pivots_) reciprocals.multiply(pivot.reciprocal);
  log_determinant_ = log_determinant_from(core_inverse_, size) - reciprocals.log();
  invert_from(core_inverse_, size, core_inverse_, work_);
  return true;
}

bool SparseInverse::factor(int largest_core) {
  core_.resize(size());
  std::iota(core_.begin(), core_.end(), 0);
  std::vector<char> is_gone(size());
  std::vector<int> waiting;
  for (std::size_t most = 1; most <= most_eliminated_neighbors; ++most) {
    for (waiting = core_; !waiting.empty();) {
      const int v = waiting.back();
      waiting.pop_back();
      if (is_gone[v] != 0 || rows_[v].size() > most) continue;
      if (!eliminate(v)) return false;
      is_gone[v] = 1;
      for (const Entry& entry : rows_[v]) waiting.push_back(entry.column);
    }
    std::erase_if(core_, [&](int v) { return is_gone[v] != 0; });
  }
  return core_size() <= largest_core && invert_core();
}

void SparseInverse::write_row(int v, PaddedMatrix& inverse) const {
  double* x = inverse[v];
  std::fill_n(x, size(), 0.0);
  x[v] = 1.0;
  const auto begin_of = [&](int step) { return step == 0 ? 0 : pivots_[step - 1].end; };
  const int steps = static_cast<int>(pivots_.size());
  // From a variable of the core, nothing reaches the pivots on the way there.
  const int forward_steps = place_[v] < 0 ? steps : 0;
  for (int step = 0; step < forward_steps; ++step) {
    const double value = x[pivots_[step].variable];
    if (value == 0.0) continue;
    for (int k = begin_of(step); k < pivots_[step].end; ++k)
      x[lower_[k].column] -= lower_[k].value * value;
  }

  const int core = core_size();
  AlignedDoubles on_core(padded(core));
  for (int i = 0; i < core; ++i) {
    const double negative = -x[core_[i]];
    if (negative != 0.0)
      subtract_rows(on_core.data(), padded(core), &negative, core_inverse_[i], 0, 1);
  }
  for (int i = 0; i < core; ++i) x[core_[i]] = on_core[i];

  for (int step = steps - 1; step >= 0; --step) {
    const Pivot& pivot = pivots_[step];
    double value = x[pivot.variable] * pivot.reciprocal;
    for (int k = begin_of(step); k < pivot.end; ++k) value -= lower_[k].value * x[lower_[k].column];
    x[pivot.variable] = value;
  }
}

void SparseInverse::write_all(PaddedMatrix& inverse) const {
  for (int first = 0; first < size(); first += rows_between_stops) {
    stop_point();
    SpareThreads::share(std::min(rows_between_stops, size() - first), 1, [&](int begin, int end) {
      for (int v = first + begin; v < first + end; ++v) write_row(v, inverse);
    });
  }
}

}  // namespace cerise
