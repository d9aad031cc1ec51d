#include "io/write/results/search_output.hpp"

#include <algorithm>
#include <array>
#include <ostream>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/results/symmetry_shape.hpp"
#include "io/write/tables.hpp"

namespace cerise {
namespace {

// Log odds below this are said to be weak, and a best candidate this near to 0 is named.
constexpr double kWeakLogOdds = 3.0;

std::string source_in_words(SymmetrySource source) {
  constexpr std::array words{"the variables' names", "the order of the columns",
                             "a search of the data", "a chain on CER graphs"};
  return words[static_cast<std::size_t>(source)];
}

std::string odds_in_words(const WeighedSymmetry& symmetry) {
  return "log odds " + fixed_text(symmetry.log_odds, 1);
}

void write_weighed_members(JsonWriter& json, const WeighedSymmetry& symmetry,
                           bool with_generators) {
  json.key("generators").begin_array();
  for (const Permutation& generator :
       with_generators ? symmetry.generators : std::vector<Permutation>()) {
    json.begin_array();
    for (const int v : generator.image()) json.value(v + 1);
    json.end_array();
  }
  json.end_array()
      .member("source", with_generators
                            ? kSymmetrySources[static_cast<std::size_t>(symmetry.source)]
                            : "none")
      .key("log_odds");
  symmetry.generators.empty() ? json.value(nullptr) : json.value(symmetry.log_odds);
}

}  // namespace

std::string search_headline(const SymmetrySearch& search,
                            const std::vector<std::string>& variables) {
  if (!search.found()) return "Found no symmetry";
  return "Found " + shape_of_symmetry(search.best.generators, variables).kind + " (" +
         odds_in_words(search.best) + ")";
}

std::vector<std::string> search_in_words(const RunSummary& summary, std::size_t most) {
  if (!summary.symmetry_search) return {};
  const auto& [best, rivals] = *summary.symmetry_search;
  if (best.generators.empty()) return {"Found no symmetry."};
  const SymmetryShape shape = shape_of_symmetry(best.generators, summary.variables);
  const std::string parts = listed(shape.parts, "; ", most);
  if (!summary.symmetry_search->found()) {
    if (best.log_odds < -kWeakLogOdds) {
      return {"Found no symmetry. The best candidate has " + odds_in_words(best) +
              " against none."};
    }
    return {"Found no symmetry. The best candidate, with " + odds_in_words(best) +
            " against none, is " + shape.kind + ": " + parts + "."};
  }
  std::vector<std::string> sentences{
      "Found " + shape.kind + ": " + parts + ".",
      "It came from " + source_in_words(best.source) + ", and has " + odds_in_words(best) +
          " against no symmetry, with the search paid for." +
          (best.log_odds < kWeakLogOdds ? " That is weak evidence." : "")};
  for (const WeighedSymmetry& rival : rivals) {
    SymmetryShape other = shape_of_symmetry(rival.generators, summary.variables);
    std::erase_if(other.parts, [&](const std::string& part) {
      return std::ranges::count(shape.parts, part) > 0;
    });
    sentences.push_back("A rival fits about as well, with " + odds_in_words(rival) + ": " +
                        other.kind + " that has " + listed(other.parts, "; ", most) + ".");
  }
  if (summary.ties_are_free) {
    sentences.emplace_back(
        "In the colored space it only guides the chains, which may tie any entries.");
  }
  return sentences;
}

std::string choice_in_words(const Choice& choice) {
  return "--" + choice.option + " " + choice.value + ": " + choice.reason +
         " Otherwise: " + choice.instead + ".";
}

void write_search_text(std::ostream& out, const RunSummary& summary, std::size_t most) {
  if (!summary.choices.empty()) out << "\nChosen from the table\n";
  for (const Choice& choice : summary.choices) {
    write_paragraph(out, "  - ", choice_in_words(choice));
  }
  if (summary.symmetry_search) out << "\nThe search for a symmetry\n";
  for (const std::string& sentence : search_in_words(summary, most)) {
    write_paragraph(out, "  - ", sentence);
  }
}

void write_search_members(JsonWriter& json, const RunSummary& summary) {
  if (!summary.choices.empty()) {
    json.key("choices").begin_array();
    for (const auto& [option, value, reason, instead] : summary.choices) {
      json.begin_object().member("option", option).member("value", value);
      json.member("reason", reason).member("instead", instead).end_object();
    }
    json.end_array();
  }
  if (!summary.symmetry_search) return;
  const SymmetrySearch& search = *summary.symmetry_search;
  write_weighed_members(json.key("symmetry_search").begin_object(), search.best, search.found());
  json.key("rivals").begin_array();
  for (const WeighedSymmetry& rival : search.rivals) {
    write_weighed_members(json.begin_object(), rival, true);
    json.end_object();
  }
  json.end_array().end_object();
}

}  // namespace cerise
