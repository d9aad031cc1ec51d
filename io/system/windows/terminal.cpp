#include "io/system/terminal.hpp"

#include <cstdio>

#include "io/system/windows/win32.hpp"

namespace cerise {

void write_to_log(std::string_view text) {
  if (is_console(STD_ERROR_HANDLE)) {
    write_to_console(STD_ERROR_HANDLE, text);
    return;
  }
  std::fwrite(text.data(), 1, text.size(), stderr);
  std::fflush(stderr);
}

// A console follows escape sequences once it has been asked to, from Windows 10 on.
bool log_is_terminal() {
  HANDLE log = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(log, &mode) != 0 &&
         SetConsoleMode(log, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

int log_columns() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) == 0) return 80;
  return screen.srWindow.Right - screen.srWindow.Left + 1;
}

}  // namespace cerise
