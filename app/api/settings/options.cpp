#include "app/api/settings/options.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "cerise/error.hpp"
#include "io/text/json_writer.hpp"
#include "io/text/nearest.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// In the JSON that the readers of files take.
std::string inline_json(const Value& value) {
  std::ostringstream text;
  JsonWriter json(text, JsonWriter::Layout::compact);
  if (value.kind() == Value::Kind::matrix) {
    const Matrix& matrix = value.matrix();
    const std::size_t size = static_cast<std::size_t>(matrix.rows()) * matrix.columns();
    if (std::any_of(matrix.data(), matrix.data() + size, [](double x) { return std::isinf(x); })) {
      throw InputError("the matrix has an infinite entry");
    }
  }
  if (value.kind() == Value::Kind::matrix && !value.names().empty()) {
    json.begin_object().member("variables", value.names()).member("colors", value.matrix());
    json.end_object();
  } else {
    json.tree(value);
  }
  std::string line = text.str();
  line.pop_back();
  return line;
}

// As the command line would give it, so that every front end meets the same checks.
std::string setting_text(const SettingDefinition& setting, const Value& value) {
  switch (value.kind()) {
    case Value::Kind::text:
      return value.text();
    case Value::Kind::truth:
      return value.truth() ? "true" : "false";
    case Value::Kind::count:
      return std::to_string(value.count());
    case Value::Kind::number:
      return exact_text(value.number());
    default:
      break;
  }
  if (setting.type == SettingType::input && !value.is_null()) return inline_json(value);
  if (setting.type != SettingType::list || value.kind() != Value::Kind::list) {
    throw InputError(setting.type == SettingType::table ? "it takes a file or a matrix"
                                                        : "it takes a single value");
  }
  std::string text;
  for (const Value& item : value.items()) {
    text.append(text.empty() ? "" : ",").append(setting_text(setting, item));
  }
  return text;
}

}  // namespace

Options::Options(const Settings& settings, std::string_view operation, Log log)
    : groups_(setting_groups(operation)), data_(settings.data()), log_(std::move(log)) {
  for (const auto& [name, value] : settings.entries()) {
    if (find_setting(groups_, name) != nullptr) continue;
    throw InputError(std::string(operation) + " has no setting " + cited(name) +
                     did_you_mean(name, setting_names(groups_), "--"));
  }
  if (data_ && find_setting(groups_, "data") == nullptr) {
    throw InputError(std::string(operation) + " takes no data");
  }
  for (const SettingGroup& group : groups_) {
    for (const SettingDefinition& setting : group.settings) {
      for (const auto& [name, value] : settings.entries()) {
        if (name != setting.name) continue;
        if (setting.repeats && value.kind() == Value::Kind::list) {
          for (const Value& item : value.items()) take(setting, item);
        } else {
          take(setting, value);
        }
      }
    }
  }
}

Options::Options(const Settings& settings, std::string_view operation, const Callbacks& callbacks)
    : Options(settings, operation, log_of(callbacks)) {
  const auto limit = find<double>("time-limit");
  if (!limit && !callbacks.stop) return;
  stop_scope_ = std::make_unique<StopScope>(
      [limit, stop = callbacks.stop, started = StopScope::Clock::now()] {
        const std::chrono::duration<double> elapsed = StopScope::Clock::now() - started;
        if (limit && elapsed.count() > abandon_after(*limit)) throw OutOfTime();
        return stop && stop();
      });
}

void Options::take(const SettingDefinition& setting, const Value& value) {
  if (!setting.repeats && given(setting.name)) {
    throw InputError("--" + setting.name + " is given twice; give it once");
  }
  if (setting.type == SettingType::table && value.kind() == Value::Kind::matrix) {
    given_.push_back({setting.name, kInMemory, value});
    return;
  }
  try {
    const std::string text = setting_text(setting, value);
    given_.push_back({setting.name, text, setting.parse(text)});
  } catch (const InputError& error) {
    throw InputError("--" + setting.name + ": " + error.what());
  }
}

bool Options::given(const std::string& name) const {
  return std::any_of(given_.begin(), given_.end(),
                     [&](const Given& one) { return one.name == name; });
}

void Options::refuse_together(const std::string& name,
                              const std::vector<std::string>& others) const {
  const auto clash = std::find_if(others.begin(), others.end(),
                                  [&](const std::string& other) { return given(other); });
  if (given(name) && clash != others.end()) {
    throw InputError("--" + name + " does not go with --" + *clash + "; leave one of them out");
  }
}

Value Options::value(const std::string& name) const {
  for (const Given& one : given_) {
    if (one.name == name) return one.value;
  }
  const SettingDefinition* setting = find_setting(groups_, name);
  if (setting == nullptr || setting->default_text.empty()) return {};
  return setting->parse(setting->default_text);
}

std::vector<std::string> Options::texts(const std::string& name) const {
  std::vector<std::string> texts;
  for (const Given& one : given_) {
    if (one.name == name) texts.push_back(one.text);
  }
  return texts;
}

const Value* Options::matrix(const std::string& name) const {
  for (const Given& one : given_) {
    if (one.name == name && one.value.kind() == Value::Kind::matrix) return &one.value;
  }
  return nullptr;
}

}  // namespace cerise
