// The lines of a text file as UTF-8, whatever its encoding and line ends.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "io/read/formats/byte_source.hpp"
#include "io/system/text_services.hpp"

namespace cerise {

class LineSource {
 public:
  // Without an encoding, UTF-16 and UTF-32 are recognized, and all else is UTF-8 in which any
  // stray byte is Windows-1252. Throws InputError.
  explicit LineSource(ByteSource bytes, const std::string& encoding = "");

  const std::string& name() const { return bytes_.name(); }
  // "marks.csv, line 3"
  std::string place() const { return name() + ", line " + std::to_string(number_); }
  // Of the line last read, from 1.
  std::int64_t number() const { return number_; }
  // The first line that was taken for Windows-1252, or 0.
  std::int64_t first_guessed_line() const { return first_guessed_line_; }

  // Text that is decoded and not yet read: enough to tell what kind of file this is.
  std::string_view ahead() const { return std::string_view(text_).substr(position_); }

  // The line without its end, valid until the next call; false at the end of the file.
  bool next(std::string_view& line);

  // All that is left, where `bytes_per_byte` of memory are there for each of its bytes.
  std::string rest(double bytes_per_byte);

 private:
  using Converter = std::unique_ptr<TextDecoder>;

  static Converter converter_from(const std::string& encoding);
  bool decode_more();
  std::string_view repaired(std::string_view line);

  ByteSource bytes_;
  std::string encoding_;
  Converter converter_;
  Converter fallback_;
  std::string undecoded_;
  std::string text_;
  std::string repair_;
  std::size_t position_ = 0;
  bool has_carriage_returns_ = false;
  std::int64_t number_ = 0;
  std::int64_t first_guessed_line_ = 0;
};

}  // namespace cerise
