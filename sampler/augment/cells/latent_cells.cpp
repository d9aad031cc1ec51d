#include "sampler/augment/cells/latent_cells.hpp"

#include <cmath>
#include <utility>

#include "sampler/augment/cells/completion.hpp"
#include "sampler/augment/cells/latent_scale.hpp"

namespace cerise {
namespace {

class CompletedTables final : public RowState {
 public:
  CompletedTables(const std::vector<LatentTable>& tables, const Model& model)
      : tables_(tables), model_(model), completions_(tables.begin(), tables.end()) {}

  Outcome redraw(Point& point, Random& random) override {
    Outcome outcome{.rescaled = !ordinal().empty()};
    for (int group = 0; group < model_.layout().groups(); ++group) {
      write_precision(point.graph, point.values, precision_, group, model_.layout().groups());
      if (!completions_[group].redraw(precision_, random)) ++outcome.failures;
    }
    if (outcome.rescaled) redraw_units(point, random);
    return outcome;
  }

  Matrix scatter(int group) override { return completions_[group].scatter(); }

  // With this added, the density is that of latent values of variance 1. Otherwise their idle
  // scales would drown all else in the trace.
  double log_jacobian() const override {
    const double rows = model_.degrees_of_freedom();
    double sum = 0.0;
    for (const int first : ordinal()) {
      double squares = 0.0;
      for (const int v : model_.layout().places_of(first)) {
        squares += model_.posterior().scale(v, v) - model_.prior().scale(v, v);
      }
      sum += std::log(squares / rows);
    }
    return 0.5 * rows * sum;
  }

  void complete(Draw& draw) const override {
    if (ordinal().empty()) return;
    const ColoredGraph& graph = draw.model.graph;
    rescale_precision(graph, model_, ordinal(),
                      latent_deviations(graph, model_, draw.values, ordinal()), draw.values);
  }

  Latents latents() const override {
    Latents all;
    all.reserve(completions_.size());
    for (const Completion& completion : completions_) all.push_back(completion.latents());
    return all;
  }

  void load(const Latents& latents) override {
    for (std::size_t i = 0; i < completions_.size(); ++i) completions_[i].load(latents[i]);
  }

 private:
  const std::vector<int>& ordinal() const { return tables_.front().ordinal; }

  void redraw_units(Point& point, Random& random) {
    const std::vector<double> factors = draw_scale_factors(point, model_, ordinal(), random);
    rescale_precision(point.graph, model_, ordinal(), factors, point.values);
    for (Completion& completion : completions_) {
      for (std::size_t k = 0; k < factors.size(); ++k) {
        completion.rescale(ordinal()[k], 1 / factors[k]);
      }
    }
  }

  const std::vector<LatentTable>& tables_;
  const Model& model_;
  std::vector<Completion> completions_;
  PaddedMatrix precision_;
};

class LatentCells final : public RowModel {
 public:
  explicit LatentCells(std::vector<LatentTable> tables) : tables_(std::move(tables)) {}

  std::unique_ptr<RowState> make_state(const Model& model) const override {
    return std::make_unique<CompletedTables>(tables_, model);
  }

  int latent_lists() const override { return static_cast<int>(tables_.size()); }

  double cost() const override {
    double sum = 0.0;
    for (const LatentTable& table : tables_) sum += table.cost();
    return sum;
  }

 private:
  std::vector<LatentTable> tables_;
};

}  // namespace

std::shared_ptr<const RowModel> latent_cells(std::vector<LatentTable> tables) {
  return std::make_shared<LatentCells>(std::move(tables));
}

}  // namespace cerise
