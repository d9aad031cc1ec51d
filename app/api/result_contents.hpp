// How an operation makes its Result.
#pragma once

#include <functional>
#include <mutex>
#include <ostream>
#include <string>

#include "cerise/result.hpp"
#include "io/text/json_writer.hpp"

namespace cerise {

using ResultWriter = std::function<void(std::ostream&)>;

struct ResultContents {
  // The writers own what they write. `text` may be empty. `json` writes one object through a
  // JsonWriter, which also gives the values.
  static Result make(ResultWriter text, ResultWriter json, std::string caveat = "");

  ResultWriter text;
  ResultWriter json;
  std::string caveat;
  mutable std::mutex mutex;
  mutable Value values;  // null until they are asked for
};

// From what was found, and two functions of a stream and that.
template <class Found, class WriteText, class WriteJson>
Result make_result(Found found, WriteText text, WriteJson json, std::string caveat = "") {
  const auto kept = std::make_shared<const Found>(std::move(found));
  ResultWriter as_text = [kept, text = std::move(text)](std::ostream& out) { text(out, *kept); };
  ResultWriter as_json = [kept, json = std::move(json)](std::ostream& out) { json(out, *kept); };
  return ResultContents::make(std::move(as_text), std::move(as_json), std::move(caveat));
}

// The result of an operation that has put all that it has to say in a file.
Result plain_result(Value::Record members, std::string text = "");

}  // namespace cerise
