#include "sampler/augment/modelled_rows.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/numeric/exponential.hpp"
#include "sampler/augment/cells/completion.hpp"
#include "sampler/augment/cells/latent_scale.hpp"
#include "sampler/augment/row_chain.hpp"

namespace cerise {
namespace {

// A chain's first values suit no K, so its first redrawing takes several steps.
constexpr int settling_steps = 5;

constexpr std::uint64_t least_sweeps_a_draw = 4;
constexpr std::uint64_t least_warmup_of_tails = 150;
constexpr std::uint64_t least_warmup_of_lags = 400;
constexpr std::uint64_t least_warmup_of_subjects = 1200;
// Few variables make draws cheap, but not where each has to go through all subjects.
constexpr std::uint64_t latest_first_check_of_subjects = 4096;

class ModelledState final : public RowState {
 public:
  ModelledState(const RowTable& table, const Model& model)
      : table_(table), model_(model), chain_(table) {}

  Outcome redraw(Point& point, Random& random) override {
    MatrixStack precisions = group_precisions(point.graph, point.values, table_.group_count());
    Scalings scalings(precisions, point.graph, model_);
    Outcome outcome;
    for (int steps = chain_.unknowns().age == 0 ? settling_steps : 1; steps > 0; --steps) {
      outcome.failures += chain_.step(precisions, &scalings, random) ? 0 : 1;
    }
    outcome.rescaled = scalings.repeat_on(point);
    log_jacobian_.reset();
    return outcome;
  }

  Matrix scatter(int group) override { return chain_.scatter(group); }

  double log_jacobian() const override {
    if (!log_jacobian_) log_jacobian_ = chain_.log_jacobian();
    return *log_jacobian_;
  }

  void complete(Draw& draw) const override {
    const RowUnknowns& unknowns = chain_.unknowns();
    RowValues& values = draw.rows = {};
    if (table_.student) values.freedom = rounded_for_trace(portable_exp(unknowns.log_freedom));
    for (const GroupUnknowns& group : unknowns.groups) {
      for (int a = 0; a < group.arrows.rows(); ++a) {
        for (int v = 0; v < table_.size; ++v) {
          values.arrows.push_back(rounded_for_trace(group.arrows[a][v]));
        }
      }
      const DenseMatrix& between = group.between_precision;
      for (int u = 0; u < between.rows(); ++u) {
        for (int v = u + 1; v < between.rows(); ++v) {
          const double unit = std::sqrt(between[u][u] * between[v][v]);
          values.between.push_back(rounded_for_trace(0.0 - between[u][v] / unit));
        }
      }
    }
    if (table_.ordinal.empty()) return;
    const ColoredGraph& graph = draw.model.graph;
    rescale_precision(graph, model_, table_.ordinal,
                      latent_deviations(graph, model_, draw.values, table_.ordinal), draw.values);
  }

  Latents latents() const override { return {chain_.unknowns().packed(table_)}; }

  void load(const Latents& latents) override {
    RowUnknowns unknowns(table_);
    unknowns.load(table_, latents.front());
    chain_.set_unknowns(std::move(unknowns));
    log_jacobian_.reset();
  }

 private:
  const RowTable& table_;
  const Model& model_;
  RowChain chain_;
  mutable std::optional<double> log_jacobian_;
};

class ModelledRows final : public RowModel {
 public:
  explicit ModelledRows(RowTable table) : table_(std::move(table)) {}

  std::unique_ptr<RowState> make_state(const Model& model) const override {
    return std::make_unique<ModelledState>(table_, model);
  }

  int latent_lists() const override { return 1; }

  double cost() const override {
    const double size = table_.size;
    const double width = size + table_.predictors();
    const double of_a_row = table_.needs_each_row() ? 60 + width * width / 6 : 0.0;
    const double of_an_entry = 100 + 2 * size;
    return table_.rows() * (of_a_row + 30.0 * static_cast<double>(table_.ordinal.size())) +
           (table_.has_subjects ? table_.series_count() : 0) * width * size * of_an_entry +
           table_.group_count() *
               (2000 + size * size * size / 4 + 1000 * size * table_.predictors());
  }

 private:
  RowTable table_;
};

}  // namespace

std::shared_ptr<const RowModel> row_model_of(RowTable table) {
  return std::make_shared<ModelledRows>(std::move(table));
}

MatrixStack group_precisions(const ColoredGraph& graph, const std::vector<double>& values,
                             int groups) {
  const int size = graph.size() / groups;
  MatrixStack precisions(groups, size, size);
  DenseMatrix own(size, size);
  for (int g = 0; g < groups; ++g) {
    write_precision(graph, values, own.storage(), g, groups);
    set_copy(precisions[g], own);
  }
  return precisions;
}

DefaultLengths lengths_for_rows(DefaultLengths plain, const RowDesign& design,
                                bool holds_precision) {
  if (!holds_precision || !design.is_modelled()) return plain;
  const std::uint64_t factor = std::max<std::uint64_t>(1, least_sweeps_a_draw / plain.thin);
  const std::uint64_t first_check = factor * plain.first_check;
  const std::uint64_t least_warmup = design.has_subjects() ? least_warmup_of_subjects
                                     : design.lags > 0     ? least_warmup_of_lags
                                                           : least_warmup_of_tails;
  return {.warmup = std::max(plain.warmup, least_warmup),
          .thin = factor * plain.thin,
          .least_thin = factor * plain.least_thin,
          .first_check = design.has_subjects()
                             ? std::min(first_check, latest_first_check_of_subjects)
                             : first_check,
          .cap = factor * plain.cap};
}

}  // namespace cerise
