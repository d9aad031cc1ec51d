#include "io/read/formats/limits.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <optional>

#include "cerise/error.hpp"
#include "io/read/formats/table_format.hpp"
#include "io/text/numbers.hpp"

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

std::string memory_in_words(double bytes) {
  return bytes < 1e9 ? fixed_text(bytes / 1e6, 0) + " MB" : fixed_text(bytes / 1e9, 1) + " GB";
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

void require_memory(double bytes, const std::string& task, const std::string& cure) {
  if (bytes < 8e6) return;  // asking the kernel would take longer than reading a small file
  const double available = available_memory();
  if (bytes <= available) return;
  throw InputError(task + " needs about " + memory_in_words(bytes) + " of memory, but " +
                   memory_in_words(available) + " is available; " + cure);
}

void require_room_for_variables(std::size_t variables, const std::string& source,
                                const std::string& cure) {
  if (variables > kMostVariables) {
    throw InputError(source + " has " + counted(variables, "variable") + ", and the limit is " +
                     grouped_text(kMostVariables) + "; " + cure);
  }
  const auto size = static_cast<double>(variables);
  require_memory(2 * sizeof(double) * size * size,
                 source + ", with " + counted(variables, "variable") + ",", cure);
}

}  // namespace cerise
