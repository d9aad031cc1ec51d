// The measures of variables and of whole networks, and their differences between groups.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "io/text/json_writer.hpp"
#include "io/write/results/exports.hpp"
#include "io/write/tables.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// A header, and the `most` strongest variables.
TextRows variable_table(const VariableMeasures& measures, const std::vector<std::string>& variables,
                        std::size_t most);
// Likewise by their bridge strength. Empty without communities.
TextRows bridge_table(const VariableMeasures& measures, const std::vector<std::string>& variables,
                      std::size_t most);
std::string global_strength_in_words(const VariableMeasures& measures);

// A header, and each group's global strength. Empty without a comparison or without estimates.
TextRows group_strength_table(const RunSummary& summary);
// Likewise, at most so many differences: those in global strength, and of the others those whose
// interval excludes 0.
TextRows centrality_difference_table(const RunSummary& summary, std::size_t most);

// The text sections each start with an empty line, and leave out what the summary lacks.
void write_variables_text(std::ostream& out, const VariableMeasures& measures,
                          const std::vector<std::string>& variables);
void write_group_centrality_text(std::ostream& out, const RunSummary& summary);

// Members of an open object.
void write_variable_members(JsonWriter& json, const VariableMeasures& measures);
void write_centrality_difference_members(JsonWriter& json, const RunSummary& summary);

// A row for each variable.
void write_variable_list(std::ostream& out, const VariableMeasures& measures,
                         const std::vector<std::string>& variables, RowFormat format);
// A row for each measure of each variable, and for the global strength; in each of any groups.
void write_centrality_list(std::ostream& out, const RunSummary& summary, RowFormat format);
// The same for each pair of groups.
void write_centrality_difference_list(std::ostream& out, const RunSummary& summary,
                                      RowFormat format);

}  // namespace cerise
