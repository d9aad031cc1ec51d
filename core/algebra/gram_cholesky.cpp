#include "core/algebra/gram_cholesky.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>

#include "core/numeric/logarithms.hpp"
#include "core/numeric/small_cholesky.hpp"

namespace cerise {

void GramCholesky::find_cliques() {
  const int size = shape_->size();
  clique_size_ = 1 + 2 * static_cast<int>(shape_->inner.size()) / size;
  std::vector<int>& first = scratch_;
  first.resize(size);
  std::iota(first.begin(), first.end(), 0);
  place_.assign(size, 0);
  for (const auto& edge : shape_->inner) {
    first[edge.b] = std::min(first[edge.b], edge.a);
    ++place_[edge.b];
  }
  clique_.resize(size);
  clique_members_.resize(size);
  int cliques = 0;
  for (int a = 0; a < size; ++a) {
    clique_[a] = first[a] == a ? cliques++ : clique_[first[a]];
    clique_members_[clique_[a] * clique_size_ + place_[a]] = a;
  }
  inner_colors_.assign(static_cast<std::size_t>(size) * clique_size_, 0);
  for (const auto& edge : shape_->inner) {
    inner_colors_[edge.a * clique_size_ + place_[edge.b]] = edge.color;
    inner_colors_[edge.b * clique_size_ + place_[edge.a]] = edge.color;
  }
}

void GramCholesky::keep_distinct_edges() {
  const auto& all = shape_->outgoing;
  std::vector<int>& starts = scratch_;
  starts.assign(shape_->size() + 1, 0);
  for (const auto& edge : all) ++starts[edge.a + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  twins_ = clique_size_ > 1;
  for (int a = 0; a < shape_->size() && twins_; ++a) {
    const int first = clique_members_[clique_[a] * clique_size_];
    twins_ = std::equal(
        all.begin() + starts[a], all.begin() + starts[a + 1], all.begin() + starts[first],
        all.begin() + starts[first + 1],
        [](const auto& x, const auto& y) { return x.vertex == y.vertex && x.color == y.color; });
  }
  edges_ = all;
  if (!twins_) return;
  std::erase_if(edges_, [&](const auto& edge) { return place_[edge.a] != 0; });
  valencies_.assign(shape_->inner_colors, 0);
  for (int place = 0; place < clique_size_; ++place) ++valencies_[inner_colors_[place]];
}

// Among twins, the sums of each inner color are a multiple of those held for the loop.
void GramCholesky::spread_over_twins(std::vector<double>& sums, double factor) const {
  const std::size_t size = sums.size() / shape_->inner_colors;
  for (int k = shape_->inner_colors - 1; k >= 0 && twins_; --k) {
    for (std::size_t i = 0; i < size; ++i) sums[k * size + i] = factor * valencies_[k] * sums[i];
  }
}

void GramCholesky::find_blocks() {
  keep_distinct_edges();
  leader_.resize(shape_->outgoing_colors);
  std::iota(leader_.begin(), leader_.end(), 0);
  const auto find = [&](int color) {
    while (leader_[color] != color) color = leader_[color] = leader_[leader_[color]];
    return color;
  };
  std::vector<int>& color_of_clique = scratch_;
  color_of_clique.assign(shape_->size() / clique_size_, -1);
  for (const auto& edge : edges_) {
    int& other = color_of_clique[clique_[edge.a]];
    if (other < 0) other = edge.color;
    leader_[find(edge.color)] = find(other);
  }
  for (int color = 0; color < shape_->outgoing_colors; ++color) leader_[color] = find(color);

  std::sort(edges_.begin(), edges_.end(), [&](const auto& x, const auto& y) {
    return std::tie(leader_[x.color], clique_[x.a], x.a, x.vertex) <
           std::tie(leader_[y.color], clique_[y.a], y.a, y.vertex);
  });
  blocks_.clear();
  local_color_.assign(shape_->outgoing_colors, -1);
  for (int i = 0; i < static_cast<int>(edges_.size()); ++i) {
    const int color = edges_[i].color;
    if (i == 0 || leader_[color] != leader_[edges_[i - 1].color]) blocks_.push_back({i, i, 0});
    ++blocks_.back().last_edge;
    if (local_color_[color] < 0) local_color_[color] = blocks_.back().colors++;
  }
}

// Sums weight(v, w) over the pairs of edges (v, u), (w, u'), by the color of (u, u') and their own.
template <typename Weight>
void GramCholesky::sum_pairs(const Block& block, Weight weight) {
  const std::size_t q = block.colors;
  pair_sums_.assign(shape_->inner_colors * q * q, 0.0);
  for (int first = block.first_edge, last = first; first < block.last_edge; first = last) {
    while (last < block.last_edge && clique_[edges_[last].a] == clique_[edges_[first].a]) ++last;
    for (int i = first; i < last; ++i) {
      const auto& x = edges_[i];
      for (int j = first; j < last; ++j) {
        const auto& y = edges_[j];
        pair_sums_[(inner_color(x.a, y.a) * q + local_color_[x.color]) * q +
                   local_color_[y.color]] += weight(x.vertex, y.vertex);
      }
    }
  }
  spread_over_twins(pair_sums_, clique_size_);
}

double GramCholesky::combined(int alpha, int size, int t, int s) const {
  double sum = 0.0;
  for (int k = 0; k < shape_->inner_colors; ++k) {
    sum += frame_->idempotents(alpha, k) * pair_sums_[(std::size_t{1} * k * size + t) * size + s];
  }
  return sum;
}

// Cholesky factorization of the Gram matrix with complete pivoting.
void GramCholesky::choose_basis(int alpha, int colors) {
  work_.resize(static_cast<std::size_t>(colors) * colors);
  const auto gram = [&](int t, int s) -> double& { return work_[t * colors + s]; };
  for (int t = 0; t < colors; ++t) {
    for (int s = 0; s < colors; ++s) gram(t, s) = combined(alpha, colors, t, s);
  }
  std::vector<int>& left = scratch_;
  left.resize(colors);
  std::iota(left.begin(), left.end(), 0);

  const int first = static_cast<int>(pivots_.size());
  LogProduct determinant;
  while (!left.empty()) {
    const auto best = std::max_element(left.begin(), left.end(),
                                       [&](int t, int s) { return gram(t, t) < gram(s, s); });
    const int pivot = *best;
    // The entries are sums of an idempotent's entries and do not depend on the data's scale.
    if (gram(pivot, pivot) < 1e-8) break;
    left.erase(best);
    pivots_.push_back(pivot);
    determinant.multiply(gram(pivot, pivot));
    for (const int t : left) {
      const double ratio = gram(t, pivot) / gram(pivot, pivot);
      if (ratio == 0.0) continue;
      for (const int s : left) gram(t, s) -= ratio * gram(pivot, s);
    }
  }
  // In falling order, the basis of the next class of a large clique is the start of this one's.
  if (pivots_.size() - first >= NestedCholesky::least_size) {
    std::sort(pivots_.begin() + first, pivots_.end(), std::greater<>());
  }
  bases_.push_back({first, static_cast<int>(pivots_.size())});
  log_det_gram_[alpha] += determinant.log();
}

bool GramCholesky::prepare(const ClassShape& shape, const Frame& frame) {
  shape_ = &shape;
  frame_ = &frame;
  blocks_.clear();
  bases_.clear();
  pivots_.clear();
  log_det_gram_.assign(shape.inner_colors, 0.0);
  if (shape.outgoing.empty()) return true;

  find_cliques();
  find_blocks();
  for (const Block& block : blocks_) {
    sum_pairs(block, [](int v, int w) { return v == w ? 1.0 : 0.0; });
    for (int alpha = 0; alpha < shape.inner_colors; ++alpha) choose_basis(alpha, block.colors);
  }
  return static_cast<int>(pivots_.size()) == shape.outgoing_colors;
}

void GramCholesky::sum_mixed(const Block& block, const Scale& a) {
  mixed_sums_.assign(static_cast<std::size_t>(shape_->inner_colors) * block.colors, 0.0);
  for (int i = block.first_edge; i < block.last_edge; ++i) {
    const auto& edge = edges_[i];
    for (int place = 0; place < clique_size_; ++place) {
      const int b = clique_members_[clique_[edge.a] * clique_size_ + place];
      const int color = twins_ ? 0 : inner_color(edge.a, b);
      mixed_sums_[color * block.colors + local_color_[edge.color]] +=
          a(edge.vertex, shape_->members[b]);
    }
  }
  spread_over_twins(mixed_sums_, 1.0);
}

// Factors Psi with V as one more row, whose pivot is then -V Psi^-1 V'.
bool GramCholesky::factor_block(int alpha, int colors, const Basis& basis) {
  const int m = basis.last - basis.first;
  const int* pivots = pivots_.data() + basis.first;
  const int stride = m + 1;
  work_.resize(static_cast<std::size_t>(stride) * stride);
  for (int i = 0; i < m; ++i) {
    for (int j = 0; j <= i; ++j) {
      work_[i * stride + j] = combined(alpha, colors, pivots[i], pivots[j]);
    }
  }
  const double* nested =
      m < NestedCholesky::least_size ? nullptr : nested_.eliminate(work_.data(), stride, m).data();
  LogProduct determinant;
  for (int i = 0; i < m; ++i) {
    const double magnitude =
        frame_->idempotents(alpha, 0) * pair_sums_[pivots[i] * colors + pivots[i]];
    const double pivot = nested != nullptr ? nested[i] : eliminate_row(work_.data(), stride, i);
    if (!(pivot > least_relative_pivot * magnitude)) return false;
    determinant.multiply(pivot);
  }
  double* last = work_.data() + static_cast<std::size_t>(m) * stride;
  std::fill(last, last + stride, 0.0);
  for (int k = 0; k < shape_->inner_colors; ++k) {
    for (int j = 0; j < m; ++j) {
      last[j] += frame_->idempotents(alpha, k) * mixed_sums_[k * colors + pivots[j]];
    }
  }
  IdempotentFactor& factor = factors_[alpha];
  factor.residual += eliminate_row(work_.data(), stride, m) / factor.rank;
  factor.log_det_psi += determinant.log();
  factor.dimension += m;
  return true;
}

bool GramCholesky::factor(const Scale& a) {
  const int d = shape_->inner_colors;
  const auto& members = shape_->members;
  traces_.assign(d, 0.0);
  for (const int v : members) traces_[0] += a(v, v);
  for (const auto& edge : shape_->inner) {
    traces_[edge.color] += 2.0 * a(members[edge.a], members[edge.b]);
  }
  factors_.resize(d);
  for (int alpha = 0; alpha < d; ++alpha) {
    double trace = 0.0;
    for (int k = 0; k < d; ++k) trace += frame_->idempotents(alpha, k) * traces_[k];
    factors_[alpha] = {frame_->ranks[alpha], 0, trace / frame_->ranks[alpha],
                       -log_det_gram_[alpha]};
  }

  const Basis* basis = bases_.data();
  for (const Block& block : blocks_) {
    sum_pairs(block, [&](int v, int w) { return a(v, w); });
    sum_mixed(block, a);
    for (int alpha = 0; alpha < d; ++alpha) {
      if (!factor_block(alpha, block.colors, *basis++)) return false;
    }
  }
  const double least = least_relative_pivot * traces_[0] / shape_->size();
  return std::all_of(factors_.begin(), factors_.end(),
                     [&](const IdempotentFactor& factor) { return factor.residual > least; });
}

}  // namespace cerise
