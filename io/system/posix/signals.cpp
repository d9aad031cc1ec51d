#include "io/system/signals.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <ctime>

namespace cerise {
namespace {

constexpr std::array kStopSignals = {SIGINT, SIGTERM, SIGHUP, SIGUSR1};

std::atomic<int> received_signal = 0;
std::atomic<long> received_at = 0;  // milliseconds

extern "C" void note_stop_signal(int number) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const long milliseconds = now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  if (received_signal == 0) {
    received_at = milliseconds;
    received_signal = number;
  } else if (number == SIGINT && milliseconds - received_at > 200) {
    // Sooner than that, it is the first Ctrl-C again, passed on by a wrapper such as timeout.
    _exit(128 + number);
  }
}

void handle_stop_signals(void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  for (const int number : kStopSignals) {
    struct sigaction previous {};
    sigaction(number, nullptr, &previous);
    const bool under_nohup = number == SIGHUP && previous.sa_handler == SIG_IGN;
    if (!under_nohup) sigaction(number, &action, nullptr);
  }
}

}  // namespace

void catch_stop_signals() {
  handle_stop_signals(note_stop_signal);
  // Ctrl-C also ends a `tee` that reads the log; the checkpoint must still be written.
  std::signal(SIGPIPE, SIG_IGN);
}

void release_stop_signals() {
  handle_stop_signals(SIG_DFL);
  std::signal(SIGPIPE, SIG_DFL);
}

int stop_signal() { return received_signal; }

int termination_signal() { return SIGTERM; }

}  // namespace cerise
