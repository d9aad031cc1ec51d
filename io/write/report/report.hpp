// The report: one HTML file that shows a run and needs no network.
#pragma once

#include <iosfwd>
#include <string>
#include <utility>
#include <vector>

#include "io/write/figures/subject.hpp"
#include "io/write/report/html.hpp"

namespace cerise {

// How the run came about.
struct RunOrigin {
  std::string version;
  std::vector<std::pair<std::string, std::string>> options;
  std::string command;
  bool colored = true;  // false when the space has no ties
  figures::Suspicions suspicions = {};
  Reword reword = [](const std::string& sentence) { return sentence; };
};

// Parts that the summary lacks, such as plots or estimates, are left out.
void write_report(std::ostream& out, const RunSummary& summary, const RunOrigin& origin);

}  // namespace cerise
