// The closed form against direct numerical integration, which knows nothing of frames or factors.
#include "tests/core/model/dense.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// The trapezoidal rule over a box of coordinates in a basis of orthogonal matrices, the first of
// which have disjoint supports and add up to the identity. Those coordinates are integrated on a
// logarithmic scale, and the others relative to the diagonal, so that the box holds the whole cone.
class ConeQuadrature {
 public:
  ConeQuadrature(const MatrixBasis& basis, const Wishart& law, int points)
      : basis_(basis.matrices),
        delta_(law.delta),
        d_(law.scale.dense()),
        points_(points),
        size_(d_.rows()),
        x_(size_, size_),
        moment_(size_, size_) {
    double volume = 1.0;
    for (const Matrix& b : basis_) volume *= std::sqrt(trace_of_product(b, b));
    integrate(0, volume);
  }

  double log_constant() const { return std::log(mass_); }
  Matrix mean() const {
    Matrix mean = moment_;
    for (int i = 0; i < size_ * size_; ++i) mean.data()[i] /= mass_;
    return mean;
  }

 private:
  void integrate(std::size_t k, double volume) {
    if (k == basis_.size()) return add_point(volume);
    const double* b = basis_[k].data();
    const int first = static_cast<int>(std::find(b, b + size_ * size_, 1.0) - b);
    const int u = first / size_;
    const int v = first % size_;
    const double width = u == v ? 3.4 : 2.0 * std::sqrt(x_(u, u) * x_(v, v));
    for (int point = 0; point < points_; ++point) {
      const double step = width * ((point + 0.5) / points_ - 0.5);
      const double value = u == v ? 0.85 * std::exp(step) : step;
      for (int i = 0; i < size_ * size_; ++i) {
        if (b[i] != 0.0) x_.data()[i] = value * b[i];
      }
      integrate(k + 1, volume * width / points_ * (u == v ? value : 1.0));
    }
  }

  void add_point(double volume) {
    work_ = x_;
    double* a = work_.data();
    double determinant = 1.0;
    for (int i = 0; i < size_; ++i) {
      const double pivot = a[i * size_ + i];
      if (pivot <= 0.0) return;
      determinant *= pivot;
      for (int j = i + 1; j < size_; ++j) {
        for (int l = i + 1; l <= j; ++l)
          a[j * size_ + l] -= a[j * size_ + i] * a[l * size_ + i] / pivot;
      }
    }
    const double weight = volume * std::pow(determinant, 0.5 * delta_ - 1.0) *
                          std::exp(-0.5 * trace_of_product(d_, x_));
    mass_ += weight;
    for (int i = 0; i < size_ * size_; ++i) moment_.data()[i] += weight * x_.data()[i];
  }

  std::vector<Matrix> basis_;
  double delta_;
  Matrix d_;
  int points_;
  int size_;
  Matrix x_;
  Matrix work_;
  Matrix moment_;
  double mass_ = 0.0;
};

// Its mean is near the identity.
Wishart law_for_quadrature(int size, double delta) {
  Matrix d = random_known_mean_sample(size, 8, 7).scatter;
  for (int i = 0; i < size * size; ++i) d.data()[i] *= 0.025 * delta;
  for (int i = 0; i < size; ++i) d(i, i) += 0.9 * delta;
  return {delta, Scale(d)};
}

void check_graph_by_quadrature(const ColoredGraph& colors, double delta, int points) {
  const Wishart law = law_for_quadrature(colors.size(), delta);
  const CerGraph graph(colors);
  const ConeQuadrature direct(basis_of_colors(colors), law, points);
  CHECK(graph.log_constant(law) == within(direct.log_constant(), 1e-4));
  CHECK(largest_gap(dense_matrix(colors, graph.precision_law(law).mean()), direct.mean()) < 1e-4);
}

}  // namespace

TEST_CASE("numerical integration agrees on small graphs") {
  check_graph_by_quadrature(complete_graph(2), 24.0, 30);
  check_graph_by_quadrature({{0, 0, 0}, {{0, 1, 0}, {0, 2, 0}, {1, 2, 0}}}, 12.0, 100);
  check_graph_by_quadrature({{0, 0, 1}, {{0, 2, 0}}}, 24.0, 30);
  check_graph_by_quadrature({{0, 0, 1}, {{0, 1, 0}, {0, 2, 1}, {1, 2, 1}}}, 24.0, 20);
}

TEST_CASE("numerical integration agrees on the paper's two examples", "[slow]") {
  check_graph_by_quadrature(six_by_six_example(), 8.0, 24);

  MatrixBasis basis = four_by_four_example();
  std::swap(basis.matrices[1], basis.matrices[3]);
  const Wishart law = law_for_quadrature(4, 12.0);
  const SpaceLaw exact(CholeskySpace(basis), law);
  const ConeQuadrature direct(basis, law, 18);
  CHECK(exact.log_constant() == within(direct.log_constant(), 1e-4));
  CHECK(largest_gap(exact.mean(), direct.mean()) < 1e-4);
}
