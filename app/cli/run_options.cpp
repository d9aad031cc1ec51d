#include "app/cli/run_options.hpp"

#include <algorithm>
#include <boost/program_options/parsers.hpp>
#include <filesystem>
#include <random>
#include <sstream>

#include "app/api/kernels.hpp"
#include "app/cli/input_options.hpp"
#include "cerise/error.hpp"
#include "io/store/resolved_config.hpp"
#include "io/write/words.hpp"
#include "sampler/chain/defaults.hpp"

namespace cerise {
namespace {

constexpr int kMostTemperatures = 64;

po::options_description chain_options() {
  const std::vector<std::string> moves = move_names();
  po::options_description group("Chains");
  auto add = group.add_options();
  add("chains", count_value(1, kMostChains)->default_value(4), "independent chains");
  add("seed", count_value(), "of the random streams (default: drawn and recorded)");
  add("warmup", count_value(0, kMostIterations),
      "proposals per chain before sampling, the search for a start included (default: chosen from "
      "the number of variables)");
  add("thin", count_value(1, kMostIterations),
      "record every Nth state (default: chosen so that traces stay small)");
  add("search", truth_value()->default_value(true), "search for structure during warm-up");
  add("temperatures", po::value<std::string>()->default_value("auto")->value_name("N|auto"),
      "tempered replicas in each chain; 1 is no tempering, and auto lets warm-up decide");
  add("moves", po::value<std::string>()->value_name("LIST"),
      ("use only these moves, with commas between: " + listed(moves, ", ", moves.size())).c_str());
  return group;
}

po::options_description start_options() {
  return graph_options("start", "start every chain at this graph, in place of the search");
}

// The options that name files or say how to read them.
po::options_description source_options() {
  po::options_description all;
  all.add(data_options()).add(model_options()).add(target_options()).add(start_options());
  return all;
}

bool in_group(const po::options_description& group, const std::string& name) {
  return group.find_nothrow(name, /*approx=*/false) != nullptr;
}

// With absolute paths, so that the record holds from any folder.
OptionTexts given_sources(const Arguments& arguments) {
  const po::options_description options = source_options();
  OptionTexts sources;
  for (const auto& [name, text] : arguments.texts) {
    const po::option_description* option = options.find_nothrow(name, /*approx=*/false);
    if (option == nullptr) continue;
    sources.emplace_back(name, names_path(*option, text)
                                   ? std::filesystem::absolute(text).lexically_normal().string()
                                   : text);
  }
  return sources;
}

int parse_temperatures(const std::string& text) {
  try {
    return text == "auto" ? 0 : static_cast<int>(parse_count(text, 1, kMostTemperatures));
  } catch (const InputError& error) {
    throw InputError("--temperatures: " + std::string(error.what()) + ", nor auto");
  }
}

std::vector<std::string> parse_moves(std::string text) {
  std::replace(text.begin(), text.end(), ',', ' ');
  std::istringstream words(text);
  std::vector<std::string> moves;
  for (std::string word; words >> word;) moves.push_back(word);
  if (moves.empty()) throw InputError("--moves names no move; see cerise run --help");
  return moves;
}

void apply_chain_options(const Arguments& arguments, RunPlan& plan) {
  ChainSettings& chain = plan.chain;
  chain.seed = arguments.find<std::uint64_t>("seed").value_or(chain.seed);
  chain.warmup = arguments.find<std::uint64_t>("warmup").value_or(chain.warmup);
  chain.thin = arguments.find<std::uint64_t>("thin").value_or(chain.thin);
  if (arguments.given("chains")) {
    plan.chains = static_cast<int>(arguments.get<std::uint64_t>("chains"));
  }
  if (arguments.given("search")) chain.search = arguments.get<bool>("search");
  if (arguments.given("temperatures")) {
    chain.temperatures = parse_temperatures(arguments.get<std::string>("temperatures"));
  }
  if (arguments.given("moves")) chain.moves = parse_moves(arguments.get<std::string>("moves"));
}

std::optional<ColoredGraph> load_start(const po::variables_map& values,
                                       const VariableIndex& variables) {
  const std::vector<GraphSource> sources = graph_sources(values, "start");
  if (sources.empty()) return std::nullopt;
  return read_graph(sources.front(), variables);
}

std::uint64_t thin_for(const DefaultLengths& lengths, int size, std::optional<RunLength> length) {
  if (!length) return default_thin(lengths, size, std::nullopt);
  const std::uint64_t fixed = default_thin(lengths, size, length->iterations);
  return length->until_converged ? std::min(fixed, default_thin(lengths, size, std::nullopt))
                                 : fixed;
}

// The given options, and the run's own where none is given.
po::variables_map over_stored_sources(const Arguments& arguments, const RunPlan& stored) {
  const po::options_description options = source_options();
  po::parsed_options parsed(&options);
  for (const auto& [name, text] : stored.sources) {
    if (in_group(options, name) && !arguments.given(name)) {
      parsed.options.emplace_back(name, std::vector{text});
    }
  }
  po::variables_map values = arguments.values;
  po::store(parsed, values);
  return values;
}

// Reads only the files that a given option concerns, since the others may be gone.
RunPlan amended_plan(const Arguments& arguments, const RunPlan& stored) {
  const OptionTexts known = resolved_options(stored, {});
  const auto touches = [&](const po::options_description& group) {
    return std::any_of(arguments.texts.begin(), arguments.texts.end(), [&](const auto& given) {
      const po::option_description* option = group.find_nothrow(given.first, /*approx=*/false);
      return option != nullptr && (names_path(*option, given.second) ||
                                   std::find(known.begin(), known.end(), given) == known.end());
    });
  };
  const po::variables_map values = over_stored_sources(arguments, stored);
  RunPlan plan = stored;
  LoadedData data{stored.sample, {}, {}};
  if (arguments.given("center") && arguments.get<bool>("center") != stored.sample.centered) {
    data.sample.centered = !stored.sample.centered;
  } else if (touches(data_options())) {
    data = load_data(values);
  }
  if (data.sample.variables == stored.sample.variables) {
    if (touches(model_options())) plan.wishart = load_wishart(values, data);
    if (touches(target_options())) plan.target = load_target_settings(values, variables_of(data));
    if (touches(start_options())) plan.chain.start = load_start(values, variables_of(data));
  }
  plan.sample = std::move(data.sample);
  apply_chain_options(arguments, plan);
  return plan;
}

void add_chain_differences(const RunPlan& stored, const RunPlan& given,
                           std::vector<std::string>& differences) {
  const po::options_description group = chain_options();
  const OptionTexts own = resolved_options(stored, {});
  for (const auto& option : resolved_options(given, {})) {
    if (!in_group(group, option.first)) continue;
    const auto found = std::find_if(own.begin(), own.end(),
                                    [&](const auto& other) { return other.first == option.first; });
    const std::string text = found == own.end() ? "the default" : found->second;
    if (text != option.second) {
      differences.push_back(option.first + " is " + option.second + ", not " + text);
    }
  }
  if (stored.chain.start != given.chain.start) differences.emplace_back("the start graph differs");
}

}  // namespace

po::options_description length_options() {
  po::options_description group("Length");
  auto add = group.add_options();
  add("iterations", count_value(1, kMostIterations),
      "proposals per chain after warm-up, in total; without it, a run goes on until it converges");
  add("max-iterations", count_value(1, kMostIterations),
      "the most that a run makes while it waits for convergence (default: chosen from the number "
      "of variables)");
  return group;
}

po::options_description execution_options() {
  po::options_description group("Execution, which never changes the draws");
  auto add = group.add_options();
  add("threads", count_value(1, kMostChains), "in each process (default: all cores)");
  add("checkpoint-every", number_value(1e-9)->default_value(30)->value_name("SECONDS"),
      "time between checkpoints; fractions are allowed");
  add("time-limit", number_value(0)->value_name("SECONDS"),
      "stop at a checkpoint after this long, ready to resume");
  add("mpi", truth_value()->default_value(true),
      "under mpirun, share the chains among the ranks; false makes each process a run of its own");
  return group;
}

OptionGroups plan_options() {
  return {data_options(), model_options(), target_options(), chain_options(), start_options()};
}

std::optional<RunLength> given_length(const Arguments& arguments) {
  const auto iterations = arguments.find<std::uint64_t>("iterations");
  const auto cap = arguments.find<std::uint64_t>("max-iterations");
  if (iterations) return RunLength{*iterations, false};
  if (cap) return RunLength{*cap, true};
  return std::nullopt;
}

RunPlan load_plan(const Arguments& arguments) {
  LoadedData data = load_data(arguments.values);
  const VariableIndex variables = variables_of(data);
  RunPlan plan;
  plan.wishart = load_wishart(arguments.values, data);
  plan.target = load_target_settings(arguments.values, variables);
  plan.sample = std::move(data.sample);
  plan.sources = given_sources(arguments);
  if (!arguments.given("scale")) plan.sources.emplace_back("scale", "variances");
  // Short enough to type, and to hold in an R integer.
  plan.chain.seed = std::random_device()() % 1'000'000'000;
  const DefaultLengths lengths = default_lengths(plan.target.space, variables.size());
  plan.chain.warmup = lengths.warmup;
  plan.chain.thin = thin_for(lengths, variables.size(), given_length(arguments));
  plan.chain.start = load_start(arguments.values, variables);
  apply_chain_options(arguments, plan);
  return plan;
}

void require_same_plan(const Arguments& arguments, const RunPlan& stored) {
  const RunPlan given = amended_plan(arguments, stored);
  std::vector<std::string> differences = posterior_differences(stored, given);
  add_chain_differences(stored, given, differences);
  if (differences.empty()) return;
  throw InputError("the options differ from those that the run was started with: " +
                   listed(differences, "; ", differences.size()) +
                   ". Leave them out to resume, since the run holds its own data and settings, "
                   "or start a new run");
}

}  // namespace cerise
