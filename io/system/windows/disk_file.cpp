#include "io/system/disk_file.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "io/system/windows/win32.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostBytesOfACall = 1U << 30U;
// A reader or a virus scanner that has a file open keeps it from being replaced or removed.
constexpr int kAttemptsOnFileInUse = 100;
constexpr DWORD kMillisecondsBetweenAttempts = 20;

bool is_absence(std::error_code error) {
  return error == std::errc::no_such_file_or_directory || error == std::errc::not_a_directory;
}

template <class Call>
std::error_code with_patience(const Call& call) {
  for (int attempt = 1; call() == 0; ++attempt) {
    const std::error_code error = last_system_error();
    const bool in_use =
        error == std::errc::permission_denied || error == std::errc::device_or_resource_busy;
    if (!in_use || attempt == kAttemptsOnFileInUse) return error;
    Sleep(kMillisecondsBetweenAttempts);
  }
  return {};
}

// Others may do anything to the file meanwhile, as under POSIX. Returns a descriptor, or -1.
int open_shared(const std::filesystem::path& path, DWORD access, DWORD creation,
                std::error_code& error) {
  HANDLE file =
      CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                  nullptr, creation, FILE_ATTRIBUTE_NORMAL, nullptr);
  if (file == INVALID_HANDLE_VALUE) {
    error = last_system_error();
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
      error = std::make_error_code(std::errc::is_a_directory);
    }
    return -1;
  }
  const int descriptor = _open_osfhandle(reinterpret_cast<std::intptr_t>(file), _O_NOINHERIT);
  if (descriptor >= 0) return descriptor;
  error = std::make_error_code(std::errc::too_many_files_open);
  CloseHandle(file);
  return -1;
}

// The files of a cloud drive are reparse points too, so the tag has to be read.
bool is_symbolic_link(const std::filesystem::path& path) {
  WIN32_FIND_DATAW found{};
  HANDLE search = FindFirstFileW(path.c_str(), &found);
  if (search == INVALID_HANDLE_VALUE) return false;
  FindClose(search);
  return (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
         found.dwReserved0 == IO_REPARSE_TAG_SYMLINK;
}

std::error_code flush_file(int descriptor) {
  if (FlushFileBuffers(handle_of(descriptor)) != 0) return {};
  // This file system has nothing to flush.
  return GetLastError() == ERROR_INVALID_FUNCTION ? std::error_code() : last_system_error();
}

// The new name is on the disk when this returns.
std::error_code move_file(const std::filesystem::path& from, const std::filesystem::path& to,
                          bool overwrite) {
  const DWORD flags = MOVEFILE_WRITE_THROUGH | (overwrite ? MOVEFILE_REPLACE_EXISTING : 0);
  return with_patience([&] { return MoveFileExW(from.c_str(), to.c_str(), flags); });
}

}  // namespace

std::optional<DiskFile> DiskFile::for_reading(const std::filesystem::path& path) {
  std::error_code error;
  const int descriptor = open_shared(path, GENERIC_READ, OPEN_EXISTING, error);
  if (descriptor >= 0) return DiskFile(path, descriptor);
  if (is_absence(error)) return std::nullopt;
  throw_disk_error("read", path, error);
}

DiskFile DiskFile::for_writing(const std::filesystem::path& path) {
  std::error_code error = std::make_error_code(std::errc::operation_not_permitted);
  const int descriptor = is_symbolic_link(path)
                             ? -1
                             : open_shared(path, GENERIC_READ | GENERIC_WRITE, OPEN_ALWAYS, error);
  if (descriptor < 0) throw_disk_error("write", path, error);
  return {path, descriptor};
}

std::uint64_t DiskFile::size() const {
  LARGE_INTEGER bytes{};
  if (GetFileSizeEx(handle_of(descriptor_), &bytes) != 0) return bytes.QuadPart;
  throw_disk_error("read", path_, last_system_error());
}

std::string DiskFile::read(std::uint64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  std::size_t done = 0;
  while (done < size) {
    OVERLAPPED position = position_in_file(offset + done);
    const auto wanted = static_cast<DWORD>(std::min(size - done, kMostBytesOfACall));
    DWORD got = 0;
    if (ReadFile(handle_of(descriptor_), &bytes[done], wanted, &got, &position) == 0 &&
        GetLastError() != ERROR_HANDLE_EOF) {
      throw_disk_error("read", path_, last_system_error());
    }
    if (got == 0) break;
    done += got;
  }
  bytes.resize(done);
  return bytes;
}

void DiskFile::write_tail(std::uint64_t offset, std::string_view bytes) const {
  HANDLE file = handle_of(descriptor_);
  FILE_END_OF_FILE_INFO end{};
  end.EndOfFile.QuadPart = static_cast<LONGLONG>(offset);
  bool sound = size() <= offset ||
               SetFileInformationByHandle(file, FileEndOfFileInfo, &end, sizeof end) != 0;
  DWORD put = 0;
  for (std::size_t done = 0; sound && done < bytes.size(); done += put) {
    OVERLAPPED position = position_in_file(offset + done);
    const auto count = static_cast<DWORD>(std::min(bytes.size() - done, kMostBytesOfACall));
    sound = WriteFile(file, &bytes[done], count, &put, &position) != 0;
  }
  if (!sound) throw_disk_error("write", path_, last_system_error());
}

void DiskFile::start_sync() const {}

void DiskFile::sync() const {
  if (const std::error_code error = flush_file(descriptor_))
    throw_disk_error("write", path_, error);
}

void DiskFile::close() {
  if (_close(std::exchange(descriptor_, -1)) == 0) return;
  throw_disk_error("write", path_, {errno, std::generic_category()});
}

bool path_exists(const std::filesystem::path& path) {
  if (GetFileAttributesW(path.c_str()) != INVALID_FILE_ATTRIBUTES) return true;
  const std::error_code error = last_system_error();
  if (is_absence(error)) return false;
  throw_disk_error("reach", path, error);
}

void rename_path(const std::filesystem::path& from, const std::filesystem::path& to) {
  std::error_code error;
  const bool is_folder = std::filesystem::is_directory(from, error);
  error = move_file(from, to, !is_folder);
  if (error) throw_disk_error("write", to, error);
}

bool can_rename_folder_in_use() { return false; }

void remove_if_present(const std::filesystem::path& path) {
  const std::error_code error = with_patience([&] { return DeleteFileW(path.c_str()); });
  if (error && !is_absence(error)) throw_disk_error("remove", path, error);
}

// Each rename has been written through.
void sync_directory(const std::filesystem::path& /*path*/) {}

std::error_code make_directory(const std::filesystem::path& path) {
  if (CreateDirectoryW(path.c_str(), nullptr) != 0) return {};
  return GetLastError() == ERROR_ALREADY_EXISTS ? std::error_code() : last_system_error();
}

std::error_code put_in_place(const std::filesystem::path& draft, const std::filesystem::path& path,
                             bool overwrite) {
  std::error_code error;
  const int descriptor = open_shared(draft, GENERIC_WRITE, OPEN_EXISTING, error);
  if (descriptor < 0) return error;
  error = flush_file(descriptor);
  close_descriptor(descriptor);
  return error ? error : move_file(draft, path, overwrite);
}

int open_descriptor(const std::string& path, std::error_code& error) {
  if (path != "-") return open_shared(utf16_of(path), GENERIC_READ, OPEN_EXISTING, error);
  const int descriptor = _dup(0);
  if (descriptor < 0 || _setmode(descriptor, _O_BINARY) < 0) {
    error.assign(errno, std::generic_category());
  }
  return descriptor;
}

void close_descriptor(int descriptor) { _close(descriptor); }

}  // namespace cerise
