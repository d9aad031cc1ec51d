#include "io/read/formats/record.hpp"

#include <algorithm>
#include <cstring>

#include "io/read/formats/number_text.hpp"
#include "io/read/formats/table_format.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

class LineSplitter {
 public:
  LineSplitter(std::vector<char>& text, char separator, LoneQuote lone)
      : at_(text.data()), end_(text.data() + text.size()), separator_(separator), lone_(lone) {}

  Quoting split(std::vector<Cell>& cells) {
    while (cells.size() <= kMostFields) {
      at_ = after_padding(at_);
      if (separator_ == kBlankSeparator && at_ == end_) break;
      if (at_ != end_ && *at_ == '"' && (lone_ == LoneQuote::opens || field_end(at_) == nullptr)) {
        cells.push_back(quoted_cell());
      } else {
        cells.emplace_back().text = plain_text();
      }
      if (at_ == end_) break;
      ++at_;
    }
    return quoting_;
  }

 private:
  bool separates(char c) const {
    return c == separator_ || (separator_ == kBlankSeparator && c == '\t');
  }

  char* after_padding(char* at) const {
    while (at != end_ && (*at == ' ' || (*at == '\t' && separator_ != '\t'))) ++at;
    return at;
  }

  std::string_view plain_text() {
    char* start = at_;
    if (separator_ == kBlankSeparator) {
      while (at_ != end_ && !separates(*at_)) ++at_;
    } else if (at_ != end_) {
      void* found = std::memchr(at_, separator_, end_ - at_);
      at_ = found == nullptr ? end_ : static_cast<char*>(found);
    }
    return unpadded({start, at_});
  }

  // The quote that ends the field, where `escape` before a quote keeps it inside; or end_.
  char* closing_quote(char escape) const {
    char* at = at_ + 1;
    while (at != end_) {
      const bool escaped = *at == escape && at + 1 != end_ && at[1] == '"';
      if (!escaped && *at == '"') break;
      at += escaped ? 2 : 1;
    }
    return at;
  }

  // Where the field ends, if only padding follows the quote.
  char* field_end(char* quote) const {
    if (quote == end_) return nullptr;
    char* after = separator_ == kBlankSeparator ? quote + 1 : after_padding(quote + 1);
    return after == end_ || separates(*after) ? after : nullptr;
  }

  Cell quoted_cell() {
    // CSV doubles a quote, and R's write.table() puts a backslash before it.
    for (const char escape : {'"', '\\'}) {
      char* quote = closing_quote(escape);
      char* after = field_end(quote);
      if (after == nullptr) continue;
      char* start = at_ + 1;
      char* out = start;
      for (char* in = start; in != quote; ++in) {
        if (*in == escape && in + 1 != quote && in[1] == '"') ++in;
        *out++ = *in;
      }
      at_ = after;
      return {unpadded({start, out}), true};
    }
    char* quote = closing_quote('"');
    if (quoting_ == Quoting::sound) quoting_ = quote == end_ ? Quoting::open : Quoting::stray;
    // Going on from the quote keeps the time linear.
    char* start = at_;
    at_ = quote;
    plain_text();
    return {unpadded({start, at_})};
  }

  char* at_;
  char* end_;
  char separator_;
  LoneQuote lone_;
  Quoting quoting_ = Quoting::sound;
};

bool describes_geo_table(std::string_view line) {
  if (!line.starts_with('!') && !line.starts_with('^')) return false;
  const std::string_view word = line.substr(1, line.find_first_of("_ \t") - 1);
  return is_one_of(ascii_lowercase(word),
                   {"series", "sample", "platform", "database", "dataset", "subset", "annotation"});
}

}  // namespace

std::string Cell::name() const {
  const std::size_t start = text.find_first_not_of('\'');
  const bool guarded = start > 0 && start != std::string_view::npos &&
                       std::string_view("=+-@\t\r").find(text[start]) != std::string_view::npos;
  return without_invisibles(text.substr(guarded ? 1 : 0));
}

std::size_t Record::reach() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].text.empty()) --count;
  return count;
}

bool Record::has_number() const {
  return std::any_of(cells.begin(), cells.end(),
                     [](const Cell& cell) { return cell_kind(cell.text) == CellKind::number; });
}

bool Record::is_blank() const {
  return std::all_of(cells.begin(), cells.end(), [](const Cell& cell) {
    return cell.text.empty() ||
           (cell.text.size() >= 3 && cell.text.find_first_not_of("-=:+") == std::string_view::npos);
  });
}

Quoting split_line(std::string_view line, char separator, Record& record, LoneQuote lone) {
  record.storage.assign(line.begin(), line.end());
  record.cells.clear();
  return LineSplitter(record.storage, separator, lone).split(record.cells);
}

bool is_comment_line(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
  if (line.starts_with("```") || describes_geo_table(line)) return true;
  if (!line.starts_with('#')) return false;
  const std::string_view word = line.substr(0, line.find_first_of(" \t,;|"));
  const bool error_value = is_one_of(word, {"#N/A", "#NA", "#NV"}) ||
                           (word.size() > 3 && word[1] >= 'A' && word[1] <= 'Z' &&
                            (word.ends_with('!') || word.ends_with('?')));
  return !error_value;
}

}  // namespace cerise
