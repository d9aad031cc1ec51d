// What an operation found.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

#include "cerise/value.hpp"

namespace cerise {

struct ResultContents;  // internal

// Immutable, and cheap to copy.
class Result {
 public:
  // A record with the keys of the command's JSON. It lasts as long as any copy of the result.
  const Value& values() const;
  const Value& operator[](std::string_view key) const { return values()[key]; }

  // One sentence when the result should not be relied on, as from chains that have not converged.
  const std::string& caveat() const;

  // What the command prints, without and with --json.
  void write_text(std::ostream& out) const;
  void write_json(std::ostream& out) const;

 private:
  friend struct ResultContents;
  Result() = default;
  std::shared_ptr<const ResultContents> contents_;
};

}  // namespace cerise
