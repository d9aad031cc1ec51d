#include "io/system/process.hpp"

#include <unistd.h>

#include <cstdlib>

namespace cerise {

long process_number() { return getpid(); }

std::string home_folder() {
  const char* home = std::getenv("HOME");
  return home == nullptr ? "" : home;
}

}  // namespace cerise
