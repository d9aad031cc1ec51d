#include "app/api/settings/tie_settings.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "cerise/error.hpp"
#include "io/read/inputs/graph_file.hpp"
#include "io/read/sample/column_choice.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "sampler/target/candidate_classes.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {
namespace {

std::vector<std::vector<int>> given_sequences(const Options& options,
                                              const VariableIndex& variables) {
  const std::vector<std::string> lists = options.texts("sequence");
  std::vector<std::vector<int>> sequences;
  sequences.reserve(lists.size());
  for (const std::string& list : lists) {
    sequences.push_back(pick_variables({list}, variables.names(), "--sequence"));
  }
  // The packages hand over a vector of names one by one.
  const auto is_single = [](const std::vector<int>& sequence) { return sequence.size() < 2; };
  if (!lists.empty() && std::ranges::all_of(sequences, is_single)) {
    sequences = {pick_variables(lists, variables.names(), "--sequence")};
  }
  std::vector<bool> taken(variables.size());
  for (const std::vector<int>& sequence : sequences) {
    if (is_single(sequence)) {
      throw InputError(
          "a --sequence needs two or more variables; list them in order, as in w1,w2,w3 or 1-8");
    }
    for (const int v : sequence) {
      if (taken[v]) {
        throw InputError(cited(variables.names()[v]) +
                         " is in two sequences; give each variable to one --sequence only");
      }
      taken[v] = true;
    }
    std::vector<std::string> names;
    names.reserve(sequence.size());
    for (const int v : sequence) names.push_back(cited(variables.names()[v]));
    options.log().note("A sequence of " + counted(names.size(), "variable") + ": " +
                       listed(names, ", ", 4));
  }
  return sequences;
}

CandidateClasses given_classes(const Options& options, const VariableIndex& variables) {
  CandidateClasses classes = classes_of_sequences(given_sequences(options, variables));
  if (!options.given("ties")) return classes;
  const CandidateClasses own =
      classes_of_graph(read_graph({options.text("ties"), "", options.log().warning}, variables));
  if (own.empty()) {
    throw InputError(
        "--ties: no two variables or edges of that graph share a class, so it proposes no tie; "
        "give equal colors to those that may be tied");
  }
  classes.insert(classes.end(), own.begin(), own.end());
  return classes;
}

}  // namespace

SettingGroup tie_group() {
  using enum SettingType;
  return {
      "Candidate ties",
      {{.name = "sequence",
        .type = list,
        .help =
            "variables in order, given as for --columns, whose entries of K may be equal at each "
            "lag; repeat it for several traits",
        .repeats = true},
       {.name = "ties",
        .type = input,
        .help = "classes of variables and of pairs within which any may be tied: a color matrix, "
                "or JSON",
        .value_name = "GRAPH",
        .is_file = graph_names_file},
       {.name = "equal",
        .type = choice,
        .help =
            "what a tie of the general space makes equal: entries of K, or partial-correlations, "
            "which need no common unit (default: entries, but partial-correlations with --ordinal)",
        .choices = {"entries", "partial-correlations"}}}};
}

void load_ties(const Options& options, const VariableIndex& variables, bool has_ordinal,
               TargetSettings& target) {
  if (!target.traits().has_proposed_ties()) {
    for (const SettingDefinition& setting : tie_group().settings) {
      if (!options.given(setting.name)) continue;
      throw InputError("--" + setting.name +
                       " needs --space general; the colored space looks for its own ties");
    }
    return;
  }
  target.candidate_classes = given_classes(options, variables);
  const std::string equal = options.text("equal");
  target.ties_partial_correlations =
      equal == "partial-correlations" || (equal.empty() && has_ordinal);
  // The search for a symmetry may still propose ties.
  const bool proposed = proposes_ties(target) || options.given("symmetry");
  if (equal == "partial-correlations" && !proposed) {
    options.log().warning("--equal has no ties to apply to; give a symmetry, --sequence or --ties");
  }
  if (has_ordinal && proposed && !target.ties_partial_correlations) {
    throw InputError(
        "--equal entries does not go with --ordinal: ranks give the latent variables no "
        "units, so only their partial correlations can be equal. Leave --equal out");
  }
  target.ties_partial_correlations = target.ties_partial_correlations && proposed;
}

}  // namespace cerise
