// Encodings by their names in iconv: UTF-16 and UTF-32, and the system's code pages.
#include <boost/locale/utf.hpp>
#include <cctype>
#include <cstdlib>
#include <iterator>
#include <map>
#include <vector>

#include "io/system/text_services.hpp"
#include "io/system/windows/win32.hpp"

namespace cerise {
namespace {

namespace utf = boost::locale::utf;

template <class Unit>
class WideDecoder : public TextDecoder {
 public:
  explicit WideDecoder(bool big_endian) : big_endian_(big_endian) {}

  bool decode(std::string& bytes, std::string& text) override {
    if (is_at_start_ && bytes.size() >= sizeof(Unit)) {
      is_at_start_ = false;
      if (unit_at(bytes, 0) == kReversedMark) big_endian_ = !big_endian_;
    }
    std::vector<Unit> units(bytes.size() / sizeof(Unit));
    for (std::size_t i = 0; i < units.size(); ++i) units[i] = unit_at(bytes, i);
    auto done = units.begin();
    for (auto next = done; next != units.end(); done = next) {
      const utf::code_point letter = utf::utf_traits<Unit>::decode(next, units.end());
      if (letter == utf::illegal) return false;
      if (letter == utf::incomplete) break;
      utf::utf_traits<char>::encode(letter, std::back_inserter(text));
    }
    bytes.erase(0, (done - units.begin()) * sizeof(Unit));
    return true;
  }

 private:
  static constexpr Unit kReversedMark = 0xFFFEU << (8 * sizeof(Unit) - 16);

  Unit unit_at(const std::string& bytes, std::size_t index) const {
    Unit unit = 0;
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      const char byte = bytes[index * sizeof(Unit) + (big_endian_ ? i : sizeof(Unit) - 1 - i)];
      unit = unit << 8U | static_cast<unsigned char>(byte);
    }
    return unit;
  }

  bool big_endian_;
  bool is_at_start_ = true;
};

// It goes line by line, so that the text ends before the line that has a fault.
class CodePageDecoder : public TextDecoder {
 public:
  explicit CodePageDecoder(UINT page) : page_(page) {}

  bool decode(std::string& bytes, std::string& text) override {
    std::string_view rest = bytes;
    for (std::size_t end = rest.find('\n'); end != std::string_view::npos; end = rest.find('\n')) {
      if (!append(rest.substr(0, end + 1), text)) return false;
      rest.remove_prefix(end + 1);
    }
    for (std::size_t left = 0; left < kLongestLetter && left <= rest.size(); ++left) {
      if (!append(rest.substr(0, rest.size() - left), text)) continue;
      bytes.erase(0, bytes.size() - left);
      return true;
    }
    return false;
  }

 private:
  static constexpr std::size_t kLongestLetter = 4;

  bool append(std::string_view bytes, std::string& text) const {
    const auto size = static_cast<int>(bytes.size());
    std::wstring wide(size, L'\0');
    wide.resize(
        MultiByteToWideChar(page_, MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(), size));
    text += utf8_of(wide);
    return !wide.empty() || bytes.empty();
  }

  UINT page_;
};

// The name is in capitals, without hyphens. 0 for an unknown one.
UINT code_page_named(const std::string& name) {
  static const std::map<std::string, UINT> named = {
      {"UTF8", CP_UTF8},   {"ASCII", 20127},    {"USASCII", 20127}, {"LATIN1", 28591},
      {"LATIN2", 28592},   {"LATIN9", 28605},   {"KOI8R", 20866},   {"KOI8U", 21866},
      {"SHIFTJIS", 932},   {"SJIS", 932},       {"EUCJP", 20932},   {"GBK", 936},
      {"GB2312", 936},     {"GB18030", 54936},  {"EUCKR", 949},     {"BIG5", 950},
      {"MACROMAN", 10000}, {"MACINTOSH", 10000}};
  static const std::map<std::string, UINT> numbered_from = {
      {"CP", 0}, {"IBM", 0}, {"WINDOWS", 0}, {"ISO8859", 28590}};
  if (named.contains(name)) return named.at(name);
  for (const auto& [start, first] : numbered_from) {
    if (!name.starts_with(start)) continue;
    char* end = nullptr;
    const UINT number = std::strtoul(name.c_str() + start.size(), &end, 10);
    if (number > 0 && *end == '\0') return first + number;
  }
  return 0;
}

}  // namespace

std::unique_ptr<TextDecoder> TextDecoder::from(const std::string& encoding) {
  std::string name;
  for (const unsigned char letter : encoding) {
    if (letter != '-' && letter != '_') name += static_cast<char>(std::toupper(letter));
  }
  const bool big_endian = name.ends_with("BE");
  const std::string form =
      big_endian || name.ends_with("LE") ? name.substr(0, name.size() - 2) : name;
  if (form == "UTF16") return std::make_unique<WideDecoder<char16_t>>(big_endian);
  if (form == "UTF32") return std::make_unique<WideDecoder<char32_t>>(big_endian);
  const UINT page = code_page_named(name);
  if (page == 0 || IsValidCodePage(page) == 0) return nullptr;
  return std::make_unique<CodePageDecoder>(page);
}

}  // namespace cerise
