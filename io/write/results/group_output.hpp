// How groups differ, in words, in a table and as JSON.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "io/text/json_writer.hpp"
#include "io/write/tables.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// "gender = 1"
std::string group_label(const RunSummary& summary, const std::string& name);

// Plain sentences, with names as they are. None without a comparison.
std::vector<std::string> comparison_in_words(const RunSummary& summary);

// A header, and a row for each of the `most` entries that are likeliest to differ, as far as they
// may. Empty without a comparison.
TextRows difference_table(const RunSummary& summary, std::size_t most);
// What its numbers are.
std::string difference_legend(const RunSummary& summary);

// Starts with an empty line, if there is a comparison. With `most` at 0 there is no table.
void write_comparison_text(std::ostream& out, const RunSummary& summary, std::size_t most);

// Members of an open object.
void write_differences_json(JsonWriter& json, const GroupComparison& comparison,
                            const std::vector<std::string>& variables);

}  // namespace cerise
