// A small problem to run, and what the run came to.
#pragma once

#include <cmath>
#include <sstream>
#include <string>
#include <vector>

#include "app/api/runs/runner.hpp"
#include "io/store/directory_store.hpp"
#include "io/store/stored_run.hpp"
#include "tests/support/files.hpp"

namespace cerise {

// Neighbors are correlated, on few enough rows to keep the chains moving.
inline RunPlan small_plan(int size = 5, int chains = 3) {
  RunPlan plan;
  plan.sample.rows = 21;
  plan.sample.mean.assign(size, 0.25);
  plan.sample.spread.assign(size, 1.0);
  plan.sample.scatter = Matrix(size, size);
  for (int i = 0; i < size; ++i) {
    plan.sample.variables.push_back("v" + std::to_string(i + 1));
    for (int j = 0; j < size; ++j) plan.sample.scatter(i, j) = 20 * std::pow(0.5, std::abs(i - j));
  }
  plan.wishart = {3.0, variances_scale(plan.sample)};
  plan.chain.seed = 7;
  plan.chain.warmup = 500;
  plan.chain.thin = 20;
  plan.chains = chains;
  return plan;
}

inline RunEnd start_run(const std::filesystem::path& directory, const RunPlan& plan,
                        RunLength length, bool overwrite, const Execution& execution,
                        const Log& log = {}) {
  DirectoryStore store(directory, overwrite);
  return start_run(store, plan, length, execution, log).end;
}

inline RunEnd resume_run(const std::filesystem::path& directory, std::optional<RunLength> length,
                         const Execution& execution, const Log& log = {}) {
  DirectoryStore store(directory);
  return resume_run(store, length, execution, log).end;
}

inline Execution on_threads(int threads, double checkpoint_every = 30.0) {
  Execution execution;
  execution.threads = threads;
  execution.checkpoint_every = checkpoint_every;
  return execution;
}

inline std::string model_text(const ScoredGraph& model) {
  std::ostringstream text;
  text << std::hexfloat << model.log_marginal_likelihood << ' ' << model.log_prior;
  for (const int label : model.graph.vertex_classes()) text << ' ' << label;
  for (const auto& [u, v, color] : model.graph.edges())
    text << ' ' << u << '-' << v << ':' << color;
  return text.str();
}

// Every draw, best model and tally. Compare with `(a == b)`, so that a failure does not print it.
inline std::string outcome_of(const StoredRun& run) {
  std::ostringstream text;
  for (int chain = 0; chain < run.chains(); ++chain) {
    DrawReader reader = run.draws(chain);
    while (const Draw* draw = reader.next()) {
      text << chain << ' ' << draw->iteration << ' ' << model_text(draw->model) << '\n';
    }
    const ChainReport report = run.report(chain).value_or(ChainReport());
    text << report.position << ' ' << model_text(report.best) << '\n';
    for (const MoveTally& move : report.moves)
      text << move.proposed << ' ' << move.accepted << '\n';
  }
  return text.str();
}

inline std::string outcome_of(const std::filesystem::path& directory) {
  return outcome_of(StoredRun(directory));
}

inline std::string undisturbed_outcome(const RunPlan& plan, RunLength length) {
  const TemporaryDirectory folder;
  start_run(folder / "run", plan, length, false, on_threads(1));
  return outcome_of(folder / "run");
}

// Resumes, and returns the warnings.
inline std::string resume_with_warnings(const std::filesystem::path& directory,
                                        std::optional<RunLength> length = std::nullopt) {
  std::string warnings;
  const auto hear = [&](const std::string& warning) { warnings += warning + "\n"; };
  resume_run(directory, length, on_threads(2), {.warning = {hear}});
  return warnings;
}

inline std::string with_bit_flipped(std::string bytes, std::size_t at) {
  bytes[at] = static_cast<char>(bytes[at] ^ (1 << (at % 8)));
  return bytes;
}

}  // namespace cerise
