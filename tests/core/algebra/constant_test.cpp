// The normalizing constant of symmetric CER graphs, against values computed in other ways.
#include "core/algebra/constant.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_real_distribution.hpp>
#include <nlohmann/json.hpp>
#include <numbers>
#include <numeric>

#include "core/algebra/class_term.hpp"
#include "core/algebra/frame.hpp"
#include "core/data/sample.hpp"
#include "core/graph/orbits.hpp"
#include "core/graph/recognition.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace cerise;

namespace {

nlohmann::json reference_file(const std::string& name) {
  return nlohmann::json::parse(file_contents(source_file("tests/data/" + name)));
}

Matrix matrix_of(const nlohmann::json& rows) {
  Matrix matrix(static_cast<int>(rows.size()), static_cast<int>(rows.size()));
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.rows(); ++j) matrix(i, j) = rows[i][j];
  }
  return matrix;
}

Matrix random_scale(int size, unsigned seed) {
  boost::random::mt19937 engine(seed);
  boost::random::uniform_real_distribution<double> uniform(-1, 1);
  Matrix matrix(size, size);
  for (int i = 0; i < size; ++i) {
    matrix(i, i) = size + uniform(engine);
    for (int j = 0; j < i; ++j) matrix(i, j) = matrix(j, i) = uniform(engine);
  }
  return matrix;
}

double constant_of(const ColoredGraph& graph, double delta, const Matrix& scale) {
  const Recognition recognition = recognize(graph);
  REQUIRE(recognition.symmetric);
  return log_constant(graph, recognition.order, {delta, Scale(scale)});
}

// The Wishart integral over all positive definite matrices, in the measure of the trace product.
double complete_constant(const std::vector<int>& vertices, double delta, const Matrix& scale) {
  const int k = static_cast<int>(vertices.size());
  Eigen::MatrixXd block(k, k);
  for (int i = 0; i < k; ++i) {
    for (int j = 0; j < k; ++j) block(i, j) = scale(vertices[i], vertices[j]) / 2;
  }
  const double log_determinant = 2 * block.llt().matrixLLT().diagonal().array().log().sum();
  double sum =
      k * (k - 1) / 4.0 * std::log(2 * std::numbers::pi) - (delta + k - 1) / 2 * log_determinant;
  for (int i = 0; i < k; ++i) sum += std::lgamma((delta + i) / 2);
  return sum;
}

}  // namespace

TEST_CASE("the reference constants of symmetric CER graphs, to 1e-8") {
  int symmetric = 0;
  for (const auto& entry : reference_file("constants.json")) {
    INFO(entry["name"]);
    const ColoredGraph graph = ColoredGraph::from_matrix(entry["colors"].get<ColorMatrix>());
    REQUIRE(recognize(graph).symmetric == entry["symmetric"].get<bool>());
    if (!entry["symmetric"]) continue;
    ++symmetric;
    CHECK(constant_of(graph, entry["delta"], matrix_of(entry["D"])) ==
          within(entry["log_constant"], 1e-8));
  }
  CHECK(symmetric == 38);
}

TEST_CASE("the ratios that gips gives for cyclic groups, to 1e-8") {
  const nlohmann::json cases = reference_file("gips.json");
  REQUIRE(cases.size() == 21);
  for (const auto& entry : cases) {
    INFO(entry["perm"]);
    std::vector<int> image = entry["perm"];
    for (int& v : image) --v;
    const int size = static_cast<int>(image.size());
    const ColoredGraph graph = orbit_coloring(complete_graph(size), {Permutation(image)});
    const double rows = entry["n"];
    const double delta = entry["delta"];
    const Matrix scale = matrix_of(entry["D"]);
    Matrix sum = matrix_of(entry["S"]);
    for (int i = 0; i < size * size; ++i) sum.data()[i] = rows * sum.data()[i] + scale.data()[i];
    CHECK(constant_of(graph, delta + rows, sum) - constant_of(graph, delta, scale) ==
          within(entry["log_ratio"], 1e-8));
  }
}

TEST_CASE("untied decomposable graphs follow the clique-separator formula") {
  boost::random::mt19937 engine(1);
  for (unsigned trial = 0; trial < 30; ++trial) {
    // Each new clique is part of an earlier one, the separator, and up to three new vertices.
    const Matrix scale = random_scale(14, trial);
    const double delta = 2 + trial / 4.0;
    std::vector<std::vector<int>> cliques = {{}};
    std::vector<Edge> edges;
    double expected = 0;
    for (int size = 0; size < scale.rows();) {
      std::vector<int> clique = cliques[engine() % cliques.size()];
      std::erase_if(clique, [&](int) { return engine() % 4 == 0; });
      expected -= complete_constant(clique, delta, scale);
      for (auto added = engine() % 3; added < 3 && size < scale.rows(); ++added, ++size) {
        for (const int v : clique) edges.push_back({v, size, static_cast<int>(edges.size())});
        clique.push_back(size);
      }
      expected += complete_constant(clique, delta, scale);
      cliques.push_back(clique);
    }
    const ColoredGraph graph(ColoredGraph::empty(scale.rows()).vertex_classes(), edges);
    CHECK(constant_of(graph, delta, scale) == within(expected, 1e-9));
  }
}

TEST_CASE(
    "the paper's strongly regular example, on the Paley graph of 13 and the 4 x 4 rook graph") {
  struct Example {
    int size, f1, f2;
    bool (*adjacent)(int, int);
  };
  const auto paley = [](int u, int v) {
    const int cube = (v - u) * (v - u) * (v - u);
    return cube * cube % 13 == 1;  // Euler's test for a square
  };
  const auto rook = [](int u, int v) { return u / 4 == v / 4 || u % 4 == v % 4; };
  for (const Example& example : {Example{13, 6, 6, paley}, Example{16, 6, 9, rook}}) {
    std::vector<Edge> edges;
    for (int v = 0; v < example.size; ++v) {
      for (int u = 0; u < v; ++u) edges.push_back({u, v, example.adjacent(u, v) ? 0 : 1});
    }
    const ColoredGraph graph(std::vector<int>(example.size, 0), edges);
    std::vector<int> ranks = jordan_frame(class_shapes(graph, {0})[0]).ranks;
    std::sort(ranks.begin(), ranks.end());
    CHECK(ranks == std::vector<int>{1, example.f1, example.f2});

    Matrix twice_identity = Matrix::identity(example.size);
    for (int v = 0; v < example.size; ++v) twice_identity(v, v) = 2;
    for (const double s : {0.0, 0.5, 7.25}) {
      double expected = std::lgamma(s + 1);
      for (const int f : {example.f1, example.f2})
        expected += std::lgamma(f * s + 1) - (f * s + 0.5) * std::log(f);
      CHECK(constant_of(graph, 2 * s + 2, twice_identity) == within(expected, 1e-10));
    }
  }
}

// Greedy removal takes the classes as it meets them, so new labels also bring new orders.
TEST_CASE("the constant is the same under any relabelling, and in the order that comes with it") {
  boost::random::mt19937 engine(2);
  int other_orders = 0;
  for (const auto& entry : reference_file("constants.json")) {
    if (!entry["symmetric"]) continue;
    const ColorMatrix colors = entry["colors"];
    const ColoredGraph original = ColoredGraph::from_matrix(colors);
    const Matrix scale = matrix_of(entry["D"]);
    std::vector<int> old(colors.size());
    std::iota(old.begin(), old.end(), 0);
    for (int trial = 0; trial < 10; ++trial) {
      for (std::size_t i = 1; i < old.size(); ++i) std::swap(old[i], old[engine() % (i + 1)]);
      ColorMatrix new_colors = colors;
      Matrix new_scale = scale;
      for (int u = 0; u < scale.rows(); ++u) {
        for (int v = 0; v < scale.rows(); ++v) {
          new_colors[u][v] = colors[old[u]][old[v]];
          new_scale(u, v) = scale(old[u], old[v]);
        }
      }
      const ColoredGraph graph = ColoredGraph::from_matrix(new_colors);
      INFO(entry["name"]);
      CHECK(constant_of(graph, entry["delta"], new_scale) == within(entry["log_constant"], 1e-8));

      std::vector<int> order;
      for (const ClassShape& shape : class_shapes(graph, recognize(graph).order)) {
        order.push_back(original.vertex_class(old[shape.members[0]]));
      }
      other_orders += order == recognize(original).order ? 0 : 1;
      CHECK(log_constant(original, order, {entry["delta"], Scale(scale)}) ==
            within(entry["log_constant"], 1e-8));
    }
  }
  CHECK(other_orders > 50);
}

TEST_CASE(
    "a complete graph colored by a group has the same constant in all orders of its classes") {
  const ColoredGraph graph =
      orbit_coloring(complete_graph(12), {{1, 2, 3, 4, 5, 0, 7, 8, 6, 10, 9, 11}});
  const Wishart law{3.5, Scale(random_scale(12, 3))};
  std::vector<int> order = {0, 1, 2, 3};
  const double first = log_constant(graph, order, law);
  while (std::next_permutation(order.begin(), order.end())) {
    CHECK(log_constant(graph, order, law) == within(first, 1e-9));
  }
}

TEST_CASE("the terms of a large clique are right, whatever was computed before") {
  constexpr int size = 144;
  Sample sample;
  sample.variables.resize(size);
  sample.rows = 30;
  sample.scatter = random_scale(size, 4);
  const Model model(sample, {3.0, Scale(random_scale(size, 5))});
  std::vector<int> all(size);
  std::iota(all.begin(), all.end(), 0);
  TermCalculator shared(model);
  double sum = 0.0;
  for (int i = 0; i < size; ++i) {
    const int v = i * 7 % size;
    const std::span<const int> later = std::span(all).subspan(v + 1);
    if (i % 3 == 0) shared.vertex_term(size - 1, std::span(all).first(70));
    const double term = shared.vertex_term(v, later);
    CHECK(term == TermCalculator(model).vertex_term(v, later));
    sum += term;
  }
  // The Wishart constant, of which the measure's factor cancels.
  const auto wishart = [](const Wishart& law) {
    const Matrix scale = law.scale.dense();
    const Eigen::LLT<Eigen::MatrixXd> factor(
        Eigen::Map<const Eigen::MatrixXd>(scale.data(), size, size));
    const double half = (law.delta + size - 1) / 2;
    double value =
        half * (size * std::numbers::ln2 - 2 * factor.matrixLLT().diagonal().array().log().sum());
    for (int i = 0; i < size; ++i) value += std::lgamma(half - 0.5 * i);
    return value;
  };
  CHECK(sum == within(wishart(model.posterior()) - wishart(model.prior()), 1e-7));

  std::vector<int> mirror = all;
  for (int v = 4; v < size; ++v) mirror[v] = v ^ 1;
  const ColoredGraph graph = orbit_coloring(complete_graph(size), {Permutation(mirror)});
  all.resize(graph.vertex_class_count());
  sum = model.log_density_offset();
  for (const ClassShape& shape : class_shapes(graph, all)) {
    const double term = shared.term(shape);
    CHECK(term == TermCalculator(model).term(shape));
    sum += term;
  }
  std::reverse(all.begin(), all.end());
  CHECK(sum == within(log_marginal_likelihood(graph, all, model), 1e-7));
}
