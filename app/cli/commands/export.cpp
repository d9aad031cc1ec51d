// cerise export: draws, matrices, edge lists and models, in the forms that other programs read.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_export(const Arguments& arguments, std::ostream& out) {
  write_export(out, named_runs(arguments), arguments.settings,
               arguments.json() ? ExportStyle::json : ExportStyle::plain, logging());
}

Command export_command() {
  return {
      .name = "export",
      .summary = "write draws, matrices, edge lists or a model for other programs",
      .usage = "DIR... --what KIND [options]",
      .description =
          "The trace is CSV for R's posterior and coda packages, and so are the draws of the "
          "precision matrix K and of the partial correlations. The sampled graphs are JSON Lines. "
          "Matrices and the lists of edges "
          "and of edge ties are CSV with the variables' names. With --json, tables become JSON "
          "Lines and a matrix becomes an object.\n\n"
          "The imputed tables of a run with --missing impute are CSV in the long form of R's "
          "mice.\n\n"
          "A model is written as JSON or a color matrix (csv), which cerise reads back, as DOT for "
          "Graphviz, as GraphML for igraph, or as R code for gRc.",
      .examples = {{"The trace, for posterior::as_draws_df(read.csv(\"trace.csv\"))",
                    "cerise export runs/marks --what trace --out trace.csv"},
                   {"Edges with their probabilities and partial correlations",
                    "cerise export runs/marks --what edges"},
                   {"Strength, expected influence and bridge strength, with intervals",
                    "cerise export runs/survey --what centrality --communities scales.csv"},
                   {"A paragraph of methods for a paper",
                    "cerise export runs/marks --what methods"},
                   {"Completed tables, for mice::as.mids(read.csv(\"long.csv\"))",
                    "cerise export runs/survey --what imputed --imputations 20 --out long.csv"},
                   {"The temporal network of a run with --lags",
                    "cerise export runs/diary --what arrows"},
                   {"Draw the best model",
                    "cerise export runs/marks --what model --format dot | dot -Tsvg > best.svg"},
                   {"The edges at a false discovery rate of 10%, for igraph",
                    "cerise export runs/marks --what model --model fdr --fdr 0.1 --out g.graphml"}},
      .positionals = {kRunsArgument},
      .execute = execute_export};
}

const CommandRegistration kExportCommand(export_command);

}  // namespace
}  // namespace cerise
