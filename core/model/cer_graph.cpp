#include "core/model/cer_graph.hpp"

#include <sstream>
#include <utility>

#include "cerise/error.hpp"
#include "core/algebra/class_regression.hpp"
#include "core/algebra/constant.hpp"

namespace cerise {
namespace {

// Averaging over each class makes the equalities and zeros exact.
class DensePrecisionLaw : public PrecisionLaw::Method {
 public:
  DensePrecisionLaw(ColoredGraph graph, SpaceLaw law)
      : graph_(std::move(graph)), law_(std::move(law)) {}

  ClassValues mean() const override { return class_means(graph_, law_.mean()); }
  ClassValues mode() const override { return class_means(graph_, law_.mode()); }
  ClassValues draw(DrawEngine& engine) const override {
    return class_means(graph_, law_.draw(engine));
  }

 private:
  ColoredGraph graph_;
  SpaceLaw law_;
};

}  // namespace

CerGraph::CerGraph(ColoredGraph graph, const std::vector<std::string>& variables)
    : graph_(std::move(graph)) {
  Recognition found = recognize(graph_, variables);
  require_cer(found);
  order_ = std::move(found.order);
  if (!found.symmetric) space_.emplace(graph_, order_);
}

CerGraph::CerGraph(ColoredGraph graph, std::vector<int> order, bool symmetric)
    : graph_(std::move(graph)), order_(std::move(order)) {
  if (!symmetric) space_.emplace(graph_, order_);
}

StructureConstants CerGraph::structure() const {
  if (space_) return space_->structure();
  StructureConstants constants;
  for (const ClassShape& shape : class_shapes(graph_, order_)) {
    constants.push_back(idempotent_sizes(shape, jordan_frame(shape)));
  }
  return constants;
}

double CerGraph::log_constant(const Wishart& law) const {
  return space_ ? SpaceLaw(*space_, law).log_constant() : cerise::log_constant(graph_, order_, law);
}

double CerGraph::log_marginal_likelihood(const Model& model) const {
  return model.log_density_offset() + log_constant(model.posterior()) - log_constant(model.prior());
}

PrecisionLaw CerGraph::precision_law(const Wishart& law) const {
  if (!space_) return {graph_, order_, law};
  return PrecisionLaw(std::make_shared<DensePrecisionLaw>(graph_, SpaceLaw(*space_, law)));
}

void require_cer(const Recognition& recognition) {
  if (recognition.cer) return;
  throw InputError(
      "the graph is not CER, so no closed form applies: " + recognition.reason +
      (recognition.decomposable ? "; split that class" : "; add a chord or remove an edge"));
}

void require_convergence(const StructureConstants& structure, double delta) {
  const double bound = delta_bound(structure);
  if (delta > bound) return;
  std::ostringstream message;
  message.precision(10);
  message << "the integral diverges at delta = " << delta << "; choose a delta above " << bound;
  throw InputError(message.str());
}

}  // namespace cerise
