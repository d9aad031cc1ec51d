#include "io/store/codec/envelope.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <charconv>

#include "core/bytes/packing.hpp"

namespace cerise {
namespace {

constexpr std::size_t kChecksumBytes = 8;

// The version on the first line, or 0 when there is no such line.
int stated_version(std::string_view bytes, StoredFormat format) {
  const std::string start = "cerise " + std::string(format.kind) + " ";
  if (!bytes.starts_with(start)) return 0;
  int version = 0;
  std::from_chars(bytes.data() + start.size(), bytes.data() + bytes.size(), version);
  return version;
}

std::string later_format_words(std::string_view bytes, StoredFormat format) {
  return "format version " + std::to_string(stated_version(bytes, format)) +
         ", from a later version of cerise; this one reads up to " + std::to_string(format.version);
}

}  // namespace

std::uint64_t checksum_of(std::string_view bytes, std::uint64_t seed) {
  return XXH64(bytes.data(), bytes.size(), seed);
}

std::string format_line(StoredFormat format) {
  return "cerise " + std::string(format.kind) + " " + std::to_string(format.version) + "\n";
}

std::string sealed(std::string bytes) {
  Packer packer{std::move(bytes)};
  packer.word(checksum_of(packer.bytes));
  return std::move(packer.bytes);
}

std::string format_line_problem(std::string_view bytes, StoredFormat format) {
  if (bytes.empty()) return "it is empty";
  if (stated_version(bytes, format) > format.version) {
    return "it claims " + later_format_words(bytes, format);
  }
  return "its first line is not that of a cerise " + std::string(format.kind);
}

Unsealed unsealed(std::string_view bytes, StoredFormat latest, const std::string& file) {
  const std::string_view covered = bytes.substr(0, bytes.size() - kChecksumBytes);
  const bool whole = bytes.size() >= kChecksumBytes &&
                     Unpacker(bytes.substr(covered.size())).word() == checksum_of(covered);
  const int version = stated_version(covered, latest);
  if (whole && version > latest.version) {
    throw InputError(file + " has " + later_format_words(covered, latest) +
                     ". Upgrade cerise to open this run");
  }
  const std::string line = format_line({latest.kind, version});
  if (version < 1 || version > latest.version || !covered.starts_with(line)) {
    throw DamageError(format_line_problem(bytes, latest));
  }
  if (!whole) throw DamageError("it is cut short or altered, and fails its checksum");
  return {version, covered.substr(line.size())};
}

}  // namespace cerise
