// Starting and resuming runs. Later versions add members at the end of these structs only.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cerise/data.hpp"
#include "cerise/messages.hpp"
#include "cerise/prior.hpp"
#include "cerise/result.hpp"
#include "cerise/settings.hpp"

namespace cerise {

struct RunContents;  // internal

// The processes that share the chains of a run, as under MPI. All must see its directory.
struct Processes {
  int rank = 0;
  int count = 1;
  // Waits until every process has offered a value, and returns the largest.
  std::function<std::uint64_t(std::uint64_t)> maximum = {};
};

// A run as of its last checkpoint, in a directory or in memory. Immutable, and cheap to copy.
// Bad settings and damage throw InputError, and a failed write std::runtime_error.
class Run {
 public:
  // Opens a directory, whether its run is finished, stopped or still going.
  explicit Run(const std::filesystem::path& directory);

  // Samples under the settings of "run": into the directory `out`, or else in memory.
  static Run start(const Settings& settings, const Callbacks& callbacks = {},
                   const Processes& processes = {});
  // Continues or extends a run under the settings of "resume". The draws are those of a run that
  // was never stopped.
  static Run resume(const std::filesystem::path& directory, const Settings& settings = {},
                    const Callbacks& callbacks = {}, const Processes& processes = {});
  // A run in memory stays as it is, and the result is a longer one.
  static Run resume(const Run& run, const Settings& settings = {}, const Callbacks& callbacks = {});
  // What each process but that of rank 0 calls in place of start() or resume(), with its settings.
  static void follow(const std::filesystem::path& directory, const Settings& settings,
                     const Callbacks& callbacks, const Processes& processes);

  // The whole run, for any machine and any later version; it comes back as a run in memory.
  std::string to_bytes() const;
  static Run from_bytes(std::string_view bytes);
  // Copies it to a new or empty directory.
  Run save(const std::filesystem::path& directory) const;

  // Empty for a run in memory.
  const std::filesystem::path& directory() const;
  const std::vector<std::string>& variables() const;
  // K is the precision matrix of (x - mean) / spread, for a row x or its normal scores.
  const std::vector<double>& mean() const;
  const std::vector<double>& spread() const;
  // Those of "run" that give the same draws, with every default resolved.
  Settings settings() const;
  // After warm-up, of the shortest chain.
  std::uint64_t iterations() const;
  bool finished() const;
  // Whether Callbacks::stop, in any process, ended the call that returned this. A call that is
  // stopped before there is a run throws Stopped.
  bool interrupted() const;

  // The verdict, the best model and the probabilities, under the keys of summarize() and at less
  // cost. An unfinished run gives only `finished`, `converged` and, in a directory, `resume`.
  Result brief() const;
  // The same, and the callbacks can stop it.
  Result brief(const Callbacks& callbacks) const;

 private:
  friend struct RunContents;
  explicit Run(std::shared_ptr<const RunContents> contents);
  std::shared_ptr<const RunContents> contents_;
};

// The rest is a short form for the commonest settings of a run in a directory.

// What decides the draws. Each member means what the option of `cerise run` of that name means.
struct RunSettings {
  double delta = 3.0;
  std::string scale = "auto";
  std::string prior = {};  // empty is the default of the space
  PriorParameters prior_parameters = {};
  std::string space = "colored";
  int chains = 4;
  std::optional<std::uint64_t> seed = {};
  std::optional<std::uint64_t> warmup = {};
  std::optional<std::uint64_t> iterations = {};
  std::optional<std::uint64_t> thin = {};
};

// How the work is done. None of it changes the draws.
struct RunControl {
  int threads = 0;                        // 0 is all cores
  double checkpoint_every = 30.0;         // seconds
  std::optional<double> time_limit = {};  // seconds
  // Both are called on the thread that started the run. `stop` is asked several times a second,
  // and true ends the run at a checkpoint.
  std::function<bool()> stop = {};
  std::function<void(const std::string&)> warning = {};
};

// Samples into a new directory. Returns false when the run was stopped and awaits resume().
// Throws InputError on bad settings or an occupied directory, std::runtime_error on a failed write.
bool run(const Data& data, const std::filesystem::path& directory, const RunSettings& settings = {},
         const RunControl& control = {});

// Continues a run to its own length, or extends it to `iterations`. Returns and throws as run().
bool resume(const std::filesystem::path& directory, std::optional<std::uint64_t> iterations = {},
            const RunControl& control = {});

}  // namespace cerise
