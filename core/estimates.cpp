#include "core/estimates.hpp"

#include <algorithm>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>

#include "cerise/error.hpp"
#include "core/algebra/class_regression.hpp"
#include "core/constant.hpp"
#include "core/graph/adjacency.hpp"

namespace cerise {
namespace {

// K = T T', where both matrices are vectors with an entry for each color of the Adjacency.
class SparsePrecisionLaw : public PrecisionLaw::Method {
 public:
  SparsePrecisionLaw(const ColoredGraph& graph, const std::vector<int>& order, const Wishart& law)
      : adjacency_(graph),
        delta_(law.delta),
        shapes_(class_shapes(graph, order)),
        turn_(graph.size()),
        witnesses_(adjacency_.color_count()) {
    for (const ClassShape& shape : shapes_) {
      for (const int v : shape.members) turn_[v] = static_cast<int>(regressions_.size());
      for (const IdempotentSize& size : regressions_.emplace_back(shape, law.scale).sizes()) {
        if (!(size.gamma_shape(delta_) > 0.0)) throw NumericalError("delta is too small");
      }
    }
    // A product walks through the neighbors of the first vertex, so that is the one with fewer.
    for (int v = 0; v < graph.size(); ++v) {
      for (const auto& [w, color] : adjacency_.links(v)) {
        if (adjacency_.links(v).size() <= adjacency_.links(w).size()) witnesses_[color] = {v, w};
      }
    }
  }

  ClassValues mean() const override {
    std::vector<double> precision = square(
        factor([&](const IdempotentSize& size) { return size.gamma_shape(delta_); }, no_noise));
    for (std::size_t i = 0; i < shapes_.size(); ++i) {
      // The sum is the same on all edges of a color, so their average is taken.
      regressions_[i].add_covariances(shapes_[i], [&](int v, int w, double covariance) {
        const int color = adjacency_.color(v, w);
        precision[color] += covariance / adjacency_.color_size(color);
      });
    }
    return by_class(precision);
  }

  ClassValues mode() const override {
    const auto gamma = [&](const IdempotentSize& size) { return 0.5 * size.rank * (delta_ - 2.0); };
    return by_class(square(factor(gamma, no_noise)));
  }

  ClassValues draw(DrawEngine& engine) const override {
    const auto gamma = [&](const IdempotentSize& size) {
      return boost::random::gamma_distribution<double>(size.gamma_shape(delta_))(engine);
    };
    const auto noise = [&] { return boost::random::normal_distribution<double>()(engine); };
    return by_class(square(factor(gamma, noise)));
  }

 private:
  static double no_noise() { return 0.0; }

  // T, from a standard gamma variate for each idempotent and a normal one for each outgoing color.
  template <typename Gamma, typename Noise>
  std::vector<double> factor(Gamma gamma, Noise noise) const {
    std::vector<double> values(adjacency_.color_count());
    for (std::size_t i = 0; i < shapes_.size(); ++i) {
      const ClassShape& shape = shapes_[i];
      const ClassRegression& regression = regressions_[i];
      std::vector<double> t(shape.inner_colors);
      for (std::size_t alpha = 0; alpha < t.size(); ++alpha) {
        t[alpha] =
            std::sqrt(2.0 * gamma(regression.sizes()[alpha]) / regression.residuals()[alpha]);
      }
      const std::vector<double> inner = regression.inner_values(t);
      values[adjacency_.color(shape.members[0], shape.members[0])] = inner[0];
      // Every inner color is met at the first member.
      for (const auto& [a, b, color] : shape.inner) {
        if (a > 0) break;
        values[adjacency_.color(shape.members[a], shape.members[b])] = inner[color];
      }
      std::vector<double> outgoing(shape.outgoing_colors);
      std::generate(outgoing.begin(), outgoing.end(), noise);
      outgoing = regression.outgoing_values(t, std::move(outgoing));
      for (const auto& [a, vertex, color] : shape.outgoing) {
        values[adjacency_.color(shape.members[a], vertex)] = outgoing[color];
      }
    }
    return values;
  }

  std::vector<double> square(const std::vector<double>& factor) const {
    std::vector<double> product(factor.size(), 0.0);
    for (std::size_t color = 0; color < product.size(); ++color) {
      const auto [v, w] = witnesses_[color];
      for (const auto& [u, first] : adjacency_.links(v)) {
        if (turn_[u] > std::min(turn_[v], turn_[w])) continue;
        const int second = adjacency_.color(w, u);
        if (second >= 0) product[color] += factor[first] * factor[second];
      }
    }
    return product;
  }

  ClassValues by_class(const std::vector<double>& values) const {
    const auto first_edge = values.begin() + static_cast<std::ptrdiff_t>(shapes_.size());
    return {{values.begin(), first_edge}, {first_edge, values.end()}};
  }

  Adjacency adjacency_;
  double delta_;
  std::vector<ClassShape> shapes_;
  std::vector<ClassRegression> regressions_;
  std::vector<int> turn_;                       // of each vertex's class in the order
  std::vector<std::pair<int, int>> witnesses_;  // one loop or edge of each color
};

}  // namespace

PrecisionLaw::PrecisionLaw(const ColoredGraph& graph, const std::vector<int>& order,
                           const Wishart& law)
    : method_(std::make_shared<SparsePrecisionLaw>(graph, order, law)) {}

}  // namespace cerise
