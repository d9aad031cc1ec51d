// A summary of runs, for people and for scripts.
#pragma once

#include <iosfwd>

#include "io/text/json_writer.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// The verdict, the best model and the likely edges in a few lines.
void write_brief_summary(std::ostream& out, const RunSummary& summary);

// "88 rows of 5 variables, as normal scores, adjusted for age"
std::string data_in_words(const RunSummary& summary);

// The headline, reasons, notes and advice.
void write_verdict(std::ostream& out, const Verdict& verdict);

// What `summarize` prints. Parts that were not computed are left out.
void write_summary_text(std::ostream& out, const RunSummary& summary,
                        const GraphChoices& choices = {});
void write_summary_json(std::ostream& out, const RunSummary& summary,
                        const GraphChoices& choices = {});

// The paragraph, and the list of its references.
void write_methods_text(std::ostream& out, const MethodsParagraph& methods);
void write_methods_json(JsonWriter& json, const MethodsParagraph& methods);

}  // namespace cerise
