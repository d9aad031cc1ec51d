// Streams the XML parts of a zip archive, of which an .xlsx workbook is one.
#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "io/read/formats/byte_source.hpp"

struct XML_ParserStruct;

namespace cerise {

// Names come without their namespace prefix.
struct XmlTag {
  std::string_view name;
  const char** attributes;

  // Empty when it is absent.
  std::string_view attribute(std::string_view wanted) const;
};

struct XmlHandlers {
  std::function<void(const XmlTag& tag)> open;
  // `text` is what stands since the last tag.
  std::function<void(std::string_view name, const std::string& text)> close = {};
};

// Holds the archive in memory, and one part open at a time. Throws InputError.
class ZippedXml {
 public:
  explicit ZippedXml(ByteSource bytes);
  ZippedXml(const ZippedXml&) = delete;
  ZippedXml& operator=(const ZippedXml&) = delete;

  // Leaves any part that is open. False when there is no such part.
  bool begin(const std::string& part, XmlHandlers handlers);
  // Hands the next piece of the part to the handlers; false after the last.
  bool advance();
  // Both, to the end.
  bool parse(const std::string& part, XmlHandlers handlers);

  [[noreturn]] void damaged(const std::string& what) const;

 private:
  template <class Action>
  static void guarded(void* self, Action action);

  std::string name_;
  std::string bytes_;
  std::unique_ptr<void, int (*)(void*)> archive_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  XmlHandlers handlers_;
  std::string text_;
  std::size_t depth_ = 0;
  std::exception_ptr failure_;
};

}  // namespace cerise
