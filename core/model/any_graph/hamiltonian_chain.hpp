// Hamiltonian Monte Carlo for K on one colored graph, in coordinates that make it about standard
// normal.
#pragma once

#include <vector>

#include "core/model/any_graph/dense_graph.hpp"
#include "core/model/any_graph/hamiltonian_path.hpp"

namespace cerise {

// The chain's target is density^beta * normal^(1 - beta), where the normal is centered at 0 and has
// the standard deviation `spread`. Beta is 1 until temper() is called.
class HamiltonianChain {
 public:
  // Fits the coordinates to the law in a warm-up. Throws NumericalError when its scale is too
  // close to singular.
  HamiltonianChain(const ColoredGraph& graph, const Wishart& law, DrawEngine& engine);

  int dimension() const { return curvature_.colors(); }
  const ClassValues& mode() const { return mode_; }

  void temper(double beta, double spread);
  // Steps that adapt the step size, and so are no draws.
  void tune(int steps);
  // Returns the probability with which its proposal was accepted.
  double step();

  // A draw from the normal. Returns false, and stays, when it is not positive definite.
  bool jump_to_normal_draw();
  // Such a draw can lie so near the edge of the cone that no path leads away from it.
  void jump_to_center() { place(here_, AlignedDoubles(position().size())); }

  // Both are zero from the dimension on. The gradient is that of the log density, whatever beta is.
  const AlignedDoubles& position() const { return here_.position; }
  const AlignedDoubles& gradient() const { return here_.gradient; }
  const PaddedMatrix& precision() const { return here_.precision.entries; }
  PaddedMatrix precision_at(AlignedDoubles position) const;
  // The log density over that of the normal, both with respect to the values.
  double log_ratio() const;

 private:
  struct Point {
    Precision precision;
    AlignedDoubles position = {}, gradient = {};
    double log_density = 0.0;
  };

  bool place(Point& point, AlignedDoubles position);
  AlignedDoubles normal_draw(double deviation);
  double log_target(const Point& point) const;
  void set_center(PaddedMatrix center);
  void fit_coordinates(int steps);

  Statistics statistics_;
  DrawEngine& engine_;
  ClassValues mode_;
  // A position is a whitened step from the center, under the curvature there, stretched by scales.
  Precision center_;
  Curvature curvature_;
  std::vector<double> scales_;
  HamiltonianPath path_;
  PaddedMatrix factor_, work_;
  double log_jacobian_ = 0.0;
  double beta_ = 1.0;
  double spread_ = 1.0;
  double step_size_ = 0.3;
  Point here_, trial_;
};

}  // namespace cerise
