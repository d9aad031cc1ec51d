// What a Run holds.
#pragma once

#include <memory>
#include <optional>

#include "app/api/runs/runner.hpp"
#include "cerise/run.hpp"
#include "io/store/stored_run.hpp"

namespace cerise {

struct RunContents {
  static const RunContents& of(const Run& run) { return *run.contents_; }
  // Nothing writes to the store from then on.
  static Run make(std::shared_ptr<const RunStore> store, RunOutcome outcome = {});

  std::shared_ptr<const RunStore> store;
  StoredRun run;
  RunOutcome outcome;
};

}  // namespace cerise
