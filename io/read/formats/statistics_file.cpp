#include "io/read/formats/statistics_file.hpp"

#include <readstat.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <limits>
#include <memory>
#include <new>

#include "cerise/error.hpp"
#include "io/read/formats/limits.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

struct StatisticsFormat {
  const char* program;
  readstat_error_t (*parse)(readstat_parser_t*, const char*, void*);
};

// Before version 13, Stata starts with the number of its format, the byte order and a 1.
bool is_old_stata_file(std::string_view start) {
  return start.size() > 4 && start[0] >= 104 && start[0] <= 115 &&
         (start[1] == 1 || start[1] == 2) && start[2] == 1;
}

StatisticsFormat statistics_format(std::string_view start) {
  constexpr std::string_view sas("\0\0\0\0\0\0\0\0\0\0\0\0\xC2\xEA\x81\x60", 16);
  if (start.starts_with("$FL2@") || start.starts_with("$FL3@")) return {"SPSS", readstat_parse_sav};
  if (start.substr(0, 80).find("ASCII SPSS PORT FILE") != std::string_view::npos) {
    return {"SPSS", readstat_parse_por};
  }
  if (start.starts_with("<stata_dta>") || is_old_stata_file(start)) {
    return {"Stata", readstat_parse_dta};
  }
  if (start.starts_with(sas)) return {"SAS", readstat_parse_sas7bdat};
  if (start.starts_with("HEADER RECORD*******LIB")) return {"SAS", readstat_parse_xport};
  return {nullptr, nullptr};
}

// Stata's formats of time start with %t or %d, and those of SPSS and SAS have names.
bool shows_a_time(const char* format) {
  constexpr std::array<std::string_view, 31> starts{
      "%t",     "%-t",    "%d",     "%-d",     "date",    "adate", "edate", "jdate",
      "sdate",  "time",   "dtime",  "mtime",   "ymdhms",  "qyr",   "moyr",  "wkyr",
      "ddmmyy", "mmddyy", "yymm",   "monyy",   "mmyy",    "yyq",   "hhmm",  "tod",
      "e8601",  "b8601",  "is8601", "weekdat", "worddat", "nldat", "julian"};
  const std::string name = ascii_lowercase(format == nullptr ? "" : format);
  return std::any_of(starts.begin(), starts.end(),
                     [&](std::string_view start) { return name.starts_with(start); });
}

// ReadStat seeks, which a pipe cannot do.
struct BytesInMemory {
  std::string bytes;
  std::size_t position = 0;

  void serve(readstat_parser_t* parser) {
    readstat_set_io_ctx(parser, this);
    readstat_set_open_handler(parser, [](const char*, void*) { return 0; });
    readstat_set_close_handler(parser, [](void*) { return 0; });
    readstat_set_update_handler(
        parser, [](long, readstat_progress_handler, void*, void*) { return READSTAT_OK; });
    readstat_set_seek_handler(parser, seek);
    readstat_set_read_handler(parser, [](void* to, std::size_t count, void* self) {
      auto& file = *static_cast<BytesInMemory*>(self);
      count = file.bytes.copy(static_cast<char*>(to), count, file.position);
      file.position += count;
      return static_cast<ssize_t>(count);
    });
  }

  static readstat_off_t seek(readstat_off_t offset, readstat_io_flags_t whence, void* self) {
    auto& file = *static_cast<BytesInMemory*>(self);
    const auto size = static_cast<readstat_off_t>(file.bytes.size());
    const readstat_off_t from = whence == READSTAT_SEEK_SET   ? 0
                                : whence == READSTAT_SEEK_END ? size
                                                              : file.position;
    if (offset < -from || offset > size - from) return -1;
    file.position = from + offset;
    return from + offset;
  }
};

class VariableCollector {
 public:
  explicit VariableCollector(std::string source) : source_(std::move(source)) {}

  void listen(readstat_parser_t* parser) {
    readstat_set_variable_handler(
        parser, [](int, readstat_variable_t* variable, const char*, void* self) {
          return guarded(self, [&](VariableCollector& to) { to.add_variable(variable); });
        });
    readstat_set_fweight_handler(parser, [](readstat_variable_t* variable, void* self) {
      return guarded(self, [&](VariableCollector& to) { to.file_.weights = name_of(variable); });
    });
    readstat_set_value_handler(
        parser, [](int, readstat_variable_t* variable, readstat_value_t value, void* self) {
          return guarded(self, [&](VariableCollector& to) { to.add_value(variable, value); });
        });
  }

  StatisticsFile finish(readstat_error_t status, const std::string& program) {
    if (failure_) std::rethrow_exception(failure_);
    const auto rows_of = [](const StoredVariable& one) {
      return one.is_text ? one.texts.size() : one.numbers.size();
    };
    for (const StoredVariable& variable : file_.variables) {
      if (rows_of(variable) != rows_of(file_.variables.front()) && status == READSTAT_OK) {
        status = READSTAT_ERROR_ROW_WIDTH_MISMATCH;
      }
      file_.rows = rows_of(variable);
    }
    if (status == READSTAT_OK) return std::move(file_);
    const bool encoding =
        status == READSTAT_ERROR_UNSUPPORTED_CHARSET ||
        (status >= READSTAT_ERROR_CONVERT && status <= READSTAT_ERROR_CONVERT_LONG_STRING);
    throw InputError(source_ + " does not read as a file of " + program + " (" +
                     readstat_error_message(status) + "); " +
                     (encoding ? "name its encoding with --encoding"
                               : "it may be damaged, so copy it again, or export it as CSV"));
  }

 private:
  // An exception must not pass through ReadStat, which is C.
  template <class Action>
  static int guarded(void* self, Action action) {
    auto& collector = *static_cast<VariableCollector*>(self);
    try {
      action(collector);
      return READSTAT_HANDLER_OK;
    } catch (...) {
      collector.failure_ = std::current_exception();
      return READSTAT_HANDLER_ABORT;
    }
  }

  static std::string name_of(const readstat_variable_t* variable) {
    const char* name = readstat_variable_get_name(variable);
    return name == nullptr ? "" : name;
  }

  void add_variable(const readstat_variable_t* variable) {
    StoredVariable& stored = file_.variables.emplace_back();
    stored.name = name_of(variable);
    stored.is_text = readstat_variable_get_type_class(variable) == READSTAT_TYPE_CLASS_STRING;
    stored.is_date = shows_a_time(readstat_variable_get_format(variable));
    stored.is_single = readstat_variable_get_type(variable) == READSTAT_TYPE_FLOAT;
  }

  void add_value(readstat_variable_t* variable, readstat_value_t value) {
    const auto index = static_cast<std::size_t>(readstat_variable_get_index(variable));
    if (index >= file_.variables.size()) return;
    StoredVariable& stored = file_.variables[index];
    const bool missing = readstat_value_is_missing(value, variable) != 0;
    if (stored.is_text) {
      const char* text = missing ? nullptr : readstat_string_value(value);
      bytes_ += sizeof(std::string) + stored.texts.emplace_back(text == nullptr ? "" : text).size();
      stored.has_values = stored.has_values || !stored.texts.back().empty();
    } else {
      stored.numbers.push_back(missing ? std::numeric_limits<double>::quiet_NaN()
                                       : readstat_double_value(value));
      bytes_ += sizeof(double);
      stored.has_values = stored.has_values || !std::isnan(stored.numbers.back());
    }
    if (bytes_ < checked_) return;
    checked_ *= 2;
    require_memory(static_cast<double>(checked_), "reading " + source_, "export it as CSV");
  }

  std::string source_;
  StatisticsFile file_;
  std::size_t bytes_ = 0;
  std::size_t checked_ = 1U << 20U;
  std::exception_ptr failure_;
};

}  // namespace

bool is_statistics_file(std::string_view start) {
  return statistics_format(start).program != nullptr;
}

StatisticsFile read_statistics_file(ByteSource bytes, const std::string& encoding) {
  const StatisticsFormat format = statistics_format(bytes.start());
  BytesInMemory content{bytes.rest()};
  const std::unique_ptr<readstat_parser_t, void (*)(readstat_parser_t*)> parser(
      readstat_parser_init(), readstat_parser_free);
  if (!parser) throw std::bad_alloc();
  content.serve(parser.get());
  if (!encoding.empty()) readstat_set_file_character_encoding(parser.get(), encoding.c_str());
  VariableCollector collector(bytes.name());
  collector.listen(parser.get());
  return collector.finish(format.parse(parser.get(), "", &collector), format.program);
}

}  // namespace cerise
