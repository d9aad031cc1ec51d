#include "app/cli/mpi_ranks.hpp"

#include <cstdlib>
#include <filesystem>
#include <string>

#include "app/cli/mpi/module.hpp"
#include "cerise/error.hpp"
#include "io/system/process.hpp"

namespace cerise {
namespace {

bool launched_with_others() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (const char* count = std::getenv(name)) return std::string(count) != "1";
  }
  // PMIx does not put the count in the environment, but Slurm does.
  const char* tasks = std::getenv("SLURM_STEP_NUM_TASKS");
  return std::getenv("PMIX_RANK") != nullptr && (tasks == nullptr || std::string(tasks) != "1");
}

// Beside the program in a build tree, and among the libraries once installed.
const CeriseMpi& load_mpi_module() {
  std::error_code ignored;
  const std::filesystem::path home = program_path().parent_path();
  std::string reason = "this cerise was built without MPI";
  for (const auto& folder : {home, home / CERISE_MODULE_FOLDER}) {
    const std::filesystem::path path = folder / module_file_name("cerise_mpi");
    if (home.empty() || !std::filesystem::exists(path, ignored)) continue;
    std::string failure;
    void* entry = load_module_function(path, "cerise_mpi_1", failure);
    if (entry != nullptr) return *reinterpret_cast<decltype(&cerise_mpi_1)>(entry)();
    reason = "its MPI module does not load (" + failure + ")";
  }
  throw InputError("an MPI launcher started cerise, but " + reason +
                   ". Install Open MPI and build cerise again, run it without the launcher, or "
                   "give --mpi false to make each process a run of its own");
}

class MpiRanks {
 public:
  MpiRanks() : module_(load_mpi_module()) {
    if (!module_.start(&rank_, &count_)) throw std::runtime_error("MPI failed to start");
  }
  MpiRanks(const MpiRanks&) = delete;
  MpiRanks& operator=(const MpiRanks&) = delete;
  ~MpiRanks() {
    module_.maximum(0);
    module_.finish();
  }

  Processes processes() const { return {rank_, count_, module_.maximum}; }

 private:
  const CeriseMpi& module_;
  int rank_ = 0;
  int count_ = 1;
};

}  // namespace

Processes launched_ranks(bool use_mpi) {
  if (!use_mpi || !launched_with_others()) return {};
  static const MpiRanks ranks;
  return ranks.processes();
}

}  // namespace cerise
