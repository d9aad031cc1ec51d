// Windows frees a lock only as the range that it was taken as, so each byte is locked alone.
#include "io/system/lock_file.hpp"

#include "io/system/windows/win32.hpp"

namespace cerise {
namespace {

void unlock_bytes(HANDLE file, int start, int end) {
  for (int byte = start; byte < end; ++byte) {
    OVERLAPPED position = position_in_file(byte);
    UnlockFileEx(file, 0, 1, 0, &position);
  }
}

}  // namespace

std::shared_ptr<const LockFile> LockFile::open(const std::filesystem::path& path) {
  return std::shared_ptr<const LockFile>(new LockFile(DiskFile::for_writing(path)));
}

// There is no way to ask but to try.
bool LockFile::held(const std::filesystem::path& path, Range bytes) {
  std::optional<DiskFile> file = DiskFile::for_reading(path);
  if (!file) return false;
  const LockFile trial(std::move(*file));
  const Outcome outcome = trial.lock(Kind::exclusive, bytes);
  if (outcome == Outcome::locked) trial.unlock(bytes);
  return outcome == Outcome::taken;
}

LockFile::LockFile(DiskFile file) : file_(std::make_unique<DiskFile>(std::move(file))) {}

LockFile::~LockFile() = default;

LockFile::Outcome LockFile::lock(Kind kind, Range bytes) const {
  HANDLE file = handle_of(file_->descriptor_);
  const DWORD flags =
      LOCKFILE_FAIL_IMMEDIATELY | (kind == Kind::exclusive ? LOCKFILE_EXCLUSIVE_LOCK : 0);
  for (int byte = bytes.start; byte < bytes.start + bytes.length; ++byte) {
    OVERLAPPED position = position_in_file(byte);
    if (LockFileEx(file, flags, 0, 1, 0, &position) != 0) continue;
    const bool is_taken = GetLastError() == ERROR_LOCK_VIOLATION;
    unlock_bytes(file, bytes.start, byte);
    return is_taken ? Outcome::taken : Outcome::unsupported;
  }
  return Outcome::locked;
}

void LockFile::unlock(Range bytes) const {
  unlock_bytes(handle_of(file_->descriptor_), bytes.start, bytes.start + bytes.length);
}

}  // namespace cerise
