// What surrounds the contents of a stored file: a first line "cerise KIND VERSION", and a checksum
// at the end. The envelope never changes, so every version can tell a later format from damage.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace cerise {

// Versions count from 1, and a reader takes every one up to its own.
struct StoredFormat {
  std::string_view kind;
  int version;
};

std::uint64_t checksum_of(std::string_view bytes, std::uint64_t seed = 0);

std::string format_line(StoredFormat format);

// Appends the checksum to bytes that start with a format_line().
std::string sealed(std::string bytes);

struct Unsealed {
  int version;                // that the file was written in
  std::string_view contents;  // between the first line and the checksum
};

// Throws DamageError, or a plain InputError, naming `file`, when the bytes are whole but of a later
// version than `latest`.
Unsealed unsealed(std::string_view bytes, StoredFormat latest, const std::string& file);

// Why `bytes` do not start with format_line(format).
std::string format_line_problem(std::string_view bytes, StoredFormat format);

}  // namespace cerise
