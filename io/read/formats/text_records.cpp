// The records of delimited text.
#include <algorithm>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/record_source.hpp"
#include "io/read/formats/separator.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

class TextRecords final : public RecordSource {
 public:
  TextRecords(LineSource lines, const TableFormat& format)
      : lines_(std::move(lines)), has_options_(format.has_options) {
    name_ = lines_.name();
    std::string_view line;
    while (lines_.number() < format.skip && lines_.next(line)) ++line_;
    read_ahead();
    separator_ = format.separator;
    // Excel's way to declare the separator.
    if (!ahead_.empty() && ahead_.front().starts_with("sep=") && ahead_.front().size() == 5) {
      if (!separator_) separator_ = ahead_.front().back();
      ahead_.front().clear();
    }
    if (!separator_) {
      separator_ = detect_separator(ahead_, format.decimal);
      one_column_of_commas_ = separator_ == kNoSeparator && !format.decimal && !ahead_.empty() &&
                              ahead_.back().find(',') != std::string::npos;
    }
    mark_ = *separator_;
    read_head();
  }

  std::vector<std::string> warnings() const override {
    std::vector<std::string> result;
    if (lines_.first_guessed_line() > 0) {
      result.push_back(place(lines_.first_guessed_line()) +
                       " is not UTF-8 and was read as Windows-1252; if names look wrong, " +
                       (has_options_ ? "give --encoding" : "save the file as UTF-8"));
    }
    if (one_column_of_commas_ && has_options_) {
      result.push_back(name_ +
                       " has one name, so it was read as one column of numbers that hold commas; "
                       "if the commas separate columns, give --separator comma");
    }
    return result;
  }

 private:
  void read_ahead() {
    std::size_t content_lines = 0;
    std::size_t bytes = 0;
    std::string_view line;
    while (!head_is_full(ahead_.size(), content_lines, bytes) && lines_.next(line)) {
      content_lines += unpadded(line).empty() || is_comment_line(line) ? 0 : 1;
      bytes += line.size();
      ahead_.emplace_back(line);
    }
  }

  bool next_line(std::string_view& line) {
    ++line_;
    if (ahead_.empty()) return lines_.next(line);
    current_ = std::move(ahead_.front());
    ahead_.pop_front();
    line = current_;
    return true;
  }

  bool read(Record& record) override {
    std::string_view line;
    if (!next_line(line)) return false;
    record.line = line_;
    record.comment = is_comment_line(line);
    if (record.comment) {
      const std::size_t start = line.find_first_not_of(' ');
      split_line(line[start] == '#' ? line.substr(start + 1) : "", mark_, record);
    } else {
      const Quoting quoting = split_line(line, mark_, record);
      const bool misfit = quoting != Quoting::sound || record.cells.size() < width_;
      if (misfit && line.find('"') != std::string_view::npos) {
        split_with_odd_quotes(std::string(line), record);
      }
      if (record.cells.size() > 1) width_ = record.cells.size();
    }
    if (record.cells.size() > kMostFields) {
      throw InputError(place(record.line) + " has more than the limit of " +
                       counted(kMostFields, "field"));
    }
    return true;
  }

  // Whether the next line is a row like those before it, and so no part of a quoted text.
  bool row_follows() {
    std::string_view line;
    if (ahead_.empty() && lines_.next(line)) ahead_.emplace_back(line);
    if (ahead_.empty()) return false;
    Record next;
    split_line(ahead_.front(), mark_, next, LoneQuote::ditto);
    return next.cells.size() == width_ && next.has_number();
  }

  void split_with_odd_quotes(std::string line, Record& record) {
    const bool fits = split_line(line, mark_, record, LoneQuote::ditto) == Quoting::sound &&
                      record.cells.size() == width_ && record.has_number();
    // At the end of a line, the quote may as well open a text that starts with a line break.
    if (fits && (record.cells.back().text != "\"" || row_follows() || ahead_.empty())) return;
    if (split_line(line, mark_, record) != Quoting::open) return;
    // A stray quote in a whole row would swallow the rows below it.
    const auto fields = static_cast<std::size_t>(std::count(line.begin(), line.end(), mark_)) + 1;
    if ((fields >= width_ || mark_ == kBlankSeparator) && row_follows()) refuse_open_quote(record);
    close_quote(std::move(line), record);
  }

  [[noreturn]] void refuse_open_quote(const Record& record) const {
    throw InputError(place(record.line) +
                     ": a quote opens and does not close; close it or remove it");
  }

  // A quoted field may hold line breaks. The bound keeps a stray quote from swallowing the file.
  void close_quote(std::string text, Record& record) {
    constexpr int most_lines = 100;
    // With one column a line break would be taken for the separator; \r is in no line.
    const char separator = mark_ == kNoSeparator ? '\r' : mark_;
    Quoting quoting = Quoting::open;
    std::string_view line;
    for (int count = 0; quoting == Quoting::open && count < most_lines; ++count) {
      if (text.size() > kLongestLine || !next_line(line)) break;
      text.append("\n").append(line);
      if (line.find('"') != std::string_view::npos) quoting = split_line(text, separator, record);
    }
    if (quoting != Quoting::sound) refuse_open_quote(record);
  }

  LineSource lines_;
  bool has_options_;
  bool one_column_of_commas_ = false;
  char mark_ = kNoSeparator;
  std::deque<std::string> ahead_;
  std::string current_;
  std::int64_t line_ = 0;
  std::size_t width_ = 0;  // of the last record with several fields
};

}  // namespace

std::unique_ptr<RecordSource> text_records(LineSource lines, const TableFormat& format) {
  return std::make_unique<TextRecords>(std::move(lines), format);
}

}  // namespace cerise
