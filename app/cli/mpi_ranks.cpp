#include "app/cli/mpi_ranks.hpp"

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "app/cli/mpi/module.hpp"
#include "cerise/error.hpp"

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

// Without /proc, the loader knows the name that the program was started by.
std::filesystem::path program_path() {
  std::error_code error;
  std::filesystem::path path = std::filesystem::read_symlink("/proc/self/exe", error);
  Dl_info loaded{};
  if (!error || dladdr(reinterpret_cast<void*>(&launched_with_others), &loaded) == 0) return path;
  return std::filesystem::canonical(loaded.dli_fname, error);
}

// Beside the program in a build tree, and among the libraries once installed.
const CeriseMpi& load_mpi_module() {
  std::error_code ignored;
  const std::filesystem::path home = program_path().parent_path();
  std::string reason = "this cerise was built without MPI";
  for (const auto& folder : {home, home / CERISE_MODULE_FOLDER}) {
    const std::filesystem::path path = folder / "libcerise_mpi.so";
    if (home.empty() || !std::filesystem::exists(path, ignored)) continue;
    // Global, since the plug-ins of Open MPI look for its symbols.
    void* module = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
    void* entry = module == nullptr ? nullptr : dlsym(module, "cerise_mpi_1");
    if (entry != nullptr) return *reinterpret_cast<decltype(&cerise_mpi_1)>(entry)();
    reason = std::string("its MPI module does not load (") + dlerror() + ")";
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
