#include "sampler/augment/subjects/factor_directions.hpp"

#include <Eigen/Eigenvalues>
#include <cmath>
#include <vector>

namespace cerise {
namespace {

// A shorter direction belongs to a component that is nearly one variable, whose scale is free
// anyway.
constexpr double least_length_of_direction = 1e-3;

// The projection on the component, without its diagonal.
Eigen::MatrixXd direction_of(const Eigen::VectorXd& component, ConstView precision,
                             ConstView units) {
  Eigen::MatrixXd direction = Eigen::MatrixXd::Zero(units.rows, units.rows);
  for (int u = 0; u < units.rows; ++u) {
    for (int v = 0; v < units.rows; ++v) {
      if (u == v) continue;
      direction(u, v) =
          component[u] * component[v] * std::sqrt(precision[v][v] / precision[u][u]) / units[u][v];
    }
  }
  return direction;
}

}  // namespace

DenseMatrix factor_directions(ConstView precision, ConstView units, int most) {
  const int size = precision.rows;
  Eigen::MatrixXd scaled(size, size);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) {
      scaled(u, v) = precision[u][v] / std::sqrt(precision[u][u] * precision[v][v]);
    }
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(scaled);
  std::vector<Eigen::MatrixXd> found;
  for (int k = 0; k < size && std::ssize(found) < most && solver.eigenvalues()[k] < 1.0; ++k) {
    Eigen::MatrixXd direction = direction_of(solver.eigenvectors().col(k), precision, units);
    for (const Eigen::MatrixXd& earlier : found) {
      direction -= direction.cwiseProduct(earlier).sum() * earlier;
    }
    if (direction.norm() > least_length_of_direction) found.emplace_back(direction.normalized());
  }
  DenseMatrix directions(size * size, static_cast<int>(found.size()));
  for (int entry = 0; entry < directions.rows(); ++entry) {
    for (int k = 0; k < directions.columns(); ++k) {
      directions[entry][k] = found[k](entry / size, entry % size);
    }
  }
  return directions;
}

}  // namespace cerise
