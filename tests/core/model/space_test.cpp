// Constants, structure and Cholesky factors on general Block-Cholesky spaces.
#include <numbers>

#include "cerise/error.hpp"
#include "core/model/inspection.hpp"
#include "tests/core/model/dense.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

using SizePairs = std::vector<std::pair<int, int>>;

SizePairs sorted_sizes(const std::vector<IdempotentSize>& block) {
  SizePairs sizes;
  for (const auto& [rank, dimension] : block) sizes.emplace_back(rank, dimension);
  std::sort(sizes.begin(), sizes.end());
  return sizes;
}

// The constant of all real symmetric k x k matrices, each repeated `copies` times along the
// diagonal, at D = I: the multivariate gamma integral after a change of scale.
double repeated_wishart_constant(int k, int copies, double delta) {
  const double a = 0.5 * copies * (delta - 2.0) + 0.5 * (k + 1);
  double sum = 0.25 * k * (k - 1) * std::log(2.0 * std::numbers::pi) +
               0.25 * k * (k + 1) * std::log(copies) - k * a * std::log(0.5 * copies);
  for (int j = 0; j < k; ++j) sum += std::lgamma(a - 0.5 * j);
  return sum;
}

}  // namespace

TEST_CASE("the sparse and the dense method both give every reference constant and mean") {
  const auto laws = reference_laws();
  CHECK(laws.size() == 39);
  for (const auto& [name, graph, law, log_constant, mean] : laws) {
    INFO(name);
    CHECK(graph.log_constant(law) == within(log_constant, 1e-8));
    CHECK(largest_gap(dense_matrix(graph.graph(), graph.precision_law(law).mean()), mean) < 1e-8);

    const CholeskySpace space(graph.graph(), graph.order());
    CHECK(SpaceLaw(space, law).log_constant() == within(log_constant, 1e-8));
    CHECK(largest_gap(SpaceLaw(space, law).mean(), mean) < 1e-8);
    for (std::size_t i = 0; i < graph.order().size(); ++i) {
      CHECK(sorted_sizes(graph.structure()[i]) == sorted_sizes(space.structure()[i]));
    }
  }
}

TEST_CASE("the paper's 4 x 4 space has its printed structure constants and determinants") {
  const MatrixBasis basis = four_by_four_example();
  CHECK(check_conditions(basis).z2);
  const CholeskySpace space(basis);
  CHECK(space.structure() == StructureConstants{{{2, 2}}, {{1, 0}, {1, 0}}});
  CHECK(delta_bound(space.structure()) == 0.0);

  const Matrix d = random_known_mean_sample(4, 9, 1).scatter;
  const auto a = [&](int i, int j) { return d(i - 1, j - 1) / 2; };
  const double s = 1.25;
  const double psi = (a(3, 3) + a(4, 4)) / 2;
  const double rho = (a(1, 1) + a(2, 2)) / 2 -
                     (std::pow(a(1, 3) + a(2, 4), 2) + std::pow(a(1, 4) - a(2, 3), 2)) / (4 * psi);
  const double ln2 = std::numbers::ln2;
  const double expected = -2 * ln2 * s - (ln2 / 2 - std::log(std::numbers::pi)) +
                          std::lgamma(2 * s + 2) - (2 * s + 2) * std::log(rho) - std::log(psi) +
                          2 * std::lgamma(s + 1) -
                          (s + 1) * std::log(psi * psi - a(3, 4) * a(3, 4));
  CHECK(SpaceLaw(space, {2 * s + 2, Scale(d)}).log_constant() == within(expected, 1e-10));
}

TEST_CASE("the paper's 6 x 6 graph satisfies (Z0) and (Z1) but not (Z2)") {
  const MatrixBasis basis = basis_of_colors(six_by_six_example());
  const SpaceConditions conditions = check_conditions(basis);
  CHECK((conditions.z0 && conditions.z1 && !conditions.z2));
  const Wishart law{3.5, Scale(random_known_mean_sample(6, 9, 2).scatter)};
  CHECK(SpaceLaw(CholeskySpace(basis), law).log_constant() ==
        within(CerGraph(six_by_six_example()).log_constant(law), 1e-10));
  const GraphInspection found = inspect_graph(six_by_six_example(), {});
  CHECK(found.classes[0].algebra.value_or(ClassAlgebra()).intersection_numbers.size() == 5);
  CHECK(found.classes[0].algebra.value_or(ClassAlgebra()).first_eigenmatrix.empty());
}

TEST_CASE("Shrikhande's graph has the algebra and the constant of srg(16, 6, 2, 2)") {
  const CerGraph graph(shrikhande_example());
  CHECK(sorted_sizes(graph.structure()[0]) == SizePairs{{1, 0}, {6, 0}, {9, 0}});
  CHECK(delta_bound(graph.structure()) == within(2.0 - 2.0 / 9, 1e-15));
  CHECK_THROWS_WITH(require_convergence(graph.structure(), 1.77), ContainsSubstring("1.77777"));
  const Scale twice_identity(std::vector<double>(16, 2.0));
  for (const double s : {-0.11, 0.0, 2.5}) {
    const double expected = -0.5 * std::log(54.0) - 6 * s * std::log(6.0) - 9 * s * std::log(9.0) +
                            std::lgamma(s + 1) + std::lgamma(6 * s + 1) + std::lgamma(9 * s + 1);
    CHECK(graph.log_constant({2 * s + 2, twice_identity}) == within(expected, 1e-10));
  }

  const auto [numbers, first, second] =
      inspect_graph(graph.graph(), {}).classes[0].algebra.value_or(ClassAlgebra());
  REQUIRE(first.rows() == 3);
  CHECK(std::vector{numbers[0](1, 1), numbers[1](1, 1), numbers[2](1, 1)} ==
        std::vector{6.0, 2.0, 2.0});
  for (int alpha = 0; alpha < 3; ++alpha) {
    const int rank = graph.structure()[0][alpha].rank;
    CHECK(first(1, alpha) == (rank == 1 ? 6.0 : rank == 6 ? 2.0 : -2.0));
    for (int beta = 0; beta < 3; ++beta) {
      double product = 0.0;
      for (int k = 0; k < 3; ++k) product += second(alpha, k) * first(k, beta);
      CHECK(product == within(alpha == beta ? 16.0 : 0.0, 1e-10));
    }
  }
}

TEST_CASE("a non-abelian group acting on itself gives one Wishart integral a representation") {
  const std::vector<std::vector<int>> representations{{1, 1, 2}, {1, 1, 2, 3, 3}};
  for (const int degree : {3, 4}) {
    const CerGraph graph(symmetric_group_example(degree));
    const int size = graph.graph().size();
    for (const double delta : {1.5, 3.0, 40.0}) {
      double expected = 0.0;
      for (const int k : representations[degree - 3]) {
        expected += repeated_wishart_constant(k, k, delta);
      }
      CHECK(graph.log_constant({delta, Scale(Matrix::identity(size))}) == within(expected, 1e-8));
    }
  }
}

TEST_CASE("each condition on a basis can fail, with its own reason") {
  MatrixBasis basis = four_by_four_example();
  basis.matrices.erase(basis.matrices.begin());
  CHECK_THAT(check_conditions(basis).reason, ContainsSubstring("identity"));

  basis = {{Matrix::identity(2)}, {1, 1}};
  CHECK_THAT(check_conditions(basis).reason, ContainsSubstring("(Z0)"));

  // A path whose middle is eliminated first.
  basis = basis_of_colors({{0, 1, 2}, {{0, 1, 0}, {0, 2, 1}}});
  basis.block_sizes = {1, 1, 1};
  CHECK(check_conditions(basis).z0);
  CHECK_THROWS_WITH(CholeskySpace(basis), ContainsSubstring("(Z1) fails"));

  basis.block_sizes = {1, 1};
  CHECK_THROWS_WITH(check_conditions(basis), ContainsSubstring("add up to 2"));
  basis = {{matrix_of_rows({{1, 2}, {0, 1}})}, {2}};
  CHECK_THROWS_WITH(check_conditions(basis), ContainsSubstring("symmetric"));
}

TEST_CASE("the constant depends on the space, not on the matrices that span it") {
  MatrixBasis mixed = four_by_four_example();
  mixed.matrices.push_back(mixed.matrices[0]);
  for (int i = 0; i < 16; ++i) {
    mixed.matrices[1].data()[i] += 3.0 * mixed.matrices[4].data()[i] - mixed.matrices[0].data()[i];
    mixed.matrices[2].data()[i] *= 1e-9;
  }
  const Wishart law{3.0, Scale(random_known_mean_sample(4, 9, 3).scatter)};
  CHECK(check_conditions(mixed).dimension == 5);
  CHECK(SpaceLaw(CholeskySpace(mixed), law).log_constant() ==
        within(SpaceLaw(CholeskySpace(four_by_four_example()), law).log_constant(), 1e-10));
}

TEST_CASE("the Cholesky factor is block triangular, keeps the zeros and returns the matrix") {
  for (const ReferenceLaw& reference : reference_laws()) {
    INFO(reference.name);
    const ColoredGraph& graph = reference.graph.graph();
    const std::vector<int>& order = reference.graph.order();
    const Matrix factor = CholeskySpace(graph, order).cholesky_factor(reference.mean);
    CHECK(largest_gap(times_own_transpose(factor), reference.mean) < 1e-9);
    const auto turn = [&](int v) {
      return std::find(order.begin(), order.end(), graph.vertex_class(v));
    };
    Matrix allowed = factor;
    for (int u = 0; u < graph.size(); ++u) {
      for (int v = 0; v < graph.size(); ++v) {
        if (turn(u) < turn(v) || (u != v && graph.edge_class(u, v) < 0)) allowed(u, v) = 0.0;
      }
    }
    CHECK(largest_gap(factor, allowed) < 1e-10);
  }

  const CholeskySpace space(four_by_four_example());
  Matrix x = matrix_of_rows({{3, 0, 1, 2}, {0, 3, -2, 1}, {1, -2, 4, 1}, {2, 1, 1, 4}});
  CHECK(largest_gap(times_own_transpose(space.cholesky_factor(x)), x) < 1e-12);
  x(0, 0) = 4.0;
  CHECK_THROWS_WITH(space.cholesky_factor(x), ContainsSubstring("not in the space"));
  x(0, 0) = x(1, 1) = 1.0;
  CHECK_THROWS_WITH(space.cholesky_factor(x), ContainsSubstring("not positive definite"));
}

TEST_CASE("dense methods refuse a block beyond their limit") {
  const ColoredGraph one_class(std::vector<int>(1001, 0), {});
  CHECK_THROWS_WITH(CholeskySpace(one_class, {0}), ContainsSubstring("beyond the limits"));
}
