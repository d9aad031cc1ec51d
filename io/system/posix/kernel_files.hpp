// What Linux tells in files. Other systems lack those, and so get the fallbacks.
#pragma once

#include <string>

namespace cerise {

// The number after `key`, on the first line that starts with it.
double kernel_figure(const std::string& path, const std::string& key, double otherwise);

// The least limit on memory of the process's control group and of those above it, or infinity.
// `root` stands before every path.
double control_group_limit(const std::string& root = "");

}  // namespace cerise
