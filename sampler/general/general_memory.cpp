#include "sampler/general/general_memory.hpp"

#include <array>

namespace cerise {
namespace {

struct StoredCounts {
  MoveCounts GeneralMemory::*counts;
  int first_version;
};

constexpr std::array<StoredCounts, 7> stored_counts{{{&GeneralMemory::flips, 1},
                                                     {&GeneralMemory::jumps, 1},
                                                     {&GeneralMemory::paths, 1},
                                                     {&GeneralMemory::leaps, 1},
                                                     {&GeneralMemory::pairs, 3},
                                                     {&GeneralMemory::star_jumps, 4},
                                                     {&GeneralMemory::star_values, 4}}};

}  // namespace

void GeneralMemory::end_warmup() {
  for (const StoredCounts& stored : stored_counts) {
    MoveCounts& counts = this->*stored.counts;
    counts.proposed = counts.accepted = 0;
  }
}

std::uint64_t GeneralMemory::failures() const {
  std::uint64_t sum = 0;
  for (const StoredCounts& stored : stored_counts) sum += (this->*stored.counts).failures;
  return sum;
}

void GeneralMemory::save(Packer& out) const {
  out.count(sweeps);
  out.count(sampled);
  for (const StoredCounts& stored : stored_counts) {
    const MoveCounts& counts = this->*stored.counts;
    for (const std::uint64_t count : {counts.proposed, counts.accepted, counts.failures})
      out.count(count);
  }
  out.text(owed_averages);
  if (tuning) tuning->save(out);
  columns.save(out);
}

void GeneralMemory::restore(Unpacker& in, int version, const GeneralSpace& space,
                            bool has_averages) {
  sweeps = in.count();
  sampled = in.count(sweeps);
  for (const StoredCounts& stored : stored_counts) {
    if (version >= stored.first_version)
      this->*stored.counts = {in.count(), in.count(), in.count()};
  }
  has_averages = has_averages && sampled > 0;
  if (version >= 5) {
    owed_averages = in.text();
    Unpacker::require(owed_averages.empty() != has_averages);
  } else if (has_averages) {
    EdgeAverager averager(space.size());
    averager.unpack_unrounded(in);
    owed_averages = averager.pack();
  }
  if (tuning && (version >= 3 || !space.orbits().empty())) tuning->restore(in, version);
  if (version >= 5) columns.restore(in, space);
}

}  // namespace cerise
