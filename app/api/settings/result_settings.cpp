#include "app/api/settings/result_settings.hpp"

#include <algorithm>
#include <sstream>

#include "app/api/runs/run_contents.hpp"
#include "cerise/error.hpp"
#include "io/read/inputs/graph_file.hpp"
#include "io/read/inputs/group_file.hpp"
#include "io/text/escape.hpp"
#include "io/text/text.hpp"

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
    throw InputError("'" + terminal_text(text) +
                     "' is not a list of chains; count them from 1, as in 1,3 or 2-4");
  }
  return chains;
}

}  // namespace

SettingGroup selection_group() {
  using enum SettingType;
  return {"Choice of draws",
          {{"burn-in", count, "leave out the draws of the first N iterations after warm-up", "0"},
           {.name = "thin",
            .type = count,
            .help = "keep every Nth recorded draw",
            .default_text = "1",
            .least = 1},
           {.name = "chains",
            .type = list,
            .help = "use only these chains, such as 1,3 or 2-4; those of pooled runs are "
                    "numbered consecutively",
            .check = parse_chain_list},
           {.name = "group",
            .help = "of a run with --by, look at this group alone",
            .value_name = "NAME"}}};
}

Selection load_selection(const Options& options) {
  const auto chains = options.find<std::string>("chains");
  return {options.get<std::uint64_t>("burn-in"), options.get<std::uint64_t>("thin"),
          chains ? parse_chain_list(*chains) : std::vector<int>(),
          options.find<std::string>("group")};
}

SettingDefinition top_setting() {
  return {.name = "top",
          .type = SettingType::count,
          .help = "the number of most probable models; the program's text shows 5 unless told",
          .default_text = "10",
          .least = 1,
          .most = 1e6};
}

SettingDefinition level_setting() {
  return {.name = "level",
          .type = SettingType::number,
          .help = "the probability of the credible intervals",
          .default_text = "0.9",
          .least = 0.01,
          .most = 0.999};
}

SettingDefinition estimates_setting() {
  return {"estimates", SettingType::truth, "estimate the precision matrix; false saves time",
          "true"};
}

SettingDefinition fdr_setting() {
  return {.name = "fdr",
          .type = SettingType::number,
          .help = "select edges at this Bayesian false discovery rate",
          .default_text = "0.05",
          .least = 0,
          .most = 1};
}

SettingDefinition truth_setting() {
  return {.name = "truth",
          .type = SettingType::input,
          .help = "a known graph to compare with",
          .value_name = "GRAPH"};
}

SettingDefinition communities_setting() {
  return {.name = "communities",
          .type = SettingType::input,
          .help = "each variable's community, for the strength of its bridges to the others",
          .value_name = "FILE"};
}

Communities load_communities(const Options& options, const std::vector<std::string>& variables) {
  const auto path = options.find<std::string>("communities");
  if (!path) return {};
  if (!options.find<bool>("estimates").value_or(true)) {
    throw InputError("--communities needs the estimates; leave out --estimates false");
  }
  Communities communities = read_groups(*path, variables);
  if (std::ranges::count(communities, communities.front()) == std::ssize(communities)) {
    throw InputError("--communities puts all variables in one, so no edge is a bridge; name two");
  }
  std::vector<std::string> alone;
  for (std::size_t v = 0; v < variables.size(); ++v) {
    if (std::ranges::count(communities, communities[v]) == 1) alone.push_back(variables[v]);
  }
  if (!alone.empty()) {
    options.log().warning("--communities joins " + cited_list(alone) +
                          " with no other variable, so all their edges count as bridges");
  }
  return communities;
}

SettingDefinition threshold_setting() {
  return {.name = "bayes-factor",
          .type = SettingType::number,
          .help =
              "a likely edge or tie is present from this Bayes factor on, and an unlikely one "
              "absent from its inverse down",
          .default_text = "10",
          .least = 1};
}

SettingDefinition effort_setting() {
  return {.name = "prior-effort",
          .type = SettingType::number,
          .help = "multiplies the work of finding the prior odds, which lowers their error",
          .default_text = "1",
          .least = 0.01,
          .most = 1e6};
}

SettingGroup evidence_group() {
  return {"Evidence",
          {{"evidence", SettingType::truth, "give Bayes factors; false saves time", "true"},
           threshold_setting(),
           effort_setting()}};
}

std::optional<EvidenceOptions> load_evidence_options(const Options& options) {
  if (!options.find<bool>("evidence").value_or(true)) return std::nullopt;
  return EvidenceOptions{options.get<double>("bayes-factor"), options.get<double>("prior-effort")};
}

int load_top(const Options& options) { return static_cast<int>(options.get<std::uint64_t>("top")); }

GraphChoices load_graph_choices(const Options& options, const std::vector<std::string>& variables) {
  GraphChoices choices{options.get<double>("fdr")};
  if (const auto path = options.find<std::string>("truth")) {
    choices.truth = read_graph({*path}, variables);
  }
  return choices;
}

std::vector<const StoredRun*> stored_runs(const std::vector<Run>& runs, const Log& log) {
  if (runs.empty()) throw InputError("give at least one run");
  std::vector<const StoredRun*> stored;
  stored.reserve(runs.size());
  for (const Run& run : runs) {
    stored.push_back(&RunContents::of(run).run);
    for (const std::string& warning : stored.back()->warnings()) log.warning(warning);
  }
  return stored;
}

}  // namespace cerise
