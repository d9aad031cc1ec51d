#include <dlfcn.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <csignal>

#include "io/system/process.hpp"

namespace cerise {
namespace {

// A closed standard stream would hand its number to the next file opened, and log into that file.
void occupy_standard_streams() {
  int file = open("/dev/null", O_RDONLY);
  while (file >= 0 && file <= STDERR_FILENO) file = open("/dev/null", O_RDONLY);
  close(file);
}

// glibc reserves 64 MB of addresses for each thread's heap, which `ulimit -v` would count.
void share_one_heap_under_limit() {
#ifdef __GLIBC__
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) mallopt(M_ARENA_MAX, 1);
#endif
}

}  // namespace

std::vector<std::string> prepare_process(int count, char** arguments) {
  occupy_standard_streams();
  share_one_heap_under_limit();
  // A limit on file sizes is then a failed write like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  return {arguments + std::min(count, 1), arguments + count};
}

// Without /proc, the loader knows the name that the program was started by.
std::filesystem::path program_path() {
  std::error_code error;
  std::filesystem::path path = std::filesystem::read_symlink("/proc/self/exe", error);
  Dl_info loaded{};
  if (!error || dladdr(reinterpret_cast<void*>(&prepare_process), &loaded) == 0) return path;
  return std::filesystem::canonical(loaded.dli_fname, error);
}

std::string module_file_name(const std::string& name) { return "lib" + name + ".so"; }

void* load_module_function(const std::filesystem::path& module, const std::string& function,
                           std::string& failure) {
  // Global, since the plug-ins of a library such as Open MPI look for its symbols.
  void* loaded = dlopen(module.c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* found = loaded == nullptr ? nullptr : dlsym(loaded, function.c_str());
  if (found == nullptr) failure = dlerror();
  return found;
}

}  // namespace cerise
