// Ctrl-C counts as SIGINT. Ctrl-Break, and the closing of the console, count as SIGTERM.
#include "io/system/signals.hpp"

#include <atomic>
#include <csignal>

#include "io/system/windows/win32.hpp"

namespace cerise {
namespace {

std::atomic<int> received_signal = 0;

// It runs on a thread of its own.
BOOL WINAPI note_console_event(DWORD event) {
  int none = 0;
  const bool is_first =
      received_signal.compare_exchange_strong(none, event == CTRL_C_EVENT ? SIGINT : SIGTERM);
  if (event == CTRL_C_EVENT && !is_first) TerminateProcess(GetCurrentProcess(), 128 + SIGINT);
  // After any other event, the system ends the process as soon as this returns.
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
  return TRUE;
}

}  // namespace

void catch_stop_signals() {
  release_stop_signals();  // each call would add the handler once more
  SetConsoleCtrlHandler(note_console_event, TRUE);
}

void release_stop_signals() { SetConsoleCtrlHandler(note_console_event, FALSE); }

int stop_signal() { return received_signal; }

int termination_signal() { return SIGTERM; }

}  // namespace cerise
