// Summaries of stored runs, for people and for scripts.
#pragma once

#include <iosfwd>
#include <optional>
#include <vector>

#include "cerise/packages.hpp"
#include "io/store/stored_run.hpp"
#include "io/write/figures/subject.hpp"
#include "io/write/results/summary_output.hpp"

namespace cerise {

// The top models' color matrices hold at most this many entries together: 5 models at p = 1,000.
inline constexpr double kMostTopEntries = 5e6;

struct EvidenceOptions {
  double threshold = EvidenceScale().threshold;
  double effort = 1.0;  // of the survey of the prior
};

struct ResultOptions {
  Selection selection;
  int top = 10;
  bool estimates = true;
  double level = 0.9;
  bool plots = false;
  std::optional<EvidenceOptions> evidence = std::nullopt;
  Communities communities = {};
};

// Pools the runs. Throws InputError, naming the run and the difference, when they are not of the
// same data and model, and when the selection leaves no draw.
RunSummary summarize_runs(const std::vector<const StoredRun*>& runs, const ResultOptions& options);

// What `run` asks at each check and prints at its end: one pass over the draws, so no top models,
// estimates or plots. A run without draws gets a failed verdict.
RunSummary check_run(const StoredRun& run);

// One sentence when the summary should not be relied on; otherwise empty.
std::string caveat_of(const RunSummary& summary);

// What its figures take from the run's settings.
figures::Suspicions suspicions_of(const StoredRun& run);

// Summarizes the selected draws and writes their report. Throws as summarize_runs() does. Of the
// options, `top` and `plots` are the report's own. Without a dialect it speaks of the command line.
RunSummary write_report(std::ostream& out, const StoredRun& run, ResultOptions options,
                        std::optional<Sensitivity> sensitivity = {},
                        const internal::Dialect* dialect = nullptr);

}  // namespace cerise
