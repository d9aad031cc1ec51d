// Temporary folders, and running the built program as a user would. A test that runs the program
// links to cerise_test_program: `cerise_test(app_score_tests cerise_test_program)`.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "tests/support/files.hpp"

namespace cerise {

struct ProgramResult {
  int status = 0;  // 128 + the signal when one ended the process
  std::string out;
  std::string err;
};

struct ProgramSetup {
  std::string input;                     // standard input
  std::filesystem::path directory;       // the working directory, if not the test's own
  std::filesystem::path output;          // a file for standard output, in place of capturing it
  std::vector<std::string> environment;  // NAME=value, added to the test's own
  std::function<void()> in_child;        // runs between fork and exec, to set limits
};

// A child process. It is killed if it outlives this object.
class Process {
 public:
  // The first word is looked up in PATH.
  explicit Process(std::vector<std::string> words, const ProgramSetup& setup = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t id() const { return id_; }
  bool running();
  void signal(int number);
  ProgramResult wait();

 private:
  TemporaryDirectory streams_;
  pid_t id_ = -1;
  int status_ = -1;
};

// The path of the built program, or the one in the variable CERISE_PROGRAM.
std::string cerise_program();

ProgramResult run_program(std::vector<std::string> words, const ProgramSetup& setup = {});
ProgramResult run_cerise(std::vector<std::string> arguments, const ProgramSetup& setup = {});

// The standard output of a command that must succeed. Throws, with its messages, when it fails.
std::string cerise_output(std::vector<std::string> arguments, const ProgramSetup& setup = {});

}  // namespace cerise
