#include "io/system/posix/kernel_files.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <limits>

namespace cerise {
namespace {

constexpr double kNoLimitOfGroup = std::numeric_limits<double>::infinity();

// A container may see its own group as the top one, and so none of the folders between.
double least_limit_above(const std::string& mount, std::string group, const std::string& file) {
  double least = kNoLimitOfGroup;
  group += '/';
  for (std::size_t end = group.rfind('/'); end != std::string::npos; end = group.rfind('/')) {
    group.resize(end);
    least = std::min(least, kernel_figure((mount + group).append(file), "", kNoLimitOfGroup));
  }
  return least;
}

}  // namespace

double kernel_figure(const std::string& path, const std::string& key, double otherwise) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with(key)) continue;
    const char* start = line.c_str() + key.size();
    char* end = nullptr;
    const double figure = std::strtod(start, &end);
    return end == start ? otherwise : figure;
  }
  return otherwise;
}

// Each line is NUMBER:CONTROLLERS:GROUP. Version 2 has one line, without controllers.
double control_group_limit(const std::string& root) {
  std::string of_version_1;
  std::string of_version_2;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    if (controllers.empty()) of_version_2 = group;
    if (("," + controllers + ",").find(",memory,") != std::string::npos) of_version_1 = group;
  }
  const std::string mount = root + "/sys/fs/cgroup";
  return std::min(least_limit_above(mount + "/memory", of_version_1, "/memory.limit_in_bytes"),
                  least_limit_above(mount, of_version_2, "/memory.max"));
}

}  // namespace cerise
