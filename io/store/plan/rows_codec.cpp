// The fields that say what was done to the rows, and the rows themselves.
#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "core/bytes/packed_values.hpp"
#include "io/store/plan/field_codecs.hpp"

namespace cerise {
namespace {

void pack_rectangle(Packer& out, const Matrix& matrix) {
  const std::size_t entries = static_cast<std::size_t>(matrix.rows()) * matrix.columns();
  pack_reals(out, std::vector<double>(matrix.data(), matrix.data() + entries));
}

Matrix unpack_rectangle(Unpacker& in, int rows, std::size_t columns) {
  const std::vector<double> entries = unpack_reals(in);
  Unpacker::require(entries.size() == rows * columns);
  Matrix matrix(rows, static_cast<int>(columns));
  std::copy(entries.begin(), entries.end(), matrix.data());
  return matrix;
}

std::vector<double> unpack_kept_column(Unpacker& in, const Sample& sample) {
  std::vector<double> column = unpack_reals(in);
  Unpacker::require(std::ssize(column) == sample.rows);
  return column;
}

bool is_value_of(const Covariate& covariate, double value) {
  if (covariate.levels.empty()) return std::isfinite(value);
  return value >= 0 && value < covariate.terms() && value == std::floor(value);
}

void pack_labels(Packer& out, const RowLabels& labels, const PlanView& at) {
  const auto& [subjects, follows, clusters, weights] = labels;
  for (const std::vector<int>* list : {&subjects, &follows, &clusters}) pack_field(out, *list, at);
  pack_reals(out, weights);
}

RowLabels unpack_labels(Unpacker& in, const PlanView& at) {
  const auto require_rows = [&](const auto& list) {
    Unpacker::require(list.empty() || std::ssize(list) == at.part.rows);
  };
  RowLabels labels;
  for (std::vector<int>* list : {&labels.subjects, &labels.follows, &labels.clusters}) {
    unpack_field(in, *list, at);
    require_rows(*list);
  }
  labels.weights = unpack_reals(in);
  require_rows(labels.weights);
  Unpacker::require(
      std::ranges::all_of(labels.follows, [](int flag) { return flag <= 1; }) &&
      std::ranges::all_of(labels.weights, [](double w) { return std::isfinite(w) && w > 0.0; }));
  return labels;
}

}  // namespace

void pack_field(Packer& out, const ScoreMap& map, const PlanView& /*at*/) {
  const auto& [values, scores] = map;
  pack_reals(out, values);
  pack_reals(out, scores);
}

void unpack_field(Unpacker& in, ScoreMap& map, const PlanView& /*at*/) {
  map = {unpack_reals(in), unpack_reals(in)};
  Unpacker::require(map.values.size() >= 2 && map.values.size() == map.scores.size());
}

void pack_field(Packer& out, const Covariate& covariate, const PlanView& at) {
  const auto& [name, levels] = covariate;
  out.text(name);
  pack_field(out, levels, at);
}

void unpack_field(Unpacker& in, Covariate& covariate, const PlanView& at) {
  covariate.name = in.text();
  unpack_field(in, covariate.levels, at);
}

void pack_field(Packer& out, const Adjustment& adjustment, const PlanView& at) {
  const auto& [covariates, rank, mean, basis, coefficients] = adjustment;
  pack_field(out, covariates, at);
  if (covariates.empty()) return;
  out.count(rank);
  pack_reals(out, mean);
  pack_rectangle(out, basis);
  pack_rectangle(out, coefficients);
}

void unpack_field(Unpacker& in, Adjustment& adjustment, const PlanView& at) {
  unpack_field(in, adjustment.covariates, at);
  if (adjustment.covariates.empty()) return;
  std::size_t terms = 0;
  for (const Covariate& covariate : adjustment.covariates) terms += covariate.terms();
  adjustment.rank = static_cast<int>(in.count(terms));
  adjustment.mean = unpack_reals(in);
  Unpacker::require(adjustment.mean.size() == terms && at.part.degrees_of_freedom() > 0);
  adjustment.basis = unpack_rectangle(in, adjustment.rank, terms);
  adjustment.coefficients = unpack_rectangle(in, adjustment.rank, at.part.size());
}

void pack_field(Packer& out, const std::shared_ptr<const KeptRows>& rows, const PlanView& at) {
  out.count(rows != nullptr);
  if (!rows) return;
  // The gaps are counted on reading.
  const auto& [variables, covariates, numbers, ordinal, gaps, variances, labels] = *rows;
  for (const std::vector<double>& column : variables) pack_reals(out, column);
  for (const std::vector<double>& column : covariates) pack_reals(out, column);
  pack_field(out, numbers, at);
  pack_field(out, ordinal, at);
  pack_reals(out, variances);
  if (at.format >= 4) pack_labels(out, labels, at);
}

void unpack_field(Unpacker& in, std::shared_ptr<const KeptRows>& rows, const PlanView& at) {
  if (!in.flag()) return;
  const Sample& sample = at.part;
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
  if (at.format >= 4) kept.labels = unpack_labels(in, at);
  rows = std::make_shared<const KeptRows>(std::move(kept));
}

}  // namespace cerise
