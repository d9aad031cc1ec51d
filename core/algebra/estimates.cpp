#include "core/algebra/estimates.hpp"

#include <algorithm>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>

#include "cerise/error.hpp"
#include "core/algebra/class_regression.hpp"
#include "core/algebra/constant.hpp"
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
        rows_(graph.size()),
        witnesses_(graph.size()) {
    for (const ClassShape& shape : shapes_) {
      for (const IdempotentSize& size : regressions_.emplace_back(shape, law.scale).sizes()) {
        if (!(size.gamma_shape(delta_) > 0.0)) throw NumericalError("delta is too small");
      }
      add_columns(shape);
    }
    choose_witnesses();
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

  void add_columns(const ClassShape& shape) {
    std::vector<int>& colors =
        shape_colors_.emplace_back(shape.inner_colors + shape.outgoing_colors);
    const auto enter = [&](int row, int column, int place) {
      colors[place] = adjacency_.color(row, column);
      rows_[row].push_back({column, colors[place]});
    };
    for (const int member : shape.members) enter(member, member, 0);
    for (const auto& [a, b, color] : shape.inner) {
      enter(shape.members[a], shape.members[b], color);
      enter(shape.members[b], shape.members[a], color);
    }
    for (const auto& [a, vertex, color] : shape.outgoing) {
      enter(vertex, shape.members[a], shape.inner_colors + color);
    }
  }

  // A product walks through the row of the other end, so that is the shorter one.
  void choose_witnesses() {
    std::vector<char> chosen(adjacency_.color_count(), 0);
    for (int v = 0; v < adjacency_.size(); ++v) {
      for (const auto& link : adjacency_.links(v)) {
        if (rows_[link.vertex].size() > rows_[v].size()) continue;
        if (std::exchange(chosen[link.color], 1) == 0) witnesses_[v].push_back(link);
      }
    }
  }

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
      std::vector<double> outgoing(shape.outgoing_colors);
      std::generate(outgoing.begin(), outgoing.end(), noise);
      auto color = shape_colors_[i].begin();
      for (const double value : regression.inner_values(t)) values[*color++] = value;
      for (const double value : regression.outgoing_values(t, outgoing)) values[*color++] = value;
    }
    return values;
  }

  std::vector<double> square(const std::vector<double>& factor) const {
    std::vector<double> product(factor.size(), 0.0);
    std::vector<double> row(rows_.size(), 0.0);
    for (std::size_t v = 0; v < rows_.size(); ++v) {
      for (const auto& [u, color] : rows_[v]) row[u] = factor[color];
      for (const auto& [w, target] : witnesses_[v]) {
        double sum = 0.0;
        for (const auto& [u, color] : rows_[w]) sum += row[u] * factor[color];
        product[target] = sum;
      }
      for (const auto& entry : rows_[v]) row[entry.vertex] = 0.0;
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
  std::vector<std::vector<int>> shape_colors_;      // each shape's inner, then outgoing colors
  std::vector<std::vector<Adjacency::Link>> rows_;  // the entries of T
  std::vector<std::vector<Adjacency::Link>>
      witnesses_;  // one loop or edge of each color, by an end
};

}  // namespace

PrecisionLaw::PrecisionLaw(const ColoredGraph& graph, const std::vector<int>& order,
                           const Wishart& law)
    : method_(std::make_shared<SparsePrecisionLaw>(graph, order, law)) {}

}  // namespace cerise
