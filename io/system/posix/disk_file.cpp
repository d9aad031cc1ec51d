#include "io/system/disk_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

namespace cerise {

namespace {

[[noreturn]] void throw_last_error(const std::string& action, const std::filesystem::path& path) {
  throw_disk_error(action, path, {errno, std::generic_category()});
}

}  // namespace

std::optional<DiskFile> DiskFile::for_reading(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor >= 0) return DiskFile(path, descriptor);
  if (errno == ENOENT || errno == ENOTDIR) return std::nullopt;
  throw_last_error("read", path);
}

DiskFile DiskFile::for_writing(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
  if (descriptor < 0) throw_last_error("write", path);
  return {path, descriptor};
}

std::uint64_t DiskFile::size() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0) throw_last_error("read", path_);
  return status.st_size;
}

std::string DiskFile::read(std::uint64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  std::size_t done = 0;
  while (done < size) {
    const ssize_t got = pread(descriptor_, &bytes[done], size - done, offset + done);
    if (got == 0) break;
    if (got < 0 && errno != EINTR) throw_last_error("read", path_);
    if (got > 0) done += got;
  }
  bytes.resize(done);
  return bytes;
}

void DiskFile::write_tail(std::uint64_t offset, std::string_view bytes) const {
  if (size() > offset && ftruncate(descriptor_, offset) != 0) throw_last_error("write", path_);
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t put = pwrite(descriptor_, &bytes[done], bytes.size() - done, offset + done);
    if (put < 0 && errno != EINTR) throw_last_error("write", path_);
    if (put > 0) done += put;
  }
}

void DiskFile::start_sync() const {
#ifdef __linux__
  sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

void DiskFile::sync() const {
#ifdef F_FULLFSYNC
  // On a Mac, fsync() leaves the bytes in the drive's cache. Not every file system can do more.
  if (fcntl(descriptor_, F_FULLFSYNC) == 0) return;
#endif
#if defined(_POSIX_SYNCHRONIZED_IO) && _POSIX_SYNCHRONIZED_IO > 0
  const int status = fdatasync(descriptor_);
#else
  const int status = fsync(descriptor_);
#endif
  // EINVAL: this file system has nothing to sync.
  if (status != 0 && errno != EINVAL) throw_last_error("write", path_);
}

void DiskFile::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0 && errno != EINTR) {
    throw_last_error("write", path_);
  }
}

bool path_exists(const std::filesystem::path& path) {
  struct stat status {};
  if (lstat(path.c_str(), &status) == 0) return true;
  if (errno == ENOENT || errno == ENOTDIR) return false;
  throw_last_error("reach", path);
}

void rename_path(const std::filesystem::path& from, const std::filesystem::path& to) {
  if (std::rename(from.c_str(), to.c_str()) != 0) throw_last_error("write", to);
}

bool can_rename_folder_in_use() { return true; }

void remove_if_present(const std::filesystem::path& path) {
  if (unlink(path.c_str()) != 0 && errno != ENOENT) throw_last_error("remove", path);
}

std::error_code make_directory(const std::filesystem::path& path) {
  if (mkdir(path.c_str(), 0777) == 0 || errno == EEXIST) return {};
  return {errno, std::generic_category()};
}

std::error_code put_in_place(const std::filesystem::path& draft, const std::filesystem::path& path,
                             bool overwrite) {
  const int descriptor = open(draft.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return {errno, std::generic_category()};
  const int code = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  if (code != 0 && code != EINVAL) return {code, std::generic_category()};
  if (!overwrite) {
    // Unlike a rename, a link fails when the name was taken in the meantime. File systems without
    // links go on to the rename.
    if (link(draft.c_str(), path.c_str()) == 0) return {};
    if (errno == EEXIST) return std::make_error_code(std::errc::file_exists);
  }
  if (std::rename(draft.c_str(), path.c_str()) == 0) return {};
  return {errno, std::generic_category()};
}

int open_descriptor(const std::string& path, std::error_code& error) {
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) error.assign(errno, std::generic_category());
  return descriptor;
}

void close_descriptor(int descriptor) { close(descriptor); }

void sync_directory(const std::filesystem::path& path) {
  // A folder may be writable without being readable; then it cannot be synced, only trusted.
  const int descriptor = open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  const int code = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  errno = code;
  if (code != 0 && code != EINVAL) throw_last_error("write", path);
}

}  // namespace cerise
