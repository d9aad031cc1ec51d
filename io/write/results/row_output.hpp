// What a summary says of the design of the rows: in words, in tables and as JSON.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "io/text/json_writer.hpp"
#include "io/write/tables.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// ", 125 subjects, 1 lag"; nothing for the plain design.
std::string design_in_heading(const RowSummary& findings);

// What an edge means, what the rows are worth, and which are outliers; one sentence each.
std::vector<std::string> row_findings_in_words(const RunSummary& summary);

// The likeliest arrows, and edges between subjects, of those with probability above 1/2.
TextRows arrow_table(const RunSummary& summary, const RowNetworks& networks, std::size_t most);
TextRows between_table(const RunSummary& summary, const RowNetworks& networks, std::size_t most);

void write_rows_text(std::ostream& out, const RunSummary& summary, std::size_t most);

// Members of an open object.
void write_row_members(JsonWriter& json, const RunSummary& summary);
void write_row_network_members(JsonWriter& json, const RowSummary& findings,
                               const RowNetworks& networks);

}  // namespace cerise
