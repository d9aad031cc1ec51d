// What a model of the rows finds, as tables for other programs. Where the summary compares groups,
// the networks and the subjects have a column `group`.
#pragma once

#include <iosfwd>

#include "io/write/results/exports.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// Every arrow that was drawn, lag by lag, likeliest first.
void write_arrow_list(std::ostream& out, const RunSummary& summary, RowFormat format);

// Every edge that was drawn in the network between subjects, likeliest first.
void write_between_list(std::ostream& out, const RunSummary& summary, RowFormat format);

// A row for each subject and pair of variables.
void write_subject_list(std::ostream& out, const RunSummary& summary, RowFormat format);

void write_row_weight_list(std::ostream& out, const RunSummary& summary, RowFormat format);

}  // namespace cerise
