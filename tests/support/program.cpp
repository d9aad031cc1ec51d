#include "tests/support/program.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <utility>

namespace cerise {
namespace {

constexpr int kCannotExecute = 127;

void redirect_stream(int stream, const std::string& path, int flags) {
  const int file = open(path.c_str(), flags | O_CLOEXEC, 0644);
  if (file < 0 || dup2(file, stream) < 0) _exit(kCannotExecute);
}

int shell_status(int status) {
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

}  // namespace

Process::Process(std::vector<std::string> words, const ProgramSetup& setup) {
  const std::string input = streams_.write("in", setup.input);
  const std::string captured = streams_.write("out", "");
  const std::string output = setup.output.empty() ? captured : setup.output.string();
  const std::string errors = streams_.write("err", "");
  std::vector<std::string> environment = setup.environment;
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);

  id_ = fork();
  if (id_ < 0) throw std::runtime_error("cannot start " + words.front());
  if (id_ > 0) return;
  redirect_stream(STDIN_FILENO, input, O_RDONLY);
  redirect_stream(STDOUT_FILENO, output, O_WRONLY | O_CREAT | O_TRUNC);
  redirect_stream(STDERR_FILENO, errors, O_WRONLY | O_APPEND);
  if (!setup.directory.empty() && chdir(setup.directory.c_str()) != 0) _exit(kCannotExecute);
  for (std::string& setting : environment) putenv(setting.data());
  // A test that was started in the background inherits an ignored Ctrl-C.
  std::signal(SIGINT, SIG_DFL);
  if (setup.in_child) setup.in_child();
  execvp(pointers.front(), pointers.data());
  _exit(kCannotExecute);
}

Process::~Process() {
  if (!running()) return;
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

bool Process::running() {
  int status = 0;
  if (status_ < 0 && waitpid(id_, &status, WNOHANG) == id_) status_ = shell_status(status);
  return status_ < 0;
}

void Process::signal(int number) {
  if (running()) kill(id_, number);
}

ProgramResult Process::wait() {
  while (status_ < 0) {
    int status = 0;
    if (waitpid(id_, &status, 0) == id_) {
      status_ = shell_status(status);
    } else if (errno != EINTR) {
      throw std::runtime_error("cannot wait for a child process");
    }
  }
  return {status_, file_contents(streams_ / "out"), file_contents(streams_ / "err")};
}

std::string cerise_program() {
  const char* other = std::getenv("CERISE_PROGRAM");
  return other != nullptr ? other : CERISE_PROGRAM;
}

ProgramResult run_program(std::vector<std::string> words, const ProgramSetup& setup) {
  return Process(std::move(words), setup).wait();
}

ProgramResult run_cerise(std::vector<std::string> arguments, const ProgramSetup& setup) {
  arguments.insert(arguments.begin(), cerise_program());
  return run_program(std::move(arguments), setup);
}

std::string cerise_output(std::vector<std::string> arguments, const ProgramSetup& setup) {
  ProgramResult result = run_cerise(std::move(arguments), setup);
  if (result.status != 0) {
    throw std::runtime_error("cerise ended with status " + std::to_string(result.status) + ":\n" +
                             result.err);
  }
  return std::move(result.out);
}

}  // namespace cerise
