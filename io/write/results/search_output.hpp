// What a run took from its table: the choices, and the symmetry that it searched for.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "io/text/json_writer.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// "Found a mirror of 9 pairs (log odds 57.3)"
std::string search_headline(const SymmetrySearch& search,
                            const std::vector<std::string>& variables);

// Sentences on what was found, its source, its odds and its rivals. Lists show `most` items.
std::vector<std::string> search_in_words(const RunSummary& summary, std::size_t most);

// The option, its reason, and how to choose otherwise.
std::string choice_in_words(const Choice& choice);

// Both write nothing for a run that chose nothing and searched for nothing.
void write_search_text(std::ostream& out, const RunSummary& summary, std::size_t most);
void write_search_members(JsonWriter& json, const RunSummary& summary);

}  // namespace cerise
