#include "io/system/resources.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <optional>
#include <string>
#include <thread>

namespace cerise {
namespace {

constexpr double kUnlimitedBytes = std::numeric_limits<double>::infinity();

// The rest of the first line that starts with `key`.
std::optional<std::string> kernel_entry(const std::string& path, const std::string& key) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with(key)) return line.substr(key.size());
  }
  return std::nullopt;
}

double kernel_figure(const std::string& path, const std::string& key, double otherwise) {
  const std::string text = kernel_entry(path, key).value_or("");
  char* end = nullptr;
  const double figure = std::strtod(text.c_str(), &end);
  return end == text.c_str() ? otherwise : figure;
}

double own_bytes(const std::string& key) {
  return 1024 * kernel_figure("/proc/self/status", key, 0);
}

double room_under_limit(int resource, const std::string& usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return kUnlimitedBytes;
  return static_cast<double>(limit.rlim_cur) - own_bytes(usage);
}

// Containers and batch schedulers set their limit on the process's group or on one above it.
double control_group_limit() {
  double least = kernel_figure("/sys/fs/cgroup/memory/memory.limit_in_bytes", "", kUnlimitedBytes);
  std::string group = kernel_entry("/proc/self/cgroup", "0::").value_or("") + "/";
  for (std::size_t end = group.rfind('/'); end != std::string::npos; end = group.rfind('/')) {
    group.resize(end);
    const std::string path = "/sys/fs/cgroup" + group + "/memory.max";
    least = std::min(least, kernel_figure(path, "", kUnlimitedBytes));
  }
  return least;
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
