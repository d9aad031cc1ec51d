#include "io/system/text_services.hpp"

#include <fnmatch.h>
#include <iconv.h>

#include <cerrno>
#include <cstdint>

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

}  // namespace

std::unique_ptr<TextDecoder> TextDecoder::from(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return nullptr;
  return std::make_unique<IconvDecoder>(converter);
}

bool matches_wildcards(const std::string& pattern, const std::string& name) {
  return fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

}  // namespace cerise
