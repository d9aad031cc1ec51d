// The options that the commands which read runs share, and what they turn into.
#pragma once

#include <vector>

#include "app/api/runs/run_summaries.hpp"
#include "app/cli/command.hpp"
#include "io/store/stored_run.hpp"

namespace cerise {

// --burn-in, --thin and --chains.
po::options_description selection_options();
Selection load_selection(const Arguments& arguments);

// Each adds one option to a group.
void add_top_option(po::options_description& group);
void add_level_option(po::options_description& group);
void add_estimates_option(po::options_description& group);
void add_fdr_option(po::options_description& group);
void add_truth_option(po::options_description& group);

int load_top(const Arguments& arguments);

// From --fdr and --truth.
GraphChoices load_graph_choices(const Arguments& arguments,
                                const std::vector<std::string>& variables);

// The runs that the repeating argument `run` names. Logs their warnings.
class OpenRuns {
 public:
  static Positional argument() { return {.name = "run", .required = true, .repeats = true}; }

  explicit OpenRuns(const Arguments& arguments);

  const RunPlan& plan() const { return runs_.front().plan(); }
  std::vector<const StoredRun*> pointers() const;

 private:
  std::vector<StoredRun> runs_;
};

}  // namespace cerise
