// What the system does for text: it knows the encodings, and the wildcards of a shell.
#pragma once

#include <memory>
#include <string>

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

// With *, ? and [...].
bool matches_wildcards(const std::string& pattern, const std::string& name);

}  // namespace cerise
