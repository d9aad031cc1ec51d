#include "io/store/plan/rows_codec.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "core/bytes/packed_values.hpp"

namespace cerise {
namespace {

std::vector<double> unpack_kept_column(Unpacker& in, const Sample& sample) {
  std::vector<double> column = unpack_reals(in);
  Unpacker::require(std::ssize(column) == sample.rows);
  return column;
}

bool is_value_of(const Covariate& covariate, double value) {
  if (covariate.levels.empty()) return std::isfinite(value);
  return value >= 0 && value < covariate.terms() && value == std::floor(value);
}

}  // namespace

void pack_kept_rows(Packer& out, const Sample& sample) {
  out.count(sample.kept != nullptr);
  if (!sample.kept) return;
  const KeptRows& kept = *sample.kept;
  for (const std::vector<double>& column : kept.variables) pack_reals(out, column);
  for (const std::vector<double>& column : kept.covariates) pack_reals(out, column);
  out.list(kept.numbers, [&](std::uint64_t number) { out.count(number); });
  out.list(kept.ordinal, [&](int v) { out.count(v); });
  pack_reals(out, kept.variances);
}

void unpack_kept_rows(Unpacker& in, Sample& sample) {
  if (!in.flag()) return;
  Unpacker::require(sample.rows <= std::numeric_limits<int>::max() &&
                    sample.mean.size() == sample.size() && sample.spread.size() == sample.size());
  KeptRows kept;
  for (int v = 0; v < sample.size(); ++v) {
    const std::vector<double>& column = kept.variables.emplace_back(unpack_kept_column(in, sample));
    const auto gaps = std::ranges::count_if(column, [](double x) { return std::isnan(x); });
    Unpacker::require(gaps < sample.rows);
    kept.gaps += gaps;
  }
  for (const Covariate& covariate : sample.adjustment.covariates) {
    Unpacker::require(
        std::ranges::all_of(kept.covariates.emplace_back(unpack_kept_column(in, sample)),
                            [&](double x) { return is_value_of(covariate, x); }));
  }
  kept.numbers = in.list([&] { return in.count(); });
  kept.ordinal = in.list([&] { return static_cast<int>(in.count(sample.size() - 1)); });
  kept.variances = unpack_reals(in);
  Unpacker::require(std::ssize(kept.numbers) == sample.rows &&
                    std::ranges::adjacent_find(kept.ordinal, std::greater_equal()) ==
                        kept.ordinal.end() &&
                    std::ssize(kept.variances) == (kept.gaps > 0 ? sample.size() : 0));
  sample.kept = std::make_shared<const KeptRows>(std::move(kept));
}

}  // namespace cerise
