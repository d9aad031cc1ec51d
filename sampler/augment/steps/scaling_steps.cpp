#include "sampler/augment/steps/scaling_steps.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/exponential.hpp"
#include "sampler/augment/laws/slice_step.hpp"
#include "sampler/augment/rows/row_priors.hpp"
#include "sampler/augment/subjects/pairing.hpp"

namespace cerise {
namespace {

constexpr double width_of_log_factor = 0.3;

// When the innovations of a set are divided by c, a departure from the network that leads into the
// set is divided by c, and one that leads out of it is multiplied. Its spread goes with it.
template <class Visit>
void for_crossing_entries(int size, const ScalingSet& set, Visit visit) {
  for (int other = 0; other < size; ++other) {
    if (std::ranges::binary_search(set, other)) continue;
    for (const int member : set) visit(member, other);
  }
}

void add_network_spreads(ScalingLaw& law, const Departures& networks, const ScalingSet& set) {
  const DenseMatrix& logs = networks.log_spreads;
  for_crossing_entries(logs.rows(), set, [&](int member, int other) {
    law.linear += networks.concentration * (logs[member][other] - logs[other][member]);
    law.curvature += 2.0 * networks.concentration;
  });
}

void rescale_networks(Departures& networks, const ScalingSet& set, double log_factor) {
  const double factor = portable_exp(log_factor);
  const int size = networks.log_spreads.rows();
  for_crossing_entries(size, set, [&](int member, int other) {
    networks.log_spreads[member][other] -= log_factor;
    networks.log_spreads[other][member] += log_factor;
    for (int j = 0; j < networks.values.count(); ++j) {
      networks.values[j][member][other] /= factor;
      networks.values[j][other][member] *= factor;
    }
  });
}

// The means and coefficients whose prior has fixed units.
template <class Visit>
void for_fixed_effects(const RowTable& table, RowUnknowns& unknowns, Visit visit) {
  if (table.centered && !table.has_subjects) visit(unknowns.means);
  for (GroupUnknowns& group : unknowns.groups) {
    visit(group.coefficients);
    visit(group.between_coefficients);
  }
}

void add_latent_unit(ScalingLaw& law, const RowTable& table, RowUnknowns& unknowns, int v) {
  for_fixed_effects(table, unknowns, [&](const DenseMatrix& effects) {
    for (int k = 0; k < effects.rows(); ++k) {
      law.linear -= 1.0;
      law.by_inverse_square -= 0.5 * effects[k][v] * effects[k][v] / table.priors.variances[v];
    }
  });
  for (int g = 0; g < table.group_count() && table.has_subjects; ++g) {
    const double* row = unknowns.groups[g].between_precision[v];
    const auto entries = std::count_if(row, row + table.size, [](double x) { return x != 0.0; });
    law.linear += between_delta - 1.0 + static_cast<double>(entries);
    law.by_square -= 0.5 * table.priors.between_scales[g][v] * row[v];
  }
}

void rescale_latent_unit(const RowTable& table, RowUnknowns& unknowns, int v, double factor) {
  const auto divide = [&](DenseMatrix& matrix) {
    for (int i = 0; i < matrix.rows(); ++i) matrix[i][v] /= factor;
  };
  divide(unknowns.cells);
  for_fixed_effects(table, unknowns, divide);
  if (!table.has_subjects) return;
  divide(unknowns.means);
  for (GroupUnknowns& group : unknowns.groups) {
    multiply_variable(group.between_precision, v, factor);
  }
}

}  // namespace

void redraw_common_scales(const RowTable& table, Scalings& scalings, RowUnknowns& unknowns,
                          Random& random) {
  OwnScales& scales = unknowns.own_scales;
  const Pairing pairing(table.series, scales.pairing);
  DenseMatrix sums(1, table.size);
  double count = 0.0;
  for (int j = 0; j < table.series_count(); ++j) {
    add_multiple(sums[0], pairing.weight_in_mean(j), scales.logs[j], table.size);
    count += pairing.weight_in_mean(j);
  }
  for (const ScalingSet& set : scalings.sets()) {
    ScalingLaw law = scalings.law(set);
    add_network_spreads(law, unknowns.own_networks, set);
    for (const int u : set) {
      law.linear -= dot_of_rows(scales.precision[u], sums[0], table.size);
      for (const int v : set) law.curvature += count * scales.precision[u][v];
    }
    const double log_factor = slice_step(0.0, 2.0 / std::sqrt(law.curvature), law, random);
    scalings.apply(set, portable_exp(log_factor));
    rescale_networks(unknowns.own_networks, set, log_factor);
    for (const int v : set) {
      sums[0][v] += count * log_factor;
      for (int j = 0; j < table.series_count(); ++j) scales.logs[j][v] += log_factor;
    }
  }
}

void redraw_latent_units(const RowTable& table, Scalings& scalings, RowUnknowns& unknowns,
                         Random& random) {
  for (const ScalingSet& set : scalings.sets()) {
    if (!std::ranges::includes(table.ordinal, set)) continue;
    ScalingLaw law = scalings.law(set);
    add_network_spreads(law, unknowns.own_networks, set);
    for (const int v : set) add_latent_unit(law, table, unknowns, v);
    const double log_factor = slice_step(0.0, width_of_log_factor, law, random);
    const double factor = portable_exp(log_factor);
    scalings.apply(set, factor);
    rescale_networks(unknowns.own_networks, set, log_factor);
    for (const int v : set) rescale_latent_unit(table, unknowns, v, factor);
  }
}

}  // namespace cerise
