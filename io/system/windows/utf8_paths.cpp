// Strings hold UTF-8, and GCC's library takes them so when it makes a path. But before version 12.3
// it asks mbrtowc(), which knows only the code page. The linker then sends those calls here.
#include <bit>
#include <cstddef>
#include <cwchar>

// A letter of four bytes becomes two surrogates. Each takes two of the bytes, so no state is
// needed.
extern "C" std::size_t __wrap_mbrtowc(wchar_t* out, const char* bytes, std::size_t count,
                                      std::mbstate_t* /*state*/) {
  if (bytes == nullptr || count == 0) return 0;
  const auto bits = [&](int i, unsigned mask) { return static_cast<unsigned>(bytes[i]) & mask; };
  const auto found = [&](unsigned unit, std::size_t length) {
    if (out != nullptr) *out = static_cast<wchar_t>(unit);
    return unit == 0 ? 0 : length;
  };
  const int ones = std::countl_one(static_cast<unsigned char>(bytes[0]));
  if (ones == 0) return found(bits(0, 0x7F), 1);
  if (count < (ones == 1 ? 2 : ones) || ones > 4) return found(0xFFFD, 1);
  if (ones == 1) return found(0xDC00 | bits(0, 0x0F) << 6 | bits(1, 0x3F), 2);
  if (ones == 2) return found(bits(0, 0x1F) << 6 | bits(1, 0x3F), 2);
  if (ones == 3) return found(bits(0, 0x0F) << 12 | bits(1, 0x3F) << 6 | bits(2, 0x3F), 3);
  return found(0xD7C0 + (bits(0, 0x07) << 8 | bits(1, 0x3F) << 2 | bits(2, 0x30) >> 4), 2);
}
