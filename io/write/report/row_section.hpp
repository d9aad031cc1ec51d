// The part of the report on outliers, series and subjects.
#pragma once

#include <string>
#include <vector>

#include "io/text/json_writer.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// Empty for independent normal rows.
std::string row_section_html(const RunSummary& summary);

// The member of the figures' data that assets/rows.js draws, if there is a network of the rows.
// `place` is that of each variable in the figures, or -1.
void write_row_figures(JsonWriter& json, const RunSummary& summary, const std::vector<int>& place);

}  // namespace cerise
