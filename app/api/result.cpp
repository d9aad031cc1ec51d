#include "app/api/result_contents.hpp"
#include "io/text/value_stream.hpp"

namespace cerise {

Result ResultContents::make(ResultWriter text, ResultWriter json, std::string caveat) {
  auto contents = std::make_shared<ResultContents>();
  contents->text = std::move(text);
  contents->json = std::move(json);
  contents->caveat = std::move(caveat);
  Result result;
  result.contents_ = std::move(contents);
  return result;
}

Result plain_result(Value::Record members, std::string text) {
  return ResultContents::make(
      [text = std::move(text)](std::ostream& out) { out << text; },
      [values = Value(std::move(members))](std::ostream& out) { values.write_json(out); });
}

const Value& Result::values() const {
  const std::lock_guard lock(contents_->mutex);
  if (contents_->values.is_null()) {
    ValueStream stream;
    contents_->json(stream);
    contents_->values = stream.take().at(0);
  }
  return contents_->values;
}

const std::string& Result::caveat() const { return contents_->caveat; }

void Result::write_text(std::ostream& out) const {
  if (contents_->text) contents_->text(out);
}

void Result::write_json(std::ostream& out) const { contents_->json(out); }

}  // namespace cerise
