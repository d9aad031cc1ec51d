#include "core/algebra/frame.hpp"

#include <Eigen/Eigenvalues>
#include <boost/random/linear_congruential.hpp>
#include <boost/random/uniform_real_distribution.hpp>
#include <cmath>
#include <optional>

#include "cerise/error.hpp"

namespace cerise {
namespace {

// The clique of the first member. All cliques of a class have the same intersection numbers.
class FirstClique {
 public:
  explicit FirstClique(const ClassShape& shape)
      : valencies_(shape.inner_colors, 0), witness_(shape.inner_colors, 0) {
    std::vector<int> position(shape.size(), -1);
    position[0] = 0;
    valencies_[0] = 1;
    for (const auto& edge : shape.inner) {
      if (edge.a != 0) break;
      witness_[edge.color] = position[edge.b] = size_++;
      ++valencies_[edge.color];
    }
    colors_.assign(static_cast<std::size_t>(size_) * size_, 0);
    for (const auto& edge : shape.inner) {
      const int a = position[edge.a];
      const int b = position[edge.b];
      if (a >= 0 && b >= 0) colors_[a * size_ + b] = colors_[b * size_ + a] = edge.color;
    }
  }

  int valency(int color) const { return valencies_[color]; }

  // Calls visit(l, k, h) for each 2-path with colors k, h over one pair of each color l.
  template <typename Visit>
  void for_each_path(Visit visit) const {
    for (int l = 0; l < static_cast<int>(witness_.size()); ++l) {
      for (int u = 0; u < size_; ++u) visit(l, colors_[u], colors_[witness_[l] * size_ + u]);
    }
  }

 private:
  int size_ = 1;
  std::vector<int> valencies_;
  std::vector<int> witness_;
  std::vector<int> colors_;
};

Frame exchangeable_frame(const ClassShape& shape) {
  const int clique = 1 + 2 * static_cast<int>(shape.inner.size()) / shape.size();
  const int cliques = shape.size() / clique;
  Frame frame{{cliques, shape.size() - cliques}, Matrix(2, 2, 1.0 / clique)};
  frame.idempotents(1, 0) = 1.0 - 1.0 / clique;
  frame.idempotents(1, 1) = -1.0 / clique;
  return frame;
}

// The frame from the element sum(x[k] A(k)), or nothing when that is not generic enough.
std::optional<Frame> frame_from_element(const FirstClique& clique, int size,
                                        const std::vector<double>& x) {
  const int d = static_cast<int>(x.size());
  Eigen::VectorXd root(d);
  for (int k = 0; k < d; ++k) root[k] = std::sqrt(clique.valency(k));
  // Scaled by the roots of the valencies, the intersection matrices are symmetric.
  Eigen::MatrixXd element = Eigen::MatrixXd::Zero(d, d);
  clique.for_each_path([&](int l, int k, int h) { element(l, h) += x[k] * root[l] / root[h]; });

  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(element);
  if (solver.info() != Eigen::Success) return std::nullopt;
  const auto& values = solver.eigenvalues();
  const double least_gap = 0.02 * (values[d - 1] - values[0]) / (d * d);

  Frame frame{std::vector<int>(d), Matrix(d, d)};
  int total = 0;
  for (int alpha = 0; alpha < d; ++alpha) {
    if (alpha > 0 && values[alpha] - values[alpha - 1] <= least_gap) return std::nullopt;
    const auto y = solver.eigenvectors().col(alpha);
    const double rank = size * y[0] * y[0];
    frame.ranks[alpha] = static_cast<int>(std::lround(rank));
    if (frame.ranks[alpha] < 1 || std::abs(rank - frame.ranks[alpha]) > 1e-6) return std::nullopt;
    total += frame.ranks[alpha];
    for (int k = 0; k < d; ++k) frame.idempotents(alpha, k) = y[0] * y[k] / root[k];
  }
  if (total != size) return std::nullopt;
  return frame;
}

}  // namespace

std::vector<Matrix> intersection_matrices(const ClassShape& shape) {
  const int d = shape.inner_colors;
  std::vector<Matrix> matrices(d, Matrix(d, d));
  FirstClique(shape).for_each_path([&](int l, int k, int h) { matrices[k](l, h) += 1.0; });
  return matrices;
}

Frame jordan_frame(const ClassShape& shape) {
  if (shape.inner_colors == 1) return {{shape.size()}, Matrix(1, 1, 1.0)};
  if (shape.inner_colors == 2) return exchangeable_frame(shape);

  const FirstClique clique(shape);
  boost::random::rand48 engine;
  boost::random::uniform_real_distribution<double> uniform(-1.0, 1.0);
  std::vector<double> x(shape.inner_colors);
  for (int attempt = 0; attempt < 64; ++attempt) {
    for (int k = 0; k < shape.inner_colors; ++k) {
      x[k] = uniform(engine) / std::sqrt(clique.valency(k));
    }
    if (auto frame = frame_from_element(clique, shape.size(), x)) return *std::move(frame);
  }
  throw NumericalError("no Jordan frame was found for a vertex class of " +
                       std::to_string(shape.size()) + " variables");
}

}  // namespace cerise
