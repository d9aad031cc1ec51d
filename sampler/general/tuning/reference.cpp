#include "sampler/general/tuning/reference.hpp"

namespace cerise {

ReferenceCovariance::ReferenceCovariance(const GroupLayout& layout, const Statistics& statistics)
    : layout_(layout), mean_(layout.places(), layout.places()) {
  for_entries(layout_, [&](int u, int v) {
    mean_.set_symmetric(u, v, statistics.scatter[u][v] / statistics.nu_at(u));
  });
  if (!statistics.units.empty()) in_units_ = mean_;
}

void ReferenceCovariance::observe(const PaddedMatrix& covariance, const Statistics& statistics) {
  const std::vector<double>& units = statistics.units;
  const double weight = 3.0 / (3.0 + static_cast<double>(observed_++));
  for_entries(layout_, [&](int u, int v) {
    const double entry = covariance[u][v] / (units.empty() ? 1.0 : units[u] * units[v]);
    mean_.set_symmetric(u, v, (1.0 - weight) * mean_[u][v] + weight * entry);
  });
}

const PaddedMatrix& ReferenceCovariance::in_units_of(const Statistics& statistics) {
  const std::vector<double>& units = statistics.units;
  if (units.empty()) return mean_;
  for_entries(layout_, [&](int u, int v) {
    in_units_.set_symmetric(u, v, mean_[u][v] * (units[u] * units[v]));
  });
  return in_units_;
}

void ReferenceCovariance::save(Packer& out) const {
  for_entries(layout_, [&](int u, int v) { out.real(mean_[u][v]); });
  out.count(observed_);
}

// Up to version 3, the zeros between groups were stored too.
void ReferenceCovariance::restore(Unpacker& in, int version) {
  for_entries(version >= 4 ? layout_ : GroupLayout(layout_.places()),
              [&](int u, int v) { mean_.set_symmetric(u, v, in.real()); });
  observed_ = in.count();
}

}  // namespace cerise
