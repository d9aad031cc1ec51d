// The records of one sheet of an .xlsx workbook.
#include <algorithm>
#include <utility>

#include "io/read/formats/date_text.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/read/formats/record_source.hpp"
#include "io/read/formats/workbook_parts.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr std::size_t kSheetColumns = 16'384;
constexpr std::size_t kSheetRows = 1U << 24U;

bool is_hidden(const XmlTag& tag, std::string_view size) {
  return is_one_of(tag.attribute("hidden"), {"1", "true"}) || tag.attribute(size) == "0";
}

class WorkbookRecords final : public RecordSource {
 public:
  WorkbookRecords(ByteSource bytes, const TableFormat& format)
      : source_(bytes.name()),
        archive_(std::move(bytes)),
        parts_(read_workbook_parts(archive_, source_)),
        skip_(format.skip) {
    const std::vector<SheetEntry> sheets = sheets_to_try(parts_, source_, format.sheet);
    // Only data must be numbers; a list of edges has none.
    const auto found = std::find_if(sheets.begin(), sheets.end(), [&](const SheetEntry& sheet) {
      open_sheet(sheet);
      return format.has_options ? holds_table() : !head().empty();
    });
    if (found == sheets.end() && sheets.size() > 1) open_sheet(sheets.front());
    const SheetEntry& chosen = found == sheets.end() ? sheets.front() : *found;
    for (const SheetEntry& sheet : parts_.sheets) {
      const bool other = format.sheet.empty() && sheet.has_cells && sheet.name != chosen.name;
      if (other) other_sheets_.push_back(sheet.name);
    }
  }

  std::vector<std::string> other_sheets() const override { return other_sheets_; }

  bool hides(std::size_t field) const override {
    return field < hidden_columns_.size() && hidden_columns_[field];
  }

  std::vector<std::string> warnings() const override {
    if (hidden_rows_ == 0) return {};
    return {name_ + ": hidden or filtered out, but read: " + counted(hidden_rows_, "row") +
            ", from row " + std::to_string(first_hidden_row_) +
            " on; to analyse only what shows, copy it to another sheet"};
  }

  // Programs that write formulas without calculating them store 0.
  std::string doubt() const override {
    if (stopgaps_ == 0) return {};
    return name_ + ": " + counted(stopgaps_, "formula") + ", from row " +
           std::to_string(first_stopgap_.first) + ", column " +
           std::to_string(first_stopgap_.second) + " on, read as 0, and the workbook says that " +
           "its formulas were never calculated; open it in a spreadsheet program, and save it "
           "again";
  }

 private:
  struct SheetCell {
    std::size_t column = 0;
    std::string text;
    bool quoted = false;
    bool typed = false;
  };
  struct SheetRow {
    std::size_t number = 0;
    std::vector<SheetCell> cells;  // those that are filled
  };

  void open_sheet(const SheetEntry& sheet) {
    name_ = source_ + ", sheet " + cited(sheet.name);
    rows_.clear();
    row_ = {};
    hidden_columns_.assign(kSheetColumns, false);
    hidden_rows_ = 0;
    stopgaps_ = 0;
    const XmlHandlers handlers{
        [this](const XmlTag& tag) { open(tag); },
        [this](std::string_view name, const std::string& text) { close(name, text); }};
    if (!archive_.begin(sheet.part, handlers)) archive_.damaged("the sheet is missing");
    read_head();
  }

  // Notes may have a year or a count among their words.
  bool holds_table() const {
    constexpr int numbers_of_any_table = 20;
    int rows = 0;
    int numbers = 0;
    int words = 0;
    for (const Record& record : head()) {
      const int before = numbers;
      for (const Cell& cell : record.cells) {
        const CellKind kind = cell_kind(cell.text);
        numbers += kind == CellKind::number ? 1 : 0;
        words += kind == CellKind::text ? 1 : 0;
      }
      rows += numbers > before ? 1 : 0;
    }
    return rows >= 2 && (numbers > words || numbers >= numbers_of_any_table);
  }

  bool read(Record& record) override {
    while (rows_.empty()) {
      if (!archive_.advance()) return false;
    }
    const SheetRow& row = rows_.front();
    record.line = static_cast<std::int64_t>(row.number);
    record.storage.clear();
    for (const SheetCell& cell : row.cells) {
      record.storage.insert(record.storage.end(), cell.text.begin(), cell.text.end());
    }
    record.cells.assign(row.cells.back().column + 1, {});
    const char* at = record.storage.data();
    for (const SheetCell& cell : row.cells) {
      record.cells[cell.column] = {unpadded({at, cell.text.size()}), cell.quoted, cell.typed};
      at += cell.text.size();
    }
    rows_.pop_front();
    return true;
  }

  void open(const XmlTag& tag) {
    if (tag.name == "row") {
      row_ = {workbook_index(tag.attribute("r")).value_or(row_.number + 1), {}};
      if (row_.number > kSheetRows) archive_.damaged("a row's number is too large");
      next_column_ = 0;
      row_bytes_ = 0;
      row_is_hidden_ = is_hidden(tag, "ht");
    } else if (tag.name == "col" && is_hidden(tag, "width")) {
      const std::size_t last = workbook_index(tag.attribute("max")).value_or(0);
      const std::size_t first = workbook_index(tag.attribute("min")).value_or(1);
      for (std::size_t number = std::max<std::size_t>(first, 1);
           number <= std::min(last, kSheetColumns); ++number) {
        hidden_columns_[number - 1] = true;
      }
    } else if (tag.name == "c") {
      cell_ = {};
      cell_.column = column_of(tag.attribute("r"));
      next_column_ = cell_.column + 1;
      type_ = tag.attribute("t");
      const std::size_t style = workbook_index(tag.attribute("s")).value_or(0);
      is_date_ = style < parts_.date_styles.size() && parts_.date_styles[style];
      has_formula_ = false;
    }
    has_formula_ = has_formula_ || tag.name == "f";
    phonetic_ = phonetic_ || tag.name == "rPh";
  }

  void close(std::string_view name, const std::string& text) {
    if (name == "rPh") phonetic_ = false;
    if (name == "v" || (name == "t" && !phonetic_)) cell_.text += unescaped_cell_text(text);
    if (name == "c") close_cell();
    if (row_bytes_ + cell_.text.size() > kLongestLine) archive_.damaged("a row is too long");
    if (name == "row" && row_.number > skip_ && !row_.cells.empty()) {
      if (row_is_hidden_ && hidden_rows_++ == 0) first_hidden_row_ = row_.number;
      rows_.push_back({row_.number, std::exchange(row_.cells, {})});
    }
  }

  void close_cell() {
    if (cell_.text.empty() && has_formula_ && type_ != "str") {
      cell_.text = "(a formula that was never calculated)";
    } else if (cell_.text.empty()) {
      return;
    } else if (type_ == "s") {
      const std::size_t index = workbook_index(cell_.text).value_or(parts_.strings.size());
      if (index >= parts_.strings.size()) archive_.damaged("a cell's text is missing");
      cell_.text = parts_.strings[index];
      cell_.quoted = true;
    } else if (type_ == "b") {
      cell_.text = cell_.text == "0" ? "FALSE" : "TRUE";
    } else if (!type_.empty() && type_ != "n") {
      cell_.quoted = true;
    } else if (double days = 0; is_date_ && read_plain_number(cell_.text, days)) {
      cell_.text = date_text(days + parts_.first_day);
    } else {
      cell_.typed = true;
      const bool stopgap = parts_.uncalculated && has_formula_ && whole_number(cell_.text) == 0.0;
      if (stopgap && stopgaps_++ == 0) first_stopgap_ = {row_.number, cell_.column + 1};
    }
    row_bytes_ += cell_.text.size();
    row_.cells.push_back(std::exchange(cell_, {}));
    const std::size_t count = row_.cells.size();
    if (count > 1 && row_.cells[count - 2].column >= row_.cells.back().column) {
      archive_.damaged("its cells are out of order");
    }
  }

  // From a reference such as AB12; a cell without one follows the last.
  std::size_t column_of(std::string_view reference) const {
    std::size_t number = 0;
    for (const char letter : reference) {
      if (letter < 'A' || letter > 'Z' || number > kSheetColumns) break;
      number = 26 * number + (letter - 'A' + 1);
    }
    const std::size_t column = number == 0 ? next_column_ : number - 1;
    if (column >= kSheetColumns) archive_.damaged("a cell lies beyond the last column");
    return column;
  }

  std::string source_;
  ZippedXml archive_;
  WorkbookParts parts_;
  std::size_t skip_;
  std::deque<SheetRow> rows_;
  SheetRow row_;
  SheetCell cell_;
  std::string type_;
  std::size_t next_column_ = 0;
  std::size_t row_bytes_ = 0;
  std::vector<std::string> other_sheets_;
  std::vector<bool> hidden_columns_;
  std::size_t hidden_rows_ = 0;
  std::size_t first_hidden_row_ = 0;
  std::size_t stopgaps_ = 0;
  std::pair<std::size_t, std::size_t> first_stopgap_;  // its row and column
  bool row_is_hidden_ = false;
  bool is_date_ = false;
  bool has_formula_ = false;
  bool phonetic_ = false;
};

}  // namespace

std::unique_ptr<RecordSource> workbook_records(ByteSource bytes, const TableFormat& format) {
  return std::make_unique<WorkbookRecords>(std::move(bytes), format);
}

}  // namespace cerise
