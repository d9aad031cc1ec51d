// Numbers and texts as bytes that read the same on every machine.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "cerise/error.hpp"

namespace cerise {

// Stored bytes are not what was written.
class DamageError : public InputError {
 public:
  using InputError::InputError;
};

class Packer {
 public:
  // Seven bits a byte, lowest first.
  void count(std::uint64_t value) {
    for (; value >= 0x80; value >>= 7) bytes.push_back(static_cast<char>(value | 0x80));
    bytes.push_back(static_cast<char>(value));
  }
  // Eight bytes, lowest first.
  void word(std::uint64_t value) {
    char buffer[8];
    for (int i = 0; i < 8; ++i) buffer[i] = static_cast<char>(value >> (8 * i));
    bytes.append(buffer, 8);
  }
  void real(double value) { word(std::bit_cast<std::uint64_t>(value)); }
  void text(std::string_view value) {
    count(value.size());
    bytes.append(value);
  }

  // The length, then `pack_item` for each item.
  template <class Items, class PackItem>
  void list(const Items& items, PackItem pack_item) {
    count(items.size());
    for (const auto& item : items) pack_item(item);
  }

  std::string bytes;
};

// Reads what a Packer wrote, and throws DamageError on anything else.
class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes = {}) : rest_(bytes) {}

  std::uint64_t count(std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) {
    std::uint64_t value = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      const auto byte = static_cast<unsigned char>(take(1)[0]);
      value |= static_cast<std::uint64_t>(byte & 0x7f) << shift;
      if (byte >= 0x80) continue;
      require(value <= most);
      return value;
    }
    throw DamageError("it holds a number that does not end");
  }
  // The length of a list, which cannot exceed the bytes that are left.
  std::size_t length() { return count(rest_.size()); }
  bool flag() { return count(1) == 1; }

  std::uint64_t word() {
    const char* bytes = take(8).data();
    std::uint64_t value = 0;
    for (int i = 0; i < 8; ++i) {
      value |= static_cast<std::uint64_t>(static_cast<unsigned char>(bytes[i])) << (8 * i);
    }
    return value;
  }
  double real() { return std::bit_cast<double>(word()); }
  std::string text() { return std::string(take(length())); }

  int integer() { return static_cast<int>(count(std::numeric_limits<int>::max())); }

  template <class UnpackItem>
  auto list(UnpackItem unpack_item) {
    std::vector<decltype(unpack_item())> items;
    for (std::size_t left = length(); left > 0; --left) items.push_back(unpack_item());
    return items;
  }

  std::string_view rest() const { return rest_; }
  static void require(bool plausible) {
    if (!plausible) throw DamageError("it holds an impossible value");
  }

  std::string_view take(std::size_t size) {
    if (size > rest_.size()) throw DamageError("it ends too early");
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

 private:
  std::string_view rest_;
};

}  // namespace cerise
