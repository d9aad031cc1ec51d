// Forms in which two spellings of a name are equal. Text that is not UTF-8 stays as it is.
#pragma once

#include <string>

namespace cerise {

// Each accent is composed with its letter.
std::string composed_form(const std::string& text);
// Likewise, and without case, the width of letters, or control characters.
std::string folded_form(const std::string& text);

}  // namespace cerise
