// The parts of a result that chains and enumeration share: models, edges, ties and chosen graphs.
#pragma once

#include <cstddef>
#include <iosfwd>

#include "io/text/json_writer.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// Lists on a terminal stop here; the JSON and the exports are complete.
inline constexpr std::size_t kMostListed = 30;

// The text sections each start with an empty line.
void write_top_models(std::ostream& out, const Summary& summary);
void write_likely_edges(std::ostream& out, const Summary& summary);
void write_likely_ties(std::ostream& out, const Summary& summary);
void write_chosen_graphs(std::ostream& out, const Summary& summary, const GraphChoices& choices);
// Only while the matrix fits on a screen.
void write_precision_mean(std::ostream& out, const Matrix& mean, const Summary& summary);

// The same, as members of an open object.
void write_posterior_members(JsonWriter& json, const Summary& summary, const GraphChoices& choices);

}  // namespace cerise
