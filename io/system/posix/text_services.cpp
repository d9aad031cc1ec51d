#include "io/system/text_services.hpp"

#include <fnmatch.h>
#include <iconv.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include <cerrno>
#include <clocale>
#include <cstdint>
#include <cwchar>

namespace cerise {
namespace {

class IconvDecoder : public TextDecoder {
 public:
  explicit IconvDecoder(iconv_t converter) : converter_(converter) {}
  IconvDecoder(const IconvDecoder&) = delete;
  IconvDecoder& operator=(const IconvDecoder&) = delete;
  ~IconvDecoder() override { iconv_close(converter_); }

  bool decode(std::string& bytes, std::string& text) override {
    const std::size_t before = text.size();
    std::size_t input_left = bytes.size();
    std::size_t room = 4 * bytes.size() + 16;
    text.resize(before + room);
    char* input = bytes.data();
    char* output = text.data() + before;
    const bool failed =
        iconv(converter_, &input, &input_left, &output, &room) == static_cast<std::size_t>(-1) &&
        errno == EILSEQ;
    text.resize(text.size() - room);
    bytes.erase(0, bytes.size() - input_left);
    return !failed;
  }

 private:
  iconv_t converter_;
};

locale_t any_utf8_locale() {
  for (const char* name : {"C.UTF-8", "en_US.UTF-8"}) {
    if (locale_t found = newlocale(LC_CTYPE_MASK, name, nullptr)) return found;
  }
  return nullptr;
}

}  // namespace

std::unique_ptr<TextDecoder> TextDecoder::from(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return nullptr;
  return std::make_unique<IconvDecoder>(converter);
}

// wcwidth knows wide and combining letters only under such a locale.
int letter_columns(char32_t letter) {
  static locale_t utf8 = any_utf8_locale();
  locale_t previous = uselocale(utf8);
  const int columns = wcwidth(static_cast<wchar_t>(letter));
  uselocale(previous);
  return columns < 0 ? 1 : columns;
}

ShellQuoting shell_quoting() { return {"_-+=/.,:@%", '\'', "'\\''"}; }

bool matches_wildcards(const std::string& pattern, const std::string& name) {
  return fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

}  // namespace cerise
