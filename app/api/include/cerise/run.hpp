// Starting and resuming runs. Later versions add members at the end of these structs only.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "cerise/data.hpp"
#include "cerise/prior.hpp"

namespace cerise {

// What decides the draws. Each member means what the option of `cerise run` of that name means.
struct RunSettings {
  double delta = 3.0;
  std::string scale = "variances";
  std::string prior = "blocks";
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
