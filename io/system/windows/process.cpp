#include "io/system/process.hpp"

#include <cstdlib>

#include "io/system/windows/win32.hpp"

namespace cerise {

long process_number() { return static_cast<long>(GetCurrentProcessId()); }

std::string home_folder() {
  const wchar_t* home = _wgetenv(L"USERPROFILE");
  return home == nullptr ? "" : utf8_of(home);
}

}  // namespace cerise
