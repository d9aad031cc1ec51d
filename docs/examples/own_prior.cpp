// Samples under a prior of one's own: own_prior DATA NEW_FOLDER
#include <cerise/cerise.hpp>
#include <iostream>
#include <limits>

// No more than `most-edges` edges, and a cost for each free parameter.
class BudgetPrior : public cerise::Prior {
 public:
  explicit BudgetPrior(const cerise::PriorParameters& parameters)
      : most_edges_(parameters.at("most-edges")), cost_(parameters.at("cost")) {}

  double log_weight(const cerise::GraphView& graph) const override {
    if (graph.edge_count() > most_edges_) return -std::numeric_limits<double>::infinity();
    return -cost_ * (graph.vertex_class_count() + graph.edge_class_count());
  }

 private:
  double most_edges_;
  double cost_;
};

int main(int argc, char** argv) try {
  if (argc != 3) throw cerise::InputError("usage: own_prior DATA NEW_FOLDER");
  cerise::register_prior({
      .name = "budget",
      .summary = "a limit on edges and a cost for each parameter",
      .defaults =
          [](int size) {
            return cerise::PriorParameters{{"most-edges", size}, {"cost", 1}};
          },
      .make = [](int, const auto& parameters) { return std::make_unique<BudgetPrior>(parameters); },
  });

  const cerise::Data data(argv[1]);
  cerise::run(data, argv[2],
              {.prior = "budget", .prior_parameters = {{"most-edges", 4}}, .seed = 1});

  const cerise::Results results(argv[2]);
  std::cout << results.verdict();
  for (const cerise::Edge& edge : results.best().graph.edges()) {
    std::cout << data.variables()[edge.u] << " -- " << data.variables()[edge.v] << ": "
              << results.edge_probability()(edge.u, edge.v) << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
