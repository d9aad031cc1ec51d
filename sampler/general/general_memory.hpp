// All that a chain of the general space keeps from round to round, besides its point.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "sampler/general/columns/column_plan.hpp"
#include "sampler/general/tuning/jump_tuning.hpp"

namespace cerise {

struct GeneralMemory {
  void end_warmup();
  std::uint64_t failures() const;

  void save(Packer& out) const;
  // Up to version 2, only a chain with ties had a tuning.
  void restore(Unpacker& in, int version, const GeneralSpace& space, bool has_averages);

  std::uint64_t sweeps = 0;
  std::uint64_t sampled = 0;  // sweeps since warm-up
  MoveCounts flips = {}, jumps = {}, paths = {}, leaps = {}, pairs = {};
  MoveCounts star_jumps = {}, star_values = {};
  ColumnPlan columns = {};
  std::string owed_averages = {};         // packed; empty in warm-up, or without unmoved pairs
  std::optional<JumpTuning> tuning = {};  // where there is a symmetry, or close pairs
};

}  // namespace cerise
