#include "app/cli/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>

#include <atomic>
#include <memory>
#include <mutex>
#include <string_view>

#include "io/system/terminal.hpp"

namespace cerise {
namespace {

// Standard error, with a status line that makes way for each message.
class StatusLineSink : public spdlog::sinks::base_sink<std::mutex> {
 public:
  void show(const std::string& status) {
    const std::lock_guard lock(mutex_);
    replace_status("", status);
  }

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    std::string text = message.level == spdlog::level::err    ? "error: "
                       : message.level == spdlog::level::warn ? "warning: "
                                                              : "";
    // Messages quote names from the user's files, which must not steer the terminal.
    std::string_view rest(message.payload.data(), message.payload.size());
    while (!rest.empty()) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      text += printable(line) + '\n';
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    }
    replace_status(text, status_);
  }

  void flush_() override {}

  void replace_status(const std::string& lines, const std::string& status) {
    write_to_log((status_.empty() ? "" : "\r\033[K") + lines + status);
    status_ = status;
  }

  std::string status_;
};

struct ProgramLog {
  std::shared_ptr<StatusLineSink> sink = std::make_shared<StatusLineSink>();
  spdlog::logger logger{"cerise", sink};
  std::atomic<Verbosity> verbosity = Verbosity::normal;
};

ProgramLog& program_log() {
  static ProgramLog log;
  return log;
}

void log_at(spdlog::level::level_enum level, const std::string& message) {
  program_log().logger.log(level, spdlog::string_view_t(message));
}

}  // namespace

void set_verbosity(Verbosity verbosity) {
  constexpr spdlog::level::level_enum kLevels[] = {spdlog::level::err, spdlog::level::warn,
                                                   spdlog::level::info, spdlog::level::debug};
  program_log().verbosity = verbosity;
  program_log().logger.set_level(kLevels[static_cast<int>(verbosity)]);
}

Verbosity verbosity() { return program_log().verbosity; }

void log_detail(const std::string& message) { log_at(spdlog::level::debug, message); }
void log_note(const std::string& message) { log_at(spdlog::level::info, message); }
void log_warning(const std::string& message) { log_at(spdlog::level::warn, message); }
void log_error(const std::string& message) { log_at(spdlog::level::err, message); }

Callbacks logging() { return {.warning = log_warning, .note = log_note, .detail = log_detail}; }

void show_status_line(const std::string& text) { program_log().sink->show(text); }

}  // namespace cerise
