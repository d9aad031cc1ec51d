// cerise score: the marginal likelihood and prior of given graphs, and their Bayes factors.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_score(const Arguments& arguments, std::ostream& out) {
  print(score(arguments.settings, logging()), arguments, out);
}

Command score_command() {
  return {.name = "score",
          .summary = "score given graphs, and compare them by Bayes factors",
          .usage = "--data FILE --graph GRAPH [--graph GRAPH ...] [options]",
          .description =
              "Prints the exact log marginal likelihood of a CER graph, which is the full log "
              "density of the data, and its unnormalized log prior. Any other colored graph gets "
              "an estimate with its standard error. With several graphs, it adds "
              "the Bayes factor of each against the first, and their posterior probabilities.",
          .examples = {{"One graph", "cerise score --data data.csv --graph graph.csv"},
                       {"The Bayes factor of two",
                        "cerise score --data data.csv --graph free.csv --graph tied.csv"},
                       {"A permutation from gips",
                        "cerise score --data configs/frets.csv --generators '(1,3)(2,4)'"}},
          .positionals = {{.name = "graph", .required = false, .repeats = true}},
          .execute = execute_score};
}

const CommandRegistration kScoreCommand(score_command);

}  // namespace
}  // namespace cerise
