#include "io/read/table/unicode_forms.hpp"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

namespace cerise {
namespace {

std::string mapped_by_unicode(const std::string& text, int options) {
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                   &mapped, static_cast<utf8proc_option_t>(options));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(mapped, std::free);
  return size < 0 ? text : std::string(mapped, mapped + size);
}

}  // namespace

std::string composed_form(const std::string& text) {
  return mapped_by_unicode(text, UTF8PROC_COMPOSE);
}

std::string folded_form(const std::string& text) {
  return mapped_by_unicode(
      text, UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPCC);
}

}  // namespace cerise
