// The library's messages, which speak of the command line, in the words of R or Python.
#pragma once

#include <string>
#include <string_view>

#include "cerise/settings.hpp"

namespace cerise::binding {

enum class Language { r, python };

std::string with_underscores(std::string name);

// What the language calls the setting.
std::string argument_name(const std::string& setting, Language language);

// A value of the setting as one would type it.
std::string literal(const SettingDefinition& setting, const std::string& text, Language language);

// "--space general" becomes `space = "general"`, and "cerise summarize" becomes summary().
std::string reworded(std::string_view message, Language language);

// printable(), but for the ends of lines.
std::string printable_lines(std::string_view text);

}  // namespace cerise::binding
