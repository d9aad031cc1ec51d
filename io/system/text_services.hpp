// What the system does for text: it knows the encodings, the widths of letters, and the shell.
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace cerise {

// Turns text of some encoding into UTF-8, piece by piece.
class TextDecoder {
 public:
  // Null for an encoding that the system does not know.
  static std::unique_ptr<TextDecoder> from(const std::string& encoding);
  virtual ~TextDecoder() = default;

  // Moves what it can from `bytes` to `text`. False at bytes that the encoding does not have.
  virtual bool decode(std::string& bytes, std::string& text) = 0;
};

// The columns of a terminal that a letter takes: 0, 1 or 2.
int letter_columns(char32_t letter);

// How a word is written for the usual shell.
struct ShellQuoting {
  std::string_view plain_signs;  // which need no quotes
  char quote;
  std::string_view quote_within_quotes;
};
ShellQuoting shell_quoting();

// With *, ? and [...].
bool matches_wildcards(const std::string& pattern, const std::string& name);

}  // namespace cerise
