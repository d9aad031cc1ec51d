#include "sampler/cer/state/score_graph.hpp"

#include "cerise/error.hpp"
#include "core/graph/recognition.hpp"
#include "sampler/cer/state/state.hpp"

namespace cerise {

ScoredGraph score_graph(const Target& target, const ColoredGraph& graph) {
  if (graph.size() != target.size()) {
    throw InputError("the graph has " + std::to_string(graph.size()) +
                     " variables, but the data have " + std::to_string(target.size()));
  }
  if (const auto violation = target.constraints().violation(graph, target.model().variables())) {
    throw InputError(*violation);
  }
  ClassScorer scorer(target.model());
  State state(target, scorer);
  const Weighing result = state.load(graph);
  if (result == Weighing::outside) {
    throw InputError("the graph is not symmetric CER: " +
                     recognize(graph, target.model().variables()).reason);
  }
  if (result == Weighing::numerical_failure) {
    throw NumericalError(
        "the graph cannot be scored reliably: the data are nearly collinear on one of its cliques, "
        "or the prior gives it no finite weight; standardize the data or use a larger scale");
  }
  return {graph, state.score().log_likelihood, state.score().log_prior};
}

}  // namespace cerise
