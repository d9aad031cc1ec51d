#include "io/read/formats/line_source.hpp"

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cstring>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/limits.hpp"
#include "io/read/formats/table_format.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// Empty for an encoding that has ASCII's bytes.
std::string wide_encoding(const ByteSource& bytes) {
  const std::string_view start = bytes.start().substr(0, 1024);
  if (start.starts_with(std::string_view("\xFF\xFE\0\0", 4))) return "UTF-32LE";
  if (start.starts_with(std::string_view("\0\0\xFE\xFF", 4))) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Without a mark, the digits and separators of UTF-16 show as zeros in every other byte.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 8 && zeros[1] > 8 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > start.size() / 8 && zeros[0] > 8 * zeros[1]) return "UTF-16BE";
  const auto controls =
      std::count_if(start.begin(), start.end(), [](unsigned char c) { return c < '\t'; });
  if (controls > 2 && controls > start.size() / 64) {
    throw InputError(bytes.name() + " is a binary file; save it as text, such as CSV");
  }
  return "";
}

bool has_only_ascii(std::string_view text) {
  std::uint64_t bits = 0;
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    bits |= word;
  }
  for (; at < text.size(); ++at) bits |= static_cast<unsigned char>(text[at]);
  return (bits & 0x8080808080808080U) == 0;
}

}  // namespace

LineSource::LineSource(ByteSource bytes, const std::string& encoding)
    : bytes_(std::move(bytes)), encoding_(encoding.empty() ? wide_encoding(bytes_) : encoding) {
  if (!encoding_.empty()) converter_ = converter_from(encoding_);
  decode_more();
  constexpr std::string_view mark = "\uFEFF";
  if (text_.starts_with(mark)) position_ = mark.size();
}

LineSource::Converter LineSource::converter_from(const std::string& encoding) {
  Converter converter = TextDecoder::from(encoding);
  if (!converter) {
    throw InputError("the encoding " + cited(encoding) +
                     " is unknown; give a name of iconv, such as UTF-8 or CP1250");
  }
  return converter;
}

bool LineSource::decode_more() {
  text_.erase(0, position_);
  position_ = 0;
  const std::size_t before = text_.size();
  const bool more = bytes_.append(converter_ ? undecoded_ : text_);
  if (converter_ && (!converter_->decode(undecoded_, text_) || (!more && !undecoded_.empty()))) {
    const std::int64_t line = number_ + 1 + std::count(text_.begin(), text_.end(), '\n');
    throw InputError(name() + ", line " + std::to_string(line) + ": this is not " +
                     cited(encoding_) + " text; the file is damaged or has another encoding");
  }
  has_carriage_returns_ = has_carriage_returns_ || text_.find('\r', before) != std::string::npos;
  return more;
}

bool LineSource::next(std::string_view& line) {
  std::size_t length = 0;
  for (bool more = true;; more = decode_more()) {
    const std::string_view text = ahead();
    if (has_carriage_returns_) {
      while (length < text.size() && text[length] != '\n' && text[length] != '\r') ++length;
    } else {
      length = std::min(text.find('\n', length), text.size());
    }
    if (length > kLongestLine) {
      ++number_;
      throw InputError(place() + " is longer than the limit of " +
                       std::to_string(kLongestLine >> 20U) + " MB");
    }
    // The byte after a line's end tells whether that end has two bytes.
    if (length + 1 < text.size() || !more) break;
  }
  const std::string_view text = ahead();
  if (text.empty()) return false;
  ++number_;
  position_ += std::min(text.size(), length + (text.substr(length).starts_with("\r\n") ? 2 : 1));
  line = repaired(text.substr(0, length));
  return true;
}

std::string LineSource::rest(double bytes_per_byte) {
  for (std::size_t checked = 1U << 20U; decode_more();) {
    if (text_.size() < checked) continue;
    checked += checked / 4;
    require_memory(bytes_per_byte * static_cast<double>(checked), "reading " + name(),
                   "a table takes less");
  }
  ++number_;
  std::string text(repaired(text_));
  text_.clear();
  return text;
}

std::string_view LineSource::repaired(std::string_view line) {
  if (converter_ || has_only_ascii(line)) return line;
  namespace utf = boost::locale::utf;
  repair_.clear();
  for (const char* at = line.begin(); at != line.end();) {
    const char* end = at;
    const utf::code_point letter = utf::utf_traits<char>::decode(end, line.end());
    if (letter != utf::illegal && letter != utf::incomplete) {
      repair_.append(at, end);
      at = end;
      continue;
    }
    if (!fallback_) {
      fallback_ = converter_from("WINDOWS-1252");
      first_guessed_line_ = number_;
    }
    std::string stray(1, *at++);
    if (!fallback_->decode(stray, repair_)) repair_ += "\uFFFD";
  }
  return repair_;
}

}  // namespace cerise
