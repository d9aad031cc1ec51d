#include "app/api/settings/run_settings.hpp"

#include <algorithm>
#include <numeric>
#include <sstream>

#include "app/api/kernels.hpp"
#include "app/api/settings/auto/auto_plan.hpp"
#include "app/api/settings/general_settings.hpp"
#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/prior_settings.hpp"
#include "app/api/settings/symmetry_settings.hpp"
#include "app/api/settings/tie_settings.hpp"
#include "cerise/error.hpp"
#include "io/text/text.hpp"
#include "sampler/chain/defaults.hpp"

namespace cerise {
namespace {

constexpr int kMostTemperatures = 64;

SettingGroup start_group() {
  return graph_group("start", "start every chain at this graph, in place of the search");
}

int parse_temperatures(const std::string& text) {
  try {
    return text == "auto" ? 0 : static_cast<int>(parse_count(text, 1, kMostTemperatures));
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) + ", nor auto");
  }
}

std::vector<std::string> parse_moves(std::string text) {
  std::replace(text.begin(), text.end(), ',', ' ');
  std::istringstream words(text);
  std::vector<std::string> moves;
  for (std::string word; words >> word;) moves.push_back(word);
  if (moves.empty()) throw InputError("it names no move");
  return moves;
}

std::uint64_t thin_for(const DefaultLengths& lengths, int size, std::optional<RunLength> length) {
  if (!length) return default_thin(lengths, size, std::nullopt);
  const std::uint64_t fixed = default_thin(lengths, size, length->iterations);
  return length->until_converged ? std::min(fixed, default_thin(lengths, size, std::nullopt))
                                 : fixed;
}

void settle_chains(const Options& options, RunPlan& plan) {
  DefaultLengths lengths = default_lengths(plan);
  // Draws that hold K cost more to make and to store.
  if (draws_precision(plan)) lengths.least_thin = lengths.thin;
  plan.chain.warmup = lengths.warmup;
  plan.chain.thin = thin_for(lengths, plan.sample.size(), given_length(options));
  apply_chain_settings(options, plan);
  refuse_settings_without_meaning(plan);
}

// A swap of two variables stands in for whatever will be found. So the settings that would not go
// with it are refused before the search.
void plan_search(const Options& options, RunPlan& plan) {
  std::vector<int> image(plan.sample.size());
  std::iota(image.begin(), image.end(), 0);
  std::swap(image.front(), image.back());
  plan.symmetry_search.emplace();
  plan.target.symmetry = {Permutation(std::move(image))};
  settle_chains(options, plan);
  plan.pending_search = {"", plan.chain.warmup, plan.chain.thin, length_of_new_run(options, plan)};
  plan.target.symmetry.clear();
}

}  // namespace

SettingGroup length_group() {
  using enum SettingType;
  return {"Length",
          {{.name = "iterations",
            .type = count,
            .help = "proposals per chain after warm-up, in total, or sweeps in the general space; "
                    "without it, a run goes on until it converges",
            .least = 1,
            .most = kMostIterations},
           {.name = "max-iterations",
            .type = count,
            .help = "the most iterations of a run while it waits for convergence (default: chosen "
                    "from the number of variables)",
            .least = 1,
            .most = kMostIterations}}};
}

SettingGroup chain_group() {
  using enum SettingType;
  const std::vector<std::string> moves = move_names();
  return {
      "Chains",
      {{.name = "chains",
        .type = count,
        .help = "the number of independent chains",
        .default_text = std::to_string(RunPlan().chains),
        .least = 1,
        .most = kMostChains},
       {.name = "seed",
        .type = count,
        .help = "the seed of the random numbers (default: drawn and recorded)"},
       {.name = "warmup",
        .type = count,
        .help = "proposals per chain before sampling, the search for a start included (default: "
                "chosen from the number of variables)",
        .most = kMostIterations},
       {.name = "thin",
        .type = count,
        .help = "record every Nth state (default: chosen so that traces stay small)",
        .least = 1,
        .most = kMostIterations},
       {.name = "search",
        .type = truth,
        .help = "search for structure during warm-up",
        .default_text = "true"},
       {.name = "temperatures",
        .help = "tempered replicas in each chain; 1 is no tempering, and auto lets warm-up decide",
        .default_text = "auto",
        .value_name = "N|auto",
        .check = parse_temperatures},
       {.name = "moves",
        .type = list,
        .help = "use only these moves, with commas between: " + listed(moves, ", ", moves.size()),
        .check = parse_moves}}};
}

SettingGroup execution_group() {
  using enum SettingType;
  return {"Execution, which never changes the draws",
          {{.name = "threads",
            .type = count,
            .help = "the number of threads in each process (default: all cores)",
            .least = 1,
            .most = kMostChains},
           {.name = "checkpoint-every",
            .type = number,
            .help = "time between checkpoints; fractions are allowed",
            .default_text = "30",
            .value_name = "SECONDS",
            .least = 1e-9},
           {.name = "time-limit",
            .type = number,
            .help = "stop at a checkpoint after this long, ready to resume",
            .value_name = "SECONDS",
            .least = 0}}};
}

SettingGroups plan_groups() {
  return {data_group(), wishart_group(), target_group(), symmetry_group(),
          tie_group(),  chain_group(),   start_group()};
}

SettingGroups run_settings() {
  const SettingGroup place{"Run directory",
                           {{.name = "out",
                             .type = SettingType::path,
                             .help = "a new or empty folder for the run",
                             .value_name = "DIR"},
                            {"overwrite", SettingType::flag,
                             "replace a run that is there; other files are never touched"}}};
  SettingGroups groups = plan_groups();
  groups.insert(groups.begin(), {place, auto_group(), length_group()});
  groups.push_back(execution_group());
  return groups;
}

SettingGroups resume_settings() {
  SettingGroups groups = plan_groups();
  groups.push_back(auto_group());
  for (SettingGroup& group : groups) group.listed = false;
  groups.insert(groups.begin(), length_group());
  groups.push_back(execution_group());
  return groups;
}

std::optional<RunLength> given_length(const Options& options) {
  const auto iterations = options.find<std::uint64_t>("iterations");
  const auto cap = options.find<std::uint64_t>("max-iterations");
  if (iterations) return RunLength{*iterations, false};
  if (cap) return RunLength{*cap, true};
  return std::nullopt;
}

RunLength length_of_new_run(const Options& options, const RunPlan& plan) {
  return given_length(options).value_or(RunLength{default_lengths(plan).cap, true});
}

void apply_chain_settings(const Options& options, RunPlan& plan) {
  ChainSettings& chain = plan.chain;
  chain.seed = options.find<std::uint64_t>("seed").value_or(chain.seed);
  chain.warmup = options.find<std::uint64_t>("warmup").value_or(chain.warmup);
  chain.thin = options.find<std::uint64_t>("thin").value_or(chain.thin);
  if (options.given("chains")) {
    plan.chains = static_cast<int>(options.get<std::uint64_t>("chains"));
  }
  if (options.given("search")) chain.search = options.get<bool>("search");
  if (options.given("temperatures")) {
    chain.temperatures = parse_temperatures(options.get<std::string>("temperatures"));
  }
  if (options.given("moves")) chain.moves = parse_moves(options.get<std::string>("moves"));
}

std::optional<ColoredGraph> load_start(const Options& options, const VariableIndex& variables) {
  const std::vector<GraphSource> sources = graph_sources(options, "start");
  if (sources.empty()) return std::nullopt;
  return read_graph(sources.front(), variables);
}

RunPlan load_plan(const Options& options) {
  LoadedData data = load_data_for_chains(options);
  const VariableIndex variables = variables_of(data);
  RunPlan plan;
  plan.wishart = load_wishart(options, data, &data.report.warnings);
  plan.target = load_target_settings(options, variables);
  const bool finds = asks_to_find_symmetry(options);
  if (!finds) plan.target.symmetry = load_symmetry(options, variables, plan.target.space);
  load_ties(options, variables, data.sample.has_ordinal(), plan.target);
  plan.sample = std::move(data.sample);
  plan.input_warnings = std::move(data.report.warnings);
  plan.sources = recorded_settings(
      options, {data_group(), wishart_group(), target_group(), tie_group(), start_group()});
  if (!options.given("scale")) plan.sources.emplace_back("scale", options.text("scale"));
  plan.chain.seed = given_or_fresh_seed(options);
  plan.chain.start = load_start(options, variables);
  if (finds) plan_search(options, plan);
  settle_chains(options, plan);
  return plan;
}

}  // namespace cerise
