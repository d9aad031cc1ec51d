// The limits that the environment sets, which are the same on every system.
#include "io/system/resources.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <string>

namespace cerise {
namespace {

constexpr int kThreadsUnderCheckOfR = 2;

std::string lowercase_variable(const char* name) {
  const char* value = std::getenv(name);
  std::string text = value == nullptr ? "" : value;
  for (char& letter : text) letter = std::tolower(static_cast<unsigned char>(letter));
  return text;
}

bool is_under_check_of_r() {
  const std::string limit = lowercase_variable("_R_CHECK_LIMIT_CORES_");
  return limit.empty() ? !lowercase_variable("_R_CHECK_PACKAGE_NAME_").empty() : limit != "false";
}

}  // namespace

int allowed_threads(int wanted) {
  long threads = wanted > 0 ? wanted : usable_cores();
  const long limit = std::strtol(lowercase_variable("OMP_THREAD_LIMIT").c_str(), nullptr, 10);
  if (limit > 0) threads = std::min(threads, limit);
  if (is_under_check_of_r()) threads = std::min<long>(threads, kThreadsUnderCheckOfR);
  return static_cast<int>(threads);
}

}  // namespace cerise
