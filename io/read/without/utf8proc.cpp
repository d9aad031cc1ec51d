// Where utf8proc is missing, only the letters of ASCII are known to have other spellings.
#include "io/read/table/unicode_forms.hpp"
#include "io/text/text.hpp"

namespace cerise {

std::string composed_form(const std::string& text) { return text; }

std::string folded_form(const std::string& text) { return ascii_lowercase(text); }

}  // namespace cerise
