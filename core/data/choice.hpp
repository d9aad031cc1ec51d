// A choice that was taken from the table, because the user left it open.
#pragma once

#include <string>

namespace cerise {

struct Choice {
  std::string option;
  std::string value;
  std::string reason;   // a sentence
  std::string instead;  // the options that choose otherwise

  bool operator==(const Choice&) const = default;
};

}  // namespace cerise
