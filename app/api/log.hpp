// What an operation tells its user on the way.
#pragma once

#include <functional>
#include <string>

#include "cerise/messages.hpp"

namespace cerise {

// Passes a message on, unless it is empty or nobody listens.
struct Listener {
  std::function<void(const std::string&)> hear = {};

  void operator()(const std::string& message) const {
    if (hear && !message.empty()) hear(message);
  }
};

struct Log {
  Listener detail = {};
  Listener note = {};
  Listener warning = {};
};

inline Log log_of(const Callbacks& callbacks) {
  return {{callbacks.detail}, {callbacks.note}, {callbacks.warning}};
}

}  // namespace cerise
