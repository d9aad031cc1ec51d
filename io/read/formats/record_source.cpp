#include "io/read/formats/record_source.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/limits.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/read/formats/sas_files.hpp"
#include "io/read/formats/statistics_format.hpp"
#include "io/text/escape.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// Whether JSON or cycles follow, and not a table with a title or a name in brackets.
bool starts_notation(std::string_view text) {
  const auto skip_blanks = [&] {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  };
  skip_blanks();
  while (text.starts_with("```") || text.starts_with("//")) {
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
    skip_blanks();
  }
  if (text.starts_with('(')) {
    return text.find_first_not_of("0123456789(),; \t\r\n") == std::string_view::npos;
  }
  if (text.starts_with('{')) return true;
  if (!text.starts_with('[')) return false;
  text.remove_prefix(1);
  skip_blanks();
  return text.empty() || std::string_view("[]{\"/").find(text.front()) != std::string_view::npos;
}

}  // namespace

std::string RecordSource::place(std::int64_t line) const {
  return name_ + (separator_ ? ", line " : ", row ") + std::to_string(line);
}

bool RecordSource::next(Record& record) {
  if (!head_.empty()) {
    record = std::move(head_.front());
    head_.pop_front();
    return true;
  }
  if (!read(record)) return false;
  pad(record);
  return true;
}

bool RecordSource::head_is_full(std::size_t lines, std::size_t content_lines, std::size_t bytes) {
  return content_lines >= 200 || (content_lines >= 24 && bytes >= (16U << 10U)) ||
         (content_lines >= 4 && bytes >= (2U << 20U)) || lines >= 50'000 || bytes >= kLongestLine;
}

void RecordSource::read_head() {
  head_.clear();
  sheet_width_ = 0;
  std::size_t content_lines = 0;
  std::size_t bytes = 0;
  for (Record record; !head_is_full(head_.size(), content_lines, bytes) && read(record);) {
    content_lines += record.comment || record.is_blank() ? 0 : 1;
    bytes += std::max(record.storage.size(), 4 * record.cells.size());
    if (!separator_) sheet_width_ = std::max(sheet_width_, record.cells.size());
    head_.push_back(std::exchange(record, {}));
  }
  for (Record& record : head_) pad(record);
}

int RecordSource::triangle_step() const {
  constexpr int least_rows = 3;
  int rows = 0;
  std::ptrdiff_t step = 0;
  std::ptrdiff_t last = 0;
  for (const Record& record : head_) {
    if (record.comment || !record.has_number()) continue;
    const auto width = static_cast<std::ptrdiff_t>(record.cells.size());
    if (++rows == 2) step = width - last;
    if (rows >= 2 && (width - last != step || std::abs(step) != 1)) return 0;
    last = width;
  }
  return rows >= least_rows ? static_cast<int>(step) : 0;
}

void RecordSource::fill_triangle() {
  const bool lower = triangle_step() > 0;
  std::size_t width = 0;
  for (const Record& record : head_) width = std::max(width, record.cells.size());
  const auto require_room = [&] {
    const auto size = static_cast<double>(std::max(width, head_.size()));
    require_memory(1.5 * sizeof(Cell) * size * size, "the triangle in " + name_,
                   "save the whole matrix");
  };
  for (Record record; read(record);) {
    width = std::max(width, record.cells.size());
    head_.push_back(std::exchange(record, {}));
    if (head_.size() % 512 == 0) require_room();
  }
  require_room();
  for (Record& record : head_) {
    if (record.comment || !record.has_number()) continue;
    const std::ptrdiff_t named = cell_kind(record.text(0)) == CellKind::text ? 1 : 0;
    std::vector<Cell>& cells = record.cells;
    cells.insert(lower ? cells.end() : cells.begin() + named, width - cells.size(), Cell());
  }
}

// A sheet does not store the empty cells at the end of a row.
void RecordSource::pad(Record& record) const {
  if (record.cells.size() < sheet_width_) record.cells.resize(sheet_width_);
}

bool is_inline_json(const std::string& path) {
  std::error_code ignored;
  return (path.starts_with('[') || path.starts_with('{')) &&
         (path.ends_with(']') || path.ends_with('}')) && !std::filesystem::exists(path, ignored);
}

std::string input_name(const std::string& path) {
  return is_inline_json(path) ? "the given value" : terminal_text(path);
}

OpenedFile open_input(const std::string& path, const TableFormat& format) {
  if (is_inline_json(path)) return {input_name(path), nullptr, path};
  ByteSource bytes(path);
  OpenedFile file{bytes.name(), nullptr, ""};
  if (bytes.is_zip()) {
    file.records = workbook_records(std::move(bytes), format);
    return file;
  }
  if (!format.sheet.empty() && !is_transport_file(bytes.start())) {
    throw InputError(file.name + " is not an .xlsx workbook, so leave out --sheet");
  }
  if (statistics_format(bytes.start()) != StatisticsFormat::none) {
    file.records = statistics_records(std::move(bytes), format);
    return file;
  }
  LineSource lines(std::move(bytes), format.encoding);
  if (format.skip == 0 && !format.separator && starts_notation(lines.ahead())) {
    file.notation = lines.rest(20);  // the parsed form takes 16 bytes or more for each "0,"
  } else {
    file.records = text_records(std::move(lines), format);
  }
  return file;
}

}  // namespace cerise
