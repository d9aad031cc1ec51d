// Hamiltonian Monte Carlo for K on one colored graph, in coordinates that make it about standard
// normal.
#pragma once

#include "core/model/colored_density.hpp"

namespace cerise {

// The chain's target is density^beta * normal^(1 - beta), where the normal is centered at 0 and has
// the standard deviation `spread`. Beta is 1 until temper() is called.
class HamiltonianChain {
 public:
  // Fits the coordinates to the law in a warm-up. Throws NumericalError when its scale is too
  // close to singular.
  HamiltonianChain(const ColoredGraph& graph, const Wishart& law, DrawEngine& engine);

  const ColoredDensity& density() const { return density_; }
  const Eigen::VectorXd& mode() const { return mode_; }

  void temper(double beta, double spread);
  // Steps that adapt the step size, and so are no draws.
  void tune(int steps);
  // Returns the probability with which its proposal was accepted.
  double step();

  // A draw from the normal. Returns false, and stays, when it is not positive definite.
  bool jump_to_normal_draw();

  const Eigen::VectorXd& position() const { return here_.position; }
  // Of the log density, whatever beta is.
  const Eigen::VectorXd& gradient() const { return here_.gradient; }
  Eigen::VectorXd values_at(const Eigen::VectorXd& position) const;
  // The log density over that of the normal, both with respect to the values.
  double log_ratio() const;

 private:
  struct Point {
    Eigen::VectorXd position, gradient;
    double log_density = 0.0;
  };

  Point point_at(Eigen::VectorXd position);
  Eigen::VectorXd normal_draw();
  double log_target(const Point& point) const;
  void set_center(const Eigen::VectorXd& center, const Eigen::VectorXd& current);
  void fit_coordinates(int steps);

  ColoredDensity density_;
  DrawEngine& engine_;
  Eigen::VectorXd mode_;
  // The values are center + inverse(L') (scales * position), for the factor L of the curvature.
  Eigen::VectorXd center_, scales_;
  Eigen::LLT<Eigen::MatrixXd> curvature_;
  double log_jacobian_ = 0.0;
  double beta_ = 1.0;
  double spread_ = 1.0;
  double step_size_ = 0.3;
  Point here_;
};

}  // namespace cerise
