#include "app/api/settings/symmetry_settings.hpp"

#include <algorithm>
#include <numeric>

#include "app/api/runs/run_summaries.hpp"
#include "cerise/error.hpp"
#include "core/graph/automorphisms.hpp"
#include "core/graph/orbits.hpp"
#include "io/read/formats/record_source.hpp"
#include "io/read/inputs/graph_file.hpp"
#include "io/read/inputs/twins.hpp"
#include "io/read/sample/column_choice.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

std::vector<int> unmoved_images(int size) {
  std::vector<int> image(size);
  std::iota(image.begin(), image.end(), 0);
  return image;
}

std::vector<std::string> names_at(const std::vector<int>& positions,
                                  const VariableIndex& variables) {
  std::vector<std::string> names;
  names.reserve(positions.size());
  for (const int v : positions) names.push_back(variables.names()[v]);
  return names;
}

Permutation mirror_of_sides(const Options& options, const VariableIndex& variables) {
  if (!options.given("left") || !options.given("right")) {
    throw InputError("--left and --right go together; give both");
  }
  const std::vector<int> left = pick_variables(options.texts("left"), variables.names(), "--left");
  const std::vector<int> right =
      pick_variables(options.texts("right"), variables.names(), "--right");
  const auto both = std::find_first_of(left.begin(), left.end(), right.begin(), right.end());
  if (both != left.end()) {
    throw InputError(cited(variables.names()[*both]) +
                     " is in both --left and --right; a variable without a twin goes in neither");
  }
  const std::vector<std::string> left_names = names_at(left, variables);
  const std::vector<std::string> right_names = names_at(right, variables);
  if (left.size() != right.size() || left.empty()) {
    throw InputError("--left has " + counted(left.size(), "variable") + " (" +
                     cited_list(left_names) + ") and --right has " + grouped_text(right.size()) +
                     " (" + cited_list(right_names) +
                     "); give each side one variable of each pair");
  }

  const Twins twins = pair_twins(left_names, right_names);
  std::vector<int> image = unmoved_images(variables.size());
  std::vector<std::string> pairs(left.size());
  for (std::size_t i = 0; i < left.size(); ++i) {
    std::swap(image[left[i]], image[right[twins.partners[i]]]);
    pairs[i] = cited(left_names[i]) + " with " + cited(right_names[twins.partners[i]]);
  }
  const std::string how = twins.by_name == 0 ? "by position"
                          : twins.by_name == left.size()
                              ? "by name"
                              : grouped_text(twins.by_name) + " by name and the rest by position";
  options.log().note(counted(pairs.size(), "pair") + " of twins, " + how + ": " +
                     listed(pairs, ", ", 4));
  return Permutation(std::move(image));
}

std::vector<Permutation> symmetry_of_run(const std::string& directory,
                                         const VariableIndex& variables, const Log& log) {
  const StoredRun run(directory);
  for (const std::string& warning : run.warnings()) log.warning(warning);
  const ColoredGraph best = check_run(run).map.graph;
  if (best.size() == 0) throw InputError(run.name() + " has no best graph yet; resume it first");
  const std::vector<std::string>& names = run.sample().variables;
  std::vector<Permutation> generators;
  for (const Permutation& generator : automorphism_generators(best)) {
    const auto position = [&](int v) {
      const int found = variables.find(names[v]).value_or(VariableIndex::kLeftOut);
      if (found != VariableIndex::kLeftOut) return found;
      throw InputError("the symmetry of " + run.name() + " moves " + cited(names[v]) +
                       ", which is not analysed here; give a run on these variables");
    };
    std::vector<int> image = unmoved_images(variables.size());
    for (const int v : generator.moved()) image[position(v)] = position(generator(v));
    if (!Permutation::is_image(image, variables.size())) {
      throw InputError("two variables of " + run.name() +
                       " match one name here; spell them alike in both");
    }
    generators.emplace_back(std::move(image));
  }
  return generators;
}

std::vector<Permutation> symmetry_of_source(const std::string& source,
                                            const VariableIndex& variables, const Log& log) {
  std::error_code ignored;
  const bool of_run = std::filesystem::is_directory(source, ignored);
  std::vector<Permutation> generators =
      of_run ? symmetry_of_run(source, variables, log)
             : automorphism_generators(read_graph({source, "", log.warning}, variables));
  const std::string graph = (of_run ? "the best graph of " : "the graph in ") + input_name(source);
  std::vector<bool> moved(variables.size());
  for (const Permutation& generator : generators) {
    for (const int v : generator.moved()) moved[v] = true;
  }
  if (generators.empty()) {
    log.warning(graph + " has no symmetry, so --symmetry-from adds none");
  } else {
    log.note("The symmetry of " + graph + " has " + counted(generators.size(), "generator") +
             " and moves " + counted(std::count(moved.begin(), moved.end(), true), "variable"));
  }
  return generators;
}

}  // namespace

SettingGroup symmetry_group() {
  using enum SettingType;
  return {
      "Suspected symmetry",
      {{.name = "symmetry",
        .help =
            "permutations such as '(1,2,3)(4,5)', by number or name, with ; between them; find "
            "searches for one, by default in the general space; none keeps --auto from searching",
        .value_name = "CYCLES|find",
        .repeats = true},
       {.name = "left",
        .type = list,
        .help = "one side of a mirror, given as for --columns",
        .repeats = true},
       {.name = "right",
        .type = list,
        .help = "the mirror's other side; variables are paired by the common part of their "
                "names, else by position",
        .repeats = true},
       {.name = "symmetry-from",
        .type = input,
        .help = "the symmetry of the best graph of this run, or of a given graph",
        .value_name = "DIR"}}};
}

bool asks_to_find_symmetry(const Options& options) {
  const std::vector<std::string> texts = options.texts("symmetry");
  if (std::ranges::count(texts, "find") == 0) return false;
  for (const SettingDefinition& setting : symmetry_group().settings) {
    if (setting.name == "symmetry" ? texts.size() == 1 : !options.given(setting.name)) continue;
    throw InputError("--symmetry find does not go with " +
                     (setting.name == "symmetry" ? "another --symmetry" : "--" + setting.name) +
                     "; search for a symmetry, or name one");
  }
  if (options.text("space") == "uncolored") {
    throw InputError(
        "--symmetry has no meaning with --space uncolored, which ties nothing; leave one of them "
        "out");
  }
  return true;
}

std::vector<Permutation> load_symmetry(const Options& options, const VariableIndex& variables,
                                       Space space) {
  for (const SettingDefinition& setting : symmetry_group().settings) {
    if (traits_of(space).allows_ties() || !options.given(setting.name)) continue;
    throw InputError(
        "--" + setting.name +
        " has no meaning with --space uncolored, which ties nothing; leave one of them out");
  }
  std::vector<Permutation> generators;
  const auto add = [&](const std::vector<Permutation>& more) {
    for (const Permutation& generator : more) {
      const bool known = std::count(generators.begin(), generators.end(), generator) > 0;
      if (!known && !generator.moved().empty()) generators.push_back(generator);
    }
  };
  for (const std::string& cycles : options.texts("symmetry")) {
    if (cycles == "none") continue;
    if (cycles == "find") throw InputError("--symmetry find is for a new run; leave it out here");
    try {
      add(parse_cycles(cycles, variables.names()));
    } catch (const InputError& error) {
      throw InputError("--symmetry: " + std::string(error.what()));
    }
  }
  if (options.given("symmetry") && options.text("symmetry") != "none" && generators.empty()) {
    options.log().warning(
        "--symmetry moves no variable; write a cycle of two or more, such as (1,2)");
  }
  if (options.given("left") || options.given("right")) add({mirror_of_sides(options, variables)});
  if (options.given("symmetry-from"))
    add(symmetry_of_source(options.text("symmetry-from"), variables, options.log()));
  return generators;
}

}  // namespace cerise
