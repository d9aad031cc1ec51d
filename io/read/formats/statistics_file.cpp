#include "io/read/formats/statistics_file.hpp"

#include <readstat.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <limits>
#include <map>
#include <memory>
#include <new>
#include <set>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/limits.hpp"
#include "io/read/formats/sas_files.hpp"
#include "io/read/formats/statistics_format.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

struct StatisticsParser {
  StatisticsProgram program;
  readstat_error_t (*parse)(readstat_parser_t*, const char*, void*);
};

StatisticsParser parser_of(StatisticsFormat format) {
  using enum StatisticsProgram;
  if (format == StatisticsFormat::sav) return {spss, readstat_parse_sav};
  if (format == StatisticsFormat::por) return {spss, readstat_parse_por};
  if (format == StatisticsFormat::dta) return {stata, readstat_parse_dta};
  return {sas, format == StatisticsFormat::xpt ? readstat_parse_xport : readstat_parse_sas7bdat};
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
  VariableCollector(std::string source, StatisticsProgram program)
      : source_(std::move(source)), program_(program) {}

  std::size_t row_bytes() const { return row_bytes_; }

  void listen(readstat_parser_t* parser) {
    readstat_set_variable_handler(
        parser, [](int, readstat_variable_t* variable, const char* labels, void* self) {
          return guarded(self, [&](VariableCollector& to) { to.add_variable(variable, labels); });
        });
    readstat_set_value_label_handler(
        parser, [](const char* set, readstat_value_t value, const char* label, void* self) {
          return guarded(self, [&](VariableCollector& to) { to.add_label(set, value, label); });
        });
    readstat_set_fweight_handler(parser, [](readstat_variable_t* variable, void* self) {
      return guarded(self, [&](VariableCollector& to) { to.file_.weights = name_of(variable); });
    });
    readstat_set_value_handler(
        parser, [](int, readstat_variable_t* variable, readstat_value_t value, void* self) {
          return guarded(self, [&](VariableCollector& to) { to.add_value(variable, value); });
        });
  }

  StatisticsFile finish(readstat_error_t status) {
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
    if (status == READSTAT_OK) {
      for (std::size_t v = 0; v < file_.variables.size(); ++v) attach_labels(v);
      return std::move(file_);
    }
    const char* program = std::array{"SPSS", "Stata", "SAS"}.at(static_cast<std::size_t>(program_));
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

  void add_variable(const readstat_variable_t* variable, const char* labels) {
    StoredVariable& stored = file_.variables.emplace_back();
    stored.name = name_of(variable);
    stored.is_text = readstat_variable_get_type_class(variable) == READSTAT_TYPE_CLASS_STRING;
    const char* format = readstat_variable_get_format(variable);
    stored.time = time_format(program_, format == nullptr ? "" : format);
    const readstat_measure_t measure = readstat_variable_get_measure(variable);
    declared_.emplace_back(labels == nullptr ? "" : labels,
                           measure == READSTAT_MEASURE_UNKNOWN ? Measure::unknown
                           : measure == READSTAT_MEASURE_SCALE ? Measure::scale
                                                               : Measure::categories);
    row_bytes_ += readstat_variable_get_storage_width(variable);
    stored.is_single = readstat_variable_get_type(variable) == READSTAT_TYPE_FLOAT;
  }

  void add_label(const char* set, readstat_value_t value, const char* label) {
    if (set == nullptr || label == nullptr ||
        readstat_value_type_class(value) != READSTAT_TYPE_CLASS_NUMERIC)
      return;
    const double number = readstat_double_value(value);
    if (!std::isnan(number)) label_sets_[set][number] = unpadded(label);
  }

  // Stata has them after the data.
  void attach_labels(std::size_t index) {
    StoredVariable& stored = file_.variables[index];
    const auto& [set, measure] = declared_[index];
    if (stored.is_text || !label_sets_.contains(set)) return;
    stored.labels.names = label_sets_[set];
    std::set<double> values;
    for (const double value : stored.numbers) {
      if (!std::isnan(value)) values.insert(value);
    }
    stored.labels.judge(values, measure);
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
  StatisticsProgram program_;
  StatisticsFile file_;
  std::vector<std::pair<std::string, Measure>> declared_;  // each variable's set of labels
  std::map<std::string, std::map<double, std::string>> label_sets_;
  std::size_t row_bytes_ = 0;
  std::size_t bytes_ = 0;
  std::size_t checked_ = 1U << 20U;
  std::exception_ptr failure_;
};

}  // namespace

StatisticsFile read_statistics_file(ByteSource bytes, const TableFormat& given) {
  const std::string& encoding = given.encoding;
  const StatisticsParser format = parser_of(statistics_format(bytes.start()));
  BytesInMemory content{bytes.rest()};
  const bool transport = format.parse == readstat_parse_xport;
  if (transport) keep_one_table(content.bytes, given.sheet, bytes.name());
  if (format.parse == readstat_parse_sas7bdat) refuse_deleted_rows(content.bytes, bytes.name());
  const std::unique_ptr<readstat_parser_t, void (*)(readstat_parser_t*)> parser(
      readstat_parser_init(), readstat_parser_free);
  if (!parser) throw std::bad_alloc();
  content.serve(parser.get());
  if (!encoding.empty()) readstat_set_file_character_encoding(parser.get(), encoding.c_str());
  VariableCollector collector(bytes.name(), format.program);
  collector.listen(parser.get());
  StatisticsFile file = collector.finish(format.parse(parser.get(), "", &collector));
  if (transport) require_whole_rows(content.bytes, collector.row_bytes(), bytes.name());
  return file;
}

}  // namespace cerise
