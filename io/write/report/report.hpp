// The report: one HTML file that shows a run and needs no network.
#pragma once

#include <iosfwd>
#include <string>

#include "io/store/results.hpp"
#include "io/store/run_plan.hpp"

namespace cerise {

// How the run came about.
struct RunOrigin {
  std::string version;
  OptionTexts options;
  std::string command;
  bool colored = true;  // false when the space has no ties
};

// Parts that the summary lacks, such as plots or estimates, are left out.
void write_report(std::ostream& out, const RunSummary& summary, const RunOrigin& origin);

// Summarizes the selected draws and writes their report. Throws as summarize_runs() does.
RunSummary write_report(std::ostream& out, const StoredRun& run, const Selection& selection);

}  // namespace cerise
