#include "tests/io/store/disk_faults.hpp"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <filesystem>
#include <mutex>

extern "C" {
ssize_t real_pwrite(int, const void*, size_t, off_t) __asm__("__real_pwrite");
int real_fdatasync(int) __asm__("__real_fdatasync");
int real_fsync(int) __asm__("__real_fsync");
int real_rename(const char*, const char*) __asm__("__real_rename");
int real_unlink(const char*) __asm__("__real_unlink");
ssize_t watched_pwrite(int, const void*, size_t, off_t) __asm__("__wrap_pwrite");
int watched_fdatasync(int) __asm__("__wrap_fdatasync");
int watched_fsync(int) __asm__("__wrap_fsync");
int watched_rename(const char*, const char*) __asm__("__wrap_rename");
int watched_unlink(const char*) __asm__("__wrap_unlink");
}

namespace cerise {
namespace {

std::mutex disk_mutex;
std::function<DiskFate(const DiskCall&)> disk_judge;

std::filesystem::path path_of_descriptor(int descriptor) {
  return std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(descriptor));
}

bool call_proceeds(const char* action, const std::filesystem::path& path,
                   const std::function<void()>& half_of_it = {}) {
  const std::lock_guard lock(disk_mutex);
  const DiskFate fate = disk_judge ? disk_judge({action, path.filename()}) : DiskFate::proceed;
  if (fate == DiskFate::proceed) return true;
  if (half_of_it) half_of_it();
  if (fate == DiskFate::kill_process) raise(SIGKILL);
  errno = ENOSPC;
  return false;
}

}  // namespace

DiskWatch::DiskWatch(std::function<DiskFate(const DiskCall&)> decide) {
  disk_judge = std::move(decide);
}

DiskWatch::~DiskWatch() { disk_judge = nullptr; }

}  // namespace cerise

ssize_t watched_pwrite(int file, const void* bytes, size_t size, off_t offset) {
  const auto half = [&] { real_pwrite(file, bytes, size / 2, offset); };
  if (!cerise::call_proceeds("write", cerise::path_of_descriptor(file), half)) return -1;
  return real_pwrite(file, bytes, size, offset);
}

int watched_fdatasync(int file) {
  return cerise::call_proceeds("sync", cerise::path_of_descriptor(file)) ? real_fdatasync(file)
                                                                         : -1;
}

int watched_fsync(int file) {
  return cerise::call_proceeds("sync", cerise::path_of_descriptor(file)) ? real_fsync(file) : -1;
}

int watched_rename(const char* from, const char* to) {
  return cerise::call_proceeds("rename", to) ? real_rename(from, to) : -1;
}

int watched_unlink(const char* path) {
  return cerise::call_proceeds("remove", path) ? real_unlink(path) : -1;
}
