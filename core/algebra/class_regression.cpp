#include "core/algebra/class_regression.hpp"

#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <numeric>

#include "cerise/error.hpp"
#include "core/numeric/small_cholesky.hpp"

namespace cerise {
namespace {

// x <- L^-1 x, where entry i of x stands at values[at[i]].
void solve_forward_at(const Matrix& lower, const std::vector<int>& at, double* values) {
  for (int i = 0; i < lower.rows(); ++i) {
    for (int j = 0; j < i; ++j) values[at[i]] -= lower(i, j) * values[at[j]];
    values[at[i]] /= lower(i, i);
  }
}

// x <- L^-T x.
void solve_backward_at(const Matrix& lower, const std::vector<int>& at, double* values) {
  for (int i = lower.rows() - 1; i >= 0; --i) {
    values[at[i]] /= lower(i, i);
    for (int j = 0; j < i; ++j) values[at[j]] -= lower(i, j) * values[at[i]];
  }
}

// Calls visit(a, b, color) for each loop, and for each inner edge in both directions.
template <typename Visit>
void for_each_inner_pair(const ClassShape& shape, Visit visit) {
  for (int a = 0; a < shape.size(); ++a) visit(a, a, 0);
  for (const auto& [a, b, color] : shape.inner) {
    visit(a, b, color);
    visit(b, a, color);
  }
}

}  // namespace

void throw_nearly_singular() {
  throw NumericalError(
      "the precision matrix cannot be estimated reliably on this graph: the scale or the scatter "
      "matrix is nearly singular on one of its cliques; remove collinear columns or use a larger "
      "scale");
}

std::vector<int> outgoing_starts(const ClassShape& shape) {
  std::vector<int> starts(shape.size() + 1, 0);
  for (const auto& edge : shape.outgoing) ++starts[edge.a + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

// An idempotent projects the span of the outgoing colors, so m is the trace of that map.
std::vector<IdempotentSize> idempotent_sizes(const ClassShape& shape, const Frame& frame) {
  std::vector<int> edges_of_color(shape.outgoing_colors, 0);
  for (const auto& edge : shape.outgoing) ++edges_of_color[edge.color];
  const std::vector<int> starts = outgoing_starts(shape);
  std::vector<double> traces(shape.inner_colors, 0.0);
  // Joined members have the same later neighbors, so their lists run side by side.
  for_each_inner_pair(shape, [&](int a, int b, int k) {
    for (int i = starts[a], j = starts[b]; i < starts[a + 1]; ++i, ++j) {
      const int color = shape.outgoing[i].color;
      if (color == shape.outgoing[j].color) traces[k] += 1.0 / edges_of_color[color];
    }
  });
  std::vector<IdempotentSize> sizes;
  for (int alpha = 0; alpha < shape.inner_colors; ++alpha) {
    double trace = 0.0;
    for (int k = 0; k < shape.inner_colors; ++k) trace += frame.idempotents(alpha, k) * traces[k];
    sizes.push_back({frame.ranks[alpha], static_cast<int>(std::lround(trace))});
  }
  return sizes;
}

ClassRegression::ClassRegression(const ClassShape& shape, const Scale& scale) {
  const Frame frame = jordan_frame(shape);
  sizes_ = idempotent_sizes(shape, frame);
  unit_idempotents_ = frame.idempotents;
  for (int alpha = 0; alpha < shape.inner_colors; ++alpha) {
    const double norm = std::sqrt(frame.ranks[alpha]);
    for (int k = 0; k < shape.inner_colors; ++k) unit_idempotents_(alpha, k) /= norm;
  }
  split_into_blocks(shape);
  factor_blocks(shape, scale);
  regress(shape, scale);
}

void ClassRegression::split_into_blocks(const ClassShape& shape) {
  const auto& edges = shape.outgoing;
  boost::disjoint_sets_with_storage<> meeting(shape.outgoing_colors);
  for (std::size_t i = 1; i < edges.size(); ++i) {
    if (edges[i].a == edges[i - 1].a) meeting.union_set(edges[i].color, edges[i - 1].color);
  }
  std::vector<int> block_of_leader(shape.outgoing_colors, -1);
  for (int color = 0; color < shape.outgoing_colors; ++color) {
    int& block = block_of_leader[meeting.find_set(color)];
    if (block < 0) {
      block = static_cast<int>(blocks_.size());
      blocks_.emplace_back();
    }
    places_.push_back({block, static_cast<int>(blocks_[block].colors.size())});
    blocks_[block].colors.push_back(color);
  }
}

void ClassRegression::factor_blocks(const ClassShape& shape, const Scale& scale) {
  for (Block& block : blocks_) {
    const int size = static_cast<int>(block.colors.size());
    block.lower = Matrix(size, size);
  }
  const std::vector<int> starts = outgoing_starts(shape);
  for (const auto& edge : shape.outgoing) {
    const Place& place = places_[edge.color];
    for (int j = starts[edge.a]; j < starts[edge.a + 1]; ++j) {
      const auto& other = shape.outgoing[j];
      blocks_[place.block].lower(place.index, places_[other.color].index) +=
          scale(edge.vertex, other.vertex);
    }
  }
  for (Block& block : blocks_) {
    for (int i = 0; i < block.lower.rows(); ++i) {
      const double least = least_relative_pivot * block.lower(i, i);
      if (!(eliminate_row(block.lower.data(), block.lower.rows(), i) > least)) {
        throw_nearly_singular();
      }
    }
  }
}

void ClassRegression::regress(const ClassShape& shape, const Scale& scale) {
  const int d = shape.inner_colors;
  const int q = shape.outgoing_colors;
  const std::vector<int> starts = outgoing_starts(shape);
  std::vector<double> traces(d, 0.0);
  Matrix mixed(d, q);
  for_each_inner_pair(shape, [&](int a, int b, int k) {
    traces[k] += scale(shape.members[a], shape.members[b]);
    for (int i = starts[a]; i < starts[a + 1]; ++i) {
      mixed(k, shape.outgoing[i].color) += scale(shape.outgoing[i].vertex, shape.members[b]);
    }
  });

  whitened_ = Matrix(d, q);
  for (int alpha = 0; alpha < d; ++alpha) {
    double* row = whitened_.data() + static_cast<std::size_t>(alpha) * q;
    double residual = 0.0;
    for (int k = 0; k < d; ++k) {
      residual += unit_idempotents_(alpha, k) * traces[k] / std::sqrt(sizes_[alpha].rank);
      for (int t = 0; t < q; ++t) row[t] += unit_idempotents_(alpha, k) * mixed(k, t);
    }
    for (const Block& block : blocks_) solve_forward_at(block.lower, block.colors, row);
    residual -= std::inner_product(row, row + q, row, 0.0);
    if (!(residual > least_relative_pivot * traces[0] / shape.size())) throw_nearly_singular();
    residuals_.push_back(residual);
  }
}

std::vector<double> ClassRegression::inner_values(const std::vector<double>& t) const {
  std::vector<double> values(t.size(), 0.0);
  for (int alpha = 0; alpha < unit_idempotents_.rows(); ++alpha) {
    for (int k = 0; k < unit_idempotents_.columns(); ++k) {
      values[k] += t[alpha] * unit_idempotents_(alpha, k);
    }
  }
  return values;
}

std::vector<double> ClassRegression::outgoing_values(const std::vector<double>& t,
                                                     std::vector<double> noise) const {
  for (int alpha = 0; alpha < whitened_.rows(); ++alpha) {
    for (int s = 0; s < whitened_.columns(); ++s) noise[s] -= t[alpha] * whitened_(alpha, s);
  }
  for (const Block& block : blocks_) solve_backward_at(block.lower, block.colors, noise.data());
  return noise;
}

std::vector<Matrix> ClassRegression::block_inverses() const {
  std::vector<Matrix> inverses;
  for (const Block& block : blocks_) {
    std::vector<int> in_order(block.colors.size());
    std::iota(in_order.begin(), in_order.end(), 0);
    Matrix& inverse = inverses.emplace_back(Matrix::identity(block.lower.rows()));
    for (const int i : in_order) {
      solve_forward_at(block.lower, in_order, &inverse(i, 0));
      solve_backward_at(block.lower, in_order, &inverse(i, 0));
    }
  }
  return inverses;
}

}  // namespace cerise
