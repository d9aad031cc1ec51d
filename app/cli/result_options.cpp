#include "app/cli/result_options.hpp"

#include <algorithm>
#include <sstream>

#include "app/cli/log.hpp"
#include "cerise/error.hpp"
#include "io/read/graph_file.hpp"
#include "io/write/escape.hpp"

namespace cerise {
namespace {

// "1,3" or "2-4,7".
std::vector<int> parse_chain_list(const std::string& text) {
  constexpr std::uint64_t most = 1'000'000;
  std::vector<int> chains;
  std::istringstream items(text + ",");
  try {
    for (std::string item; std::getline(items, item, ',');) {
      const std::size_t dash = item.find('-');
      const std::uint64_t first = parse_count(item.substr(0, dash), 1, most);
      const std::uint64_t last =
          dash == std::string::npos ? first : parse_count(item.substr(dash + 1), first, most);
      for (std::uint64_t chain = first; chain <= last; ++chain) {
        chains.push_back(static_cast<int>(chain));
      }
    }
  } catch (const InputError&) {
    throw InputError("--chains: '" + terminal_text(text) +
                     "' is not a list of chains; count them from 1, as in 1,3 or 2-4");
  }
  return chains;
}

}  // namespace

po::options_description selection_options() {
  po::options_description group("Choice of draws");
  auto add = group.add_options();
  add("burn-in", count_value()->default_value(0),
      "leave out the draws of the first N iterations after warm-up");
  add("thin", count_value(1)->default_value(1), "keep every Nth recorded draw");
  add("chains", po::value<std::string>()->value_name("LIST"),
      "use only these chains, such as 1,3 or 2-4; those of pooled runs are numbered on");
  return group;
}

Selection load_selection(const Arguments& arguments) {
  const auto chains = arguments.find<std::string>("chains");
  return {arguments.get<std::uint64_t>("burn-in"), arguments.get<std::uint64_t>("thin"),
          chains ? parse_chain_list(*chains) : std::vector<int>()};
}

void add_top_option(po::options_description& group) {
  group.add_options()("top", count_value(1, 1'000'000),
                      "the number of most probable models to show (default: 5, or 10 as JSON)");
}

int load_top(const Arguments& arguments) {
  return static_cast<int>(arguments.find<std::uint64_t>("top").value_or(arguments.json() ? 10 : 5));
}

void add_level_option(po::options_description& group) {
  group.add_options()("level", number_value(0.01, 0.999)->default_value(0.9, "0.9"),
                      "the probability of the credible intervals");
}

void add_estimates_option(po::options_description& group) {
  group.add_options()("estimates", truth_value()->default_value(true, "true"),
                      "estimate the precision matrix; false saves time");
}

void add_fdr_option(po::options_description& group) {
  group.add_options()("fdr", number_value(0.0, 1.0)->default_value(0.05, "0.05"),
                      "select edges at this Bayesian false discovery rate");
}

void add_truth_option(po::options_description& group) {
  group.add_options()("truth", path_value()->value_name("GRAPH"), "a known graph to compare with");
}

GraphChoices load_graph_choices(const Arguments& arguments,
                                const std::vector<std::string>& variables) {
  GraphChoices choices{arguments.get<double>("fdr")};
  if (const auto path = arguments.find<std::string>("truth")) {
    choices.truth = read_graph({*path}, variables);
  }
  return choices;
}

OpenRuns::OpenRuns(const Arguments& arguments) {
  for (const std::string& directory : arguments.get<std::vector<std::string>>("run")) {
    for (const std::string& warning : runs_.emplace_back(directory).warnings())
      log_warning(warning);
  }
}

std::vector<const StoredRun*> OpenRuns::pointers() const {
  std::vector<const StoredRun*> pointers(runs_.size());
  std::transform(runs_.begin(), runs_.end(), pointers.begin(),
                 [](const StoredRun& run) { return &run; });
  return pointers;
}

}  // namespace cerise
