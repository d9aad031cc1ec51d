#include "io/system/windows/win32.hpp"

namespace cerise {

std::error_code last_system_error() {
  using enum std::errc;
  const DWORD code = GetLastError();
  switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
      return std::make_error_code(no_such_file_or_directory);
    case ERROR_DIRECTORY:
      return std::make_error_code(not_a_directory);
    case ERROR_ACCESS_DENIED:
      return std::make_error_code(permission_denied);
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
      return std::make_error_code(device_or_resource_busy);
    case ERROR_WRITE_PROTECT:
      return std::make_error_code(read_only_file_system);
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
      return std::make_error_code(file_exists);
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return std::make_error_code(no_space_on_device);
    case ERROR_FILENAME_EXCED_RANGE:
      return std::make_error_code(filename_too_long);
    default:
      return {static_cast<int>(code), std::system_category()};
  }
}

std::wstring utf16_of(std::string_view text) {
  const auto size = static_cast<int>(text.size());
  std::wstring wide(size, L'\0');
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

std::string utf8_of(std::wstring_view text) {
  const auto size = static_cast<int>(text.size());
  std::string bytes(3 * text.size(), '\0');
  bytes.resize(
      WideCharToMultiByte(CP_UTF8, 0, text.data(), size, bytes.data(), 3 * size, nullptr, nullptr));
  return bytes;
}

bool is_console(DWORD stream) {
  DWORD mode = 0;
  return GetConsoleMode(GetStdHandle(stream), &mode) != 0;
}

bool write_to_console(DWORD stream, std::string_view text) {
  const std::wstring wide = utf16_of(text);
  DWORD written = 0;
  for (std::size_t done = 0; done < wide.size(); done += written) {
    const auto left = static_cast<DWORD>(wide.size() - done);
    if (WriteConsoleW(GetStdHandle(stream), &wide[done], left, &written, nullptr) == 0)
      return false;
  }
  return true;
}

}  // namespace cerise
