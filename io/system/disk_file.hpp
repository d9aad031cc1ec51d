// Files with control over when their bytes reach the disk. Every failure throws, naming the file:
// InputError when the path or its permissions are at fault, std::runtime_error otherwise.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace cerise {

class DiskFile {
 public:
  // Nothing when there is no such file.
  static std::optional<DiskFile> for_reading(const std::filesystem::path& path);
  // Creates the file if need be, and keeps its contents. Never follows a symbolic link.
  static DiskFile for_writing(const std::filesystem::path& path);

  DiskFile(DiskFile&& other) noexcept;
  DiskFile& operator=(DiskFile&& other) noexcept;
  ~DiskFile();

  std::uint64_t size() const;
  // Fewer bytes where the file ends.
  std::string read(std::uint64_t offset, std::size_t size) const;

  // Replaces all from `offset` on.
  void write_tail(std::uint64_t offset, std::string_view bytes) const;
  // Starts what sync() waits for, so that several files share one trip to the disk.
  void start_sync() const;
  void sync() const;
  // Network file systems may report a failed write only now.
  void close();

 private:
  friend class LockFile;
  DiskFile(std::filesystem::path path, int descriptor);

  std::filesystem::path path_;
  int descriptor_;
};

// "cannot <action> <path>: <cause>"
[[noreturn]] void throw_disk_error(const std::string& action, const std::filesystem::path& path,
                                   std::error_code cause);

bool path_exists(const std::filesystem::path& path);
std::optional<std::string> read_whole_file(const std::filesystem::path& path);

// Where a file is written before it replaces `path`.
inline std::filesystem::path draft_of(std::filesystem::path path) { return path += ".new"; }

enum class Sync { none, start, wait };
// A file that cannot be written whole is removed.
void write_whole_file(const std::filesystem::path& path, std::string_view bytes, Sync sync);
// Readers see the old bytes or the new.
void replace_whole_file(const std::filesystem::path& path, std::string_view bytes, Sync sync);

void rename_path(const std::filesystem::path& from, const std::filesystem::path& to);
// Whether that works on a folder with an open file in it.
bool can_rename_folder_in_use();
void remove_if_present(const std::filesystem::path& path);
// Makes the names in a directory last.
void sync_directory(const std::filesystem::path& path);

// These leave the wording of a failure to the caller.

// A name that is taken already is no error.
std::error_code make_directory(const std::filesystem::path& path);
// Brings a draft to the disk and gives it the name `path`; it may keep its own name as well.
// Without `overwrite`, a name that is taken gives std::errc::file_exists.
std::error_code put_in_place(const std::filesystem::path& draft, const std::filesystem::path& path,
                             bool overwrite);
// A descriptor of the C library that reads the file's bytes, or those of standard input for "-".
int open_descriptor(const std::string& path, std::error_code& error);
void close_descriptor(int descriptor);

}  // namespace cerise
