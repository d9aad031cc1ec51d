#include "io/system/resources.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <thread>

#include "io/system/windows/win32.hpp"

// It needs the types of the header above.
#include <psapi.h>

namespace cerise {
namespace {

constexpr double kUnlimitedBytes = std::numeric_limits<double>::infinity();

// Containers and batch schedulers put their processes in a job.
double limit_of_job() {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION job{};
  QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &job, sizeof job, nullptr);
  const auto limit = [&](DWORD flag, SIZE_T bytes) {
    const bool is_set = (job.BasicLimitInformation.LimitFlags & flag) != 0;
    return is_set ? static_cast<double>(bytes) : kUnlimitedBytes;
  };
  return std::min(limit(JOB_OBJECT_LIMIT_PROCESS_MEMORY, job.ProcessMemoryLimit),
                  limit(JOB_OBJECT_LIMIT_JOB_MEMORY, job.JobMemoryLimit));
}

}  // namespace

double available_memory() {
  MEMORYSTATUSEX machine{};
  machine.dwLength = sizeof machine;
  // What can still be committed, in memory and in the page file together.
  const double uncommitted = GlobalMemoryStatusEx(&machine) != 0
                                 ? static_cast<double>(machine.ullAvailPageFile)
                                 : kUnlimitedBytes;
  PROCESS_MEMORY_COUNTERS own{};
  K32GetProcessMemoryInfo(GetCurrentProcess(), &own, sizeof own);
  return std::clamp(limit_of_job() - static_cast<double>(own.PagefileUsage), 0.0, uncommitted);
}

int usable_cores() {
  DWORD_PTR granted = 0;
  DWORD_PTR all = 0;
  GetProcessAffinityMask(GetCurrentProcess(), &granted, &all);
  if (granted != 0) return std::popcount(granted);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace cerise
