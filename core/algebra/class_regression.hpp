// One class's columns of the triangular factor T in K = T T', as a regression.
//
// On a symmetric CER graph, T has one value for each color. In tr(D T T') the values y of a class's
// outgoing colors enter as y' Q y + 2 y' V t, where t has an entry for each idempotent. So y is
// normal given t, and no basis has to be chosen idempotent by idempotent.
#pragma once

#include <vector>

#include "cerise/matrix.hpp"
#include "core/algebra/class_shape.hpp"
#include "core/algebra/frame.hpp"
#include "core/algebra/model.hpp"
#include "core/algebra/structure_constants.hpp"

namespace cerise {

std::vector<IdempotentSize> idempotent_sizes(const ClassShape& shape, const Frame& frame);

// The outgoing edges of the member at position a are those from entry a up to entry a + 1.
std::vector<int> outgoing_starts(const ClassShape& shape);

class ClassRegression {
 public:
  // Throws NumericalError when the matrix is too near to singular on the class and its neighbors.
  ClassRegression(const ClassShape& shape, const Scale& scale);

  const std::vector<IdempotentSize>& sizes() const { return sizes_; }
  // det phi / det psi, by idempotent.
  const std::vector<double>& residuals() const { return residuals_; }

  // The values of T on the inner colors.
  std::vector<double> inner_values(const std::vector<double>& t) const;
  // Those on the outgoing colors. `noise` has an entry for each: standard normal for a draw, and
  // zero for the mean given t.
  std::vector<double> outgoing_values(const std::vector<double>& t,
                                      std::vector<double> noise) const;

  // Adds the covariance of T(v, u) and T(w, u) given t, for each member u and its later neighbors
  // v <= w, by calling add(v, w, covariance).
  template <typename Add>
  void add_covariances(const ClassShape& shape, Add add) const {
    const std::vector<Matrix> inverses = block_inverses();
    const auto& edges = shape.outgoing;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const Place& place = places_[edges[i].color];
      for (std::size_t j = i; j < edges.size() && edges[j].a == edges[i].a; ++j) {
        add(edges[i].vertex, edges[j].vertex,
            inverses[place.block](place.index, places_[edges[j].color].index));
      }
    }
  }

 private:
  // Colors that never meet at one member are independent, so Q falls into blocks.
  struct Block {
    std::vector<int> colors;
    Matrix lower;  // the Cholesky factor L of Q
  };
  struct Place {
    int block, index;
  };

  void split_into_blocks(const ClassShape& shape);
  void factor_blocks(const ClassShape& shape, const Scale& scale);
  void regress(const ClassShape& shape, const Scale& scale);
  std::vector<Matrix> block_inverses() const;

  Matrix unit_idempotents_;  // the frame, scaled to norm 1
  std::vector<IdempotentSize> sizes_;
  std::vector<Block> blocks_;
  std::vector<Place> places_;  // by outgoing color
  Matrix whitened_;            // L^-1 V: idempotent by outgoing color
  std::vector<double> residuals_;
};

// The error for a matrix that is singular, or nearly so, where a graph needs it not to be.
[[noreturn]] void throw_nearly_singular();

}  // namespace cerise
