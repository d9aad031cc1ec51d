// The seam between a model of the rows and the kernels. Whatever the rows are like, a kernel sees
// only a scatter matrix for each group, of as many normal rows as the sample has degrees of
// freedom. A model of the rows holds all other unknowns, and redraws them given K.
#pragma once

#include <memory>
#include <vector>

#include "core/algebra/model.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

// One chain's values of those unknowns.
class RowState {
 public:
  using Latents = std::vector<std::vector<double>>;

  struct Outcome {
    int failures = 0;       // steps left out because of rounding
    bool rescaled = false;  // whether the values of K have changed too
  };

  virtual ~RowState() = default;

  // Keeps the joint posterior. The point holds values, and its graph stays as it is.
  virtual Outcome redraw(Point& point, Random& random) = 0;

  virtual Matrix scatter(int group) = 0;

  // What turns the kernel's density, which is that of the rows behind the scatter matrix, into one
  // that can be compared from draw to draw.
  virtual double log_jacobian() const = 0;

  // The last word on a draw, which holds the values of K.
  virtual void complete(Draw& draw) const = 0;

  // All that follows depends on these alone, bit for bit.
  virtual Latents latents() const = 0;
  // Throws DamageError unless they fit the rows.
  virtual void load(const Latents& latents) = 0;
};

// What the chains share. Immutable, so threads need no lock for it.
class RowModel {
 public:
  virtual ~RowModel() = default;

  // `model` has the prior on K and the scatter matrix that the kernel sees. It outlives the state.
  virtual std::unique_ptr<RowState> make_state(const Model& model) const = 0;

  // The number of lists in a state's latents.
  virtual int latent_lists() const = 0;

  // About the nanoseconds that redrawing a state takes.
  virtual double cost() const = 0;
};

}  // namespace cerise
