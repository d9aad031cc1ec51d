// Lets a test watch and break the calls that change the disk; the linker routes them through here.
#pragma once

#include <functional>
#include <string>

namespace cerise {

struct DiskCall {
  std::string action;  // write, sync, rename or remove
  std::string name;    // of the file, without its folder; for a rename, the new name
};

// A write that does not proceed gets half of its bytes out first.
enum class DiskFate { proceed, disk_full, kill_process };

// In force while it lives. Calls from several threads come one at a time.
class DiskWatch {
 public:
  explicit DiskWatch(std::function<DiskFate(const DiskCall&)> decide);
  DiskWatch(const DiskWatch&) = delete;
  DiskWatch& operator=(const DiskWatch&) = delete;
  ~DiskWatch();
};

}  // namespace cerise
