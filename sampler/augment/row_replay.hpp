// The unknowns of the rows for the draws of a run, which stores K and little else. They are drawn
// again given K, by the steps of the chain.
#pragma once

#include <cstdint>

#include "sampler/augment/row_chain.hpp"
#include "sampler/target/draw.hpp"

namespace cerise {

class RowReplay {
 public:
  // The sample needs a RowTable, and must outlive the replay. No chain uses its random stream.
  RowReplay(const Sample& sample, std::uint64_t seed);
  RowReplay(const RowReplay&) = delete;
  RowReplay& operator=(const RowReplay&) = delete;

  // The draw has all groups. The first call takes as many more steps as the start needs. Throws
  // NumericalError unless K is positive definite.
  void follow(const Draw& draw, int steps);

  const Sample& sample() const { return sample_; }
  const RowTable& table() const { return table_; }
  const RowUnknowns& unknowns() const { return chain_.unknowns(); }
  const SeriesLaws& laws() const { return laws_; }
  Matrix scatter(int group) const { return chain_.scatter(group); }
  // A group's rows as they were read, with the gaps filled.
  Matrix filled(int group) const;

 private:
  const Sample& sample_;
  RowTable table_;
  RowChain chain_;
  SeriesLaws laws_;
  Random random_;
  bool has_begun_ = false;
};

}  // namespace cerise
