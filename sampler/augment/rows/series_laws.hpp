// What follows for each series from K and the unknowns: its precision matrix, its arrows, and the
// scatter matrix of its innovations.
#pragma once

#include "sampler/augment/rows/moments.hpp"

namespace cerise {

// The M of series j, which takes its innovations to those of its group.
void write_transform(MatrixView out, const RowTable& table, const RowUnknowns& unknowns, int j);

class SeriesLaws {
 public:
  // The table must outlive it.
  explicit SeriesLaws(const RowTable& table);

  // From the K of each group.
  void follow_precisions(const RowUnknowns& unknowns, const MatrixStack& of_groups);
  void follow_arrows(const RowUnknowns& unknowns);
  // After the arrows.
  void follow_moments(const Moments& moments);

  MatrixStack precisions;
  MatrixStack arrows;
  MatrixStack scatters;

 private:
  const RowTable& table_;
};

}  // namespace cerise
