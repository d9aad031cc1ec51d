// Turns Ctrl-C and SIGTERM into an orderly stop.
#pragma once

#include <exception>

namespace cerise {

// Ends the program with status 128 + signal, once the command has said what there is to say.
struct Interruption : std::exception {
  explicit Interruption(int number) : signal(number) {}
  int signal;
};

// From now on SIGINT, SIGTERM, SIGHUP and SIGUSR1 only ask to stop, or on Windows the events of
// the console. A second Ctrl-C does not wait.
void catch_stop_signals();

// Signals end the program at once again.
void release_stop_signals();

// The signal that asked to stop, or 0.
int stop_signal();

// The signal by which other programs ask this one to stop: SIGTERM.
int termination_signal();

}  // namespace cerise
