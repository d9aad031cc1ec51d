#include "io/system/resources.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <limits>
#include <string>
#include <thread>

#include "io/system/posix/kernel_files.hpp"

namespace cerise {
namespace {

constexpr double kUnlimitedBytes = std::numeric_limits<double>::infinity();

double own_bytes(const std::string& key) {
  return 1024 * kernel_figure("/proc/self/status", key, 0);
}

double room_under_limit(int resource, const std::string& usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return kUnlimitedBytes;
  return static_cast<double>(limit.rlim_cur) - own_bytes(usage);
}

// For systems without /proc, which do not tell how much of it is free.
double physical_memory() {
#ifdef _SC_PHYS_PAGES
  const auto pages = static_cast<double>(sysconf(_SC_PHYS_PAGES));
  if (pages > 0) return pages * static_cast<double>(sysconf(_SC_PAGESIZE));
#endif
  return kUnlimitedBytes;
}

}  // namespace

double available_memory() {
  const double machine =
      1024 * (kernel_figure("/proc/meminfo", "MemAvailable:", physical_memory() / 1024) +
              kernel_figure("/proc/meminfo", "SwapFree:", 0));
  return std::max(0.0, std::min({machine, control_group_limit() - own_bytes("VmRSS:"),
                                 room_under_limit(RLIMIT_AS, "VmSize:"),
                                 room_under_limit(RLIMIT_DATA, "VmData:")}));
}

int usable_cores() {
#ifdef __linux__
  cpu_set_t granted;
  if (sched_getaffinity(0, sizeof granted, &granted) == 0) return CPU_COUNT(&granted);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace cerise
