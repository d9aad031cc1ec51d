// All the steps on the unknowns of a RowTable, given the K of each group.
#pragma once

#include <deque>
#include <optional>

#include "sampler/augment/rows/innovations.hpp"
#include "sampler/augment/steps/scalings.hpp"
#include "sampler/augment/subjects/between.hpp"

namespace cerise {

class RowChain {
 public:
  // In so many first steps subjects share their group's network and arrows. Otherwise they would
  // take over what K has not found yet, and give it back only slowly.
  static constexpr double steps_without_departures = 30;

  // The table must outlive it.
  explicit RowChain(const RowTable& table);

  const RowUnknowns& unknowns() const { return unknowns_; }
  // Their precisions are those of the latest step, before its changes to subjects.
  const SeriesLaws& laws() const { return laws_; }
  void set_unknowns(RowUnknowns unknowns);

  // Keeps the joint posterior. Only with scalings, which are of these matrices, do those change.
  // Returns false when rounding has made it leave out some steps.
  bool step(const MatrixStack& precisions, Scalings* scalings, Random& random);

  // Of the rows that the kernel sees.
  Matrix scatter(int group) const;
  // What takes the density of those to that of the table's innovations.
  double log_jacobian() const;

 private:
  void step_on_rows(Scalings* scalings, Random& random);
  void step_on_moments(const MatrixStack& precisions, Random& random);
  void follow_unknowns();

  const RowTable& table_;
  RowUnknowns unknowns_;
  Moments moments_;
  SeriesLaws laws_;
  std::optional<Innovations> innovations_;
  std::deque<BetweenSteps> between_;
};

}  // namespace cerise
