// Summaries of stored runs, for people and for scripts.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "sampler/analysis/summary.hpp"

namespace cerise {

class StoredRun;

// Which draws of the runs count.
struct Selection {
  std::uint64_t burn_in = 0;  // iterations after warm-up whose draws are left out
  std::uint64_t thin = 1;     // keep every thin-th recorded draw
  std::vector<int> chains;    // from 1, numbered on through pooled runs; empty means all
};

// The top models' color matrices hold at most this many entries together: 5 models at p = 1,000.
inline constexpr double kMostTopEntries = 5e6;

struct ResultOptions {
  Selection selection;
  int top = 10;
  bool estimates = true;
  double level = 0.9;
  bool plots = false;
};

struct RunSummary : Summary {
  std::int64_t rows = 0;
  std::vector<std::string> directories;
  Selection selection;
  std::uint64_t iterations = 0;  // after warm-up, of the shortest chain
  bool finished = true;          // false when a run was stopped or is still going
};

// Pools the runs. Throws InputError, naming the run and the difference, when they are not of the
// same data and model, and when the selection leaves no draw.
RunSummary summarize_runs(const std::vector<const StoredRun*>& runs, const ResultOptions& options);

// What `run` asks at each check and prints at its end: one pass over the draws, so no top models,
// estimates or plots. A run without draws gets a failed verdict.
RunSummary check_run(const StoredRun& run);

// The verdict, the best model and the likely edges in a few lines.
void write_brief_summary(std::ostream& out, const RunSummary& summary);

// The headline, reasons, notes and advice.
void write_verdict(std::ostream& out, const Verdict& verdict);

// What else to derive from the probabilities.
struct GraphChoices {
  double false_discovery_rate = 0.05;
  std::optional<ColoredGraph> truth = std::nullopt;  // a known graph to compare with
};

// What `summarize` prints. Parts that were not computed are left out.
void write_summary_text(std::ostream& out, const RunSummary& summary,
                        const GraphChoices& choices = {});
void write_summary_json(std::ostream& out, const RunSummary& summary,
                        const GraphChoices& choices = {});

}  // namespace cerise
