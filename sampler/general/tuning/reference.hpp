// The covariance at which jumps and paths take their curvature: an average over warm-up.
#pragma once

#include "core/bytes/packing.hpp"
#include "core/model/any_graph/precision.hpp"

namespace cerise {

class ReferenceCovariance {
 public:
  ReferenceCovariance(const GroupLayout& layout, const Statistics& statistics);

  // Later ones count more, so the first are forgotten.
  void observe(const PaddedMatrix& covariance, const Statistics& statistics);
  // It holds until the next call. The moves are exact with any reference that depends on the data
  // alone.
  const PaddedMatrix& in_units_of(const Statistics& statistics);

  void save(Packer& out) const;
  void restore(Unpacker& in, int version);

 private:
  // Those of the lower triangle that lie within a group, row after row.
  template <class Visit>
  static void for_entries(const GroupLayout& layout, Visit visit) {
    for (int u = 0; u < layout.places(); ++u) {
      for (int v = layout.place(layout.group_at(u), 0); v <= u; ++v) visit(u, v);
    }
  }

  GroupLayout layout_;
  PaddedMatrix mean_;  // free of the statistics' units, if they have any
  PaddedMatrix in_units_;
  std::uint64_t observed_ = 0;
};

}  // namespace cerise
