// What the files of this folder share: the system's header, its errors and its UTF-16.
#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <io.h>
#include <windows.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <system_error>

namespace cerise {

// The usual causes become those of POSIX, so that messages are the same on every system.
std::error_code last_system_error();

std::wstring utf16_of(std::string_view text);
std::string utf8_of(std::wstring_view text);

bool is_console(DWORD stream);
// The text is UTF-8, and ends with a whole letter.
bool write_to_console(DWORD stream, std::string_view text);

inline HANDLE handle_of(int descriptor) {
  return reinterpret_cast<HANDLE>(_get_osfhandle(descriptor));
}

inline OVERLAPPED position_in_file(std::uint64_t offset) {
  OVERLAPPED position{};
  position.Offset = static_cast<DWORD>(offset);
  position.OffsetHigh = static_cast<DWORD>(offset >> 32U);
  return position;
}

}  // namespace cerise
