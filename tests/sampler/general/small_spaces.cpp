#include "tests/sampler/general/small_spaces.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/data/sample.hpp"
#include "core/graph/chordal_cover.hpp"
#include "core/graph/class_entries.hpp"
#include "sampler/general/general_kernel.hpp"
#include "sampler/general/state/orbit_graph.hpp"
#include "sampler/general/state/stand_in.hpp"
#include "sampler/target/partial_values.hpp"

namespace cerise {
namespace {

using Four = Eigen::Matrix4d;
using ByColor = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, 10, 1>;
using ByColors = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, 10, 10>;

// Boost's variates, so that the kernel's own are tested too.
struct ReferenceBits {
  using result_type = std::uint32_t;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return ~result_type{0}; }
  result_type operator()() { return static_cast<result_type>(random.uniform() * 0x1p32); }
  double normal() { return boost::random::normal_distribution<double>()(*this); }
  double gamma(double shape) { return boost::random::gamma_distribution<double>(shape)(*this); }
  Random& random;
};

Four four_from(const ColoredGraph& graph, const double* values) {
  Four matrix = Four::Zero();
  for (int v = 0; v < 4; ++v) matrix(v, v) = values[graph.vertex_class(v)];
  for (const auto& [u, v, color] : graph.edges()) {
    matrix(u, v) = matrix(v, u) = values[graph.vertex_class_count() + color];
  }
  return matrix;
}

// Minus infinity unless the matrix is positive definite.
double log_determinant_of_four(const Four& matrix) {
  const Eigen::LLT<Four> factor(matrix);
  if (factor.info() != Eigen::Success) return impossible;
  return 2 * std::log(factor.matrixLLT().diagonal().prod());
}

}  // namespace

TargetSettings general_settings(const GroupGenerators& symmetry, const std::string& prior) {
  TargetSettings settings;
  settings.space = Space::general;
  settings.prior = prior;
  settings.symmetry = symmetry;
  return settings;
}

TargetSettings with_candidates(CandidateClasses classes, bool of_partial_correlations) {
  TargetSettings settings = general_settings({});
  settings.candidate_classes = std::move(classes);
  settings.ties_partial_correlations = of_partial_correlations;
  return settings;
}

Model model_of_scatter(const Matrix& scatter, int rows) {
  Sample sample;
  std::vector<double> scale;
  for (int v = 0; v < scatter.rows(); ++v) {
    sample.variables.push_back(std::to_string(v + 1));
    scale.push_back(0.7 + 0.3 * (v % 4));
  }
  sample.rows = rows;
  sample.centered = false;
  sample.scatter = scatter;
  return {sample, {3.0, Scale(scale)}};
}

Matrix scatter_given(const Point& point, int rows, Random& random) {
  ReferenceBits bits{random};
  const Eigen::LLT<Four> factor(four_from(point.graph, point.values.data()));
  Matrix scatter(4, 4);
  for (int row = 0; row < rows; ++row) {
    Eigen::Vector4d x;
    for (double& entry : x) entry = bits.normal();
    factor.matrixU().solveInPlace(x);
    for (int i = 0; i < 16; ++i) scatter(i / 4, i % 4) += x[i / 4] * x[i % 4];
  }
  return scatter;
}

// Each entry in turn is absent, has a color of its own, or takes that of an earlier one in its
// orbit.
std::vector<ColoredGraph> graphs_of_space(const GeneralSpace& space) {
  const int size = space.size();
  const SymmetryOrbits& orbits = space.orbits();
  std::vector<ColorMatrix> colorings(1, ColorMatrix(size, std::vector<int>(size)));
  for (int place = 0; place < size * size; ++place) {
    const int u = place / size;
    const int v = place % size;
    if (u > v) continue;
    std::vector<ColorMatrix> longer;
    for (ColorMatrix& colors : colorings) {
      for (int label = u == v ? 1 : 0; label <= place + 1; ++label) {
        const int x = std::max(label - 1, 0) / size;
        const int y = std::max(label - 1, 0) % size;
        const bool joins =
            colors[x][y] == label && orbits.of(u, v) >= 0 && orbits.of(x, y) == orbits.of(u, v);
        if (label != 0 && label != place + 1 && !joins) continue;
        colors[u][v] = colors[v][u] = label;
        longer.push_back(colors);
      }
    }
    colorings = std::move(longer);
  }
  std::vector<ColoredGraph> graphs;
  for (const ColorMatrix& colors : colorings) {
    ColoredGraph graph = ColoredGraph::from_matrix(colors);
    const auto is_allowed = [&](const std::vector<Pair>& entries) {
      return entries.size() == 1 || orbits.hold_in_part() ||
             std::ssize(entries) == orbits[orbits.of(entries[0].first, entries[0].second)].size();
    };
    if (!std::ranges::all_of(entries_by_class(graph), is_allowed)) continue;
    if (space.constraints().violation(graph, space.target().model().variables())) continue;
    graphs.push_back(std::move(graph));
  }
  return graphs;
}

double written_out_stand_in(const GeneralSpace& space, const ColoredGraph& graph) {
  const Wishart& prior = space.target().model().prior();
  const std::vector<std::vector<Pair>> classes = entries_by_class(graph);
  const auto members_of = [&](const Edge& edge) {
    return static_cast<double>(classes[graph.vertex_class_count() + edge.color].size());
  };
  if (space.ties_partial_correlations()) {
    double sum = log_stand_in(without_ties(graph), prior);
    for (const Edge& edge : graph.edges()) {
      double power = prior.delta - 2;
      for (int w = 0; w < graph.size(); ++w) {
        power += graph.edge_class(edge.u, w) >= 0 && graph.edge_class(edge.v, w) >= 0 ? 1 : 0;
      }
      sum += std::log(std::beta(0.5, members_of(edge) * power / 2 + 1)) / members_of(edge) -
             std::log(std::beta(0.5, power / 2 + 1));
    }
    return sum;
  }
  double sum = log_stand_in(graph, prior);
  if (!space.orbits().hold_in_part()) return sum;
  std::vector<double> ends(graph.size());
  for (const Edge& edge : graph.edges()) {
    if (members_of(edge) > 1) continue;
    ++ends[edge.u];
    ++ends[edge.v];
  }
  const auto log_moment = [&](double members, double power) {
    const double shape = members * (prior.delta - 2) / 2 + 1;
    return std::lgamma(shape + power / 2) - std::lgamma(shape) - power / 2 * std::log(members);
  };
  for (int k = 0; k < graph.vertex_class_count(); ++k) {
    double all = 0.0;
    for (const Pair& entry : classes[k]) {
      all += ends[entry.first];
      sum -= log_moment(1, ends[entry.first]);
    }
    sum += log_moment(static_cast<double>(classes[k].size()), all);
  }
  return sum;
}

double log_graph_weight(const GeneralSpace& space, const ColoredGraph& graph) {
  OrbitGraph structure(space);
  structure.load(graph);
  return structure.log_prior() - written_out_stand_in(space, graph);
}

// With each edge class written as r sqrt(K_uu K_vv) for its first edge, the density is a product of
// gamma densities on the diagonal, times a power of the determinant of a correlation matrix. Where
// partial correlations are tied, each edge has that r.
JointPrior::JointPrior(const GeneralSpace& space)
    : delta_(space.delta()), partial_values_(space.ties_partial_correlations()) {
  for (const ColoredGraph& graph : graphs_of_space(space)) {
    const int classes = graph.vertex_class_count();
    Proposal proposal{graph, std::vector<double>(classes, 1.0), std::vector<double>(classes), {}};
    for (int v = 0; v < 4; ++v) {
      proposal.shapes[graph.vertex_class(v)] += (delta_ - 2) / 2;
      proposal.rates[graph.vertex_class(v)] += space.target().model().prior().scale(v, v) / 2;
    }
    for (const Edge& edge : graph.edges()) {
      const bool is_first = edge.color == std::ssize(proposal.first_edges);
      if (is_first) proposal.first_edges.push_back(edge);
      if (!is_first && !partial_values_) continue;
      proposal.shapes[graph.vertex_class(edge.u)] += 0.5;
      proposal.shapes[graph.vertex_class(edge.v)] += 0.5;
    }
    double log_mass = log_graph_weight(space, graph) + graph.edge_class_count() * std::numbers::ln2;
    for (int k = 0; k < classes; ++k) {
      log_mass +=
          std::lgamma(proposal.shapes[k]) - proposal.shapes[k] * std::log(proposal.rates[k]);
    }
    cumulative_.push_back((cumulative_.empty() ? 0.0 : cumulative_.back()) + std::exp(log_mass));
    proposals_.push_back(std::move(proposal));
  }
}

Point JointPrior::draw(Random& random) const {
  ReferenceBits bits{random};
  for (std::vector<double> values;; values.clear()) {
    const auto chosen =
        std::ranges::lower_bound(cumulative_, random.uniform() * cumulative_.back());
    const auto& [graph, shapes, rates, first_edges] = proposals_[chosen - cumulative_.begin()];
    values.reserve(shapes.size() + first_edges.size());
    for (std::size_t k = 0; k < shapes.size(); ++k)
      values.push_back(bits.gamma(shapes[k]) / rates[k]);
    for (const auto& [u, v, color] : first_edges) {
      const double unit = std::sqrt(values[graph.vertex_class(u)] * values[graph.vertex_class(v)]);
      values.push_back((2 * random.uniform() - 1) * (partial_values_ ? 1.0 : unit));
    }
    Point plain{graph, values};
    if (partial_values_) untie_partial_correlations(plain.graph, plain.values);
    const Four precision = four_from(plain.graph, plain.values.data());
    const double log_correlations =
        log_determinant_of_four(precision) - std::log(precision.diagonal().prod());
    if (std::log(random.uniform()) < (delta_ - 2) / 2 * log_correlations) return {graph, values};
  }
}

double log_integral(const ColoredGraph& graph, const Wishart& law, int draws, Random& random) {
  const int colors = graph.vertex_class_count() + graph.edge_class_count();
  const double power = (law.delta - 2) / 2;
  Four scale;
  for (int i = 0; i < 16; ++i) scale(i / 4, i % 4) = law.scale(i / 4, i % 4);
  const auto direction = [&](int color) {
    return four_from(graph, ByColor(ByColor::Unit(colors, color)).data());
  };

  ByColor mode = ByColor::Zero(colors);
  mode.head(graph.vertex_class_count()).setOnes();
  Eigen::LLT<ByColors> curvature;
  for (int step = 0; step < 40; ++step) {
    const Four inverse = four_from(graph, mode.data()).llt().solve(Four::Identity());
    ByColor slope(colors);
    ByColors second(colors, colors);
    for (int a = 0; a < colors; ++a) {
      slope[a] = (power * inverse - scale / 2).cwiseProduct(direction(a)).sum();
      const Four product = inverse * direction(a) * inverse;
      for (int b = 0; b < colors; ++b)
        second(a, b) = power * product.cwiseProduct(direction(b)).sum();
    }
    const ByColor newton = curvature.compute(second).solve(slope);
    mode += newton / (1 + std::sqrt(newton.dot(slope) / power));
  }

  // Student's law, a little wider than the curvature and shifted toward the long tail.
  constexpr double freedom = 10;
  constexpr double width = 1.15;
  const ByColor center = mode * (1 + colors / (4 * power + 4.0 * colors));
  const double log_peak = std::lgamma((freedom + colors) / 2) - std::lgamma(freedom / 2) -
                          colors * std::log(width * std::sqrt(freedom * std::numbers::pi)) +
                          std::log(curvature.matrixLLT().diagonal().prod());
  const auto log_density = [&](const ByColor& values) {
    const Four precision = four_from(graph, values.data());
    return power * log_determinant_of_four(precision) - precision.cwiseProduct(scale).sum() / 2;
  };
  const double offset = log_density(mode) - log_peak;
  ReferenceBits bits{random};
  double sum = 0.0;
  ByColor z(colors);
  for (int draw = 0; draw < draws; ++draw) {
    const double stretch = std::sqrt(freedom / 2 / bits.gamma(freedom / 2));
    for (double& entry : z) entry = stretch * bits.normal();
    const double log_proposal =
        log_peak - (freedom + colors) / 2 * std::log1p(z.squaredNorm() / freedom);
    curvature.matrixU().solveInPlace(z);
    sum += std::exp(log_density(center + width * z) - log_proposal - offset);
  }
  return offset + std::log(sum / draws);
}

GeneralChains::GeneralChains(const std::shared_ptr<const Target>& target,
                             const ChainSettings& settings, int chains, std::uint64_t iterations) {
  const Sampler sampler(general_kernels(target, settings), settings);
  for (int index = 0; index < chains; ++index) {
    draws.emplace_back();
    Chain chain(sampler, index);
    chain.advance(settings.warmup + iterations, *this);
    reports_.push_back(chain.report());
  }
}

}  // namespace cerise
