#include "app/binding/runs.hpp"

#include <algorithm>
#include <memory>
#include <new>
#include <sstream>

#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "cerise/stopped.hpp"

namespace cerise::binding {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kMomentForSummary(300);

Value reworded_value(const Value& value, Language language) {
  if (value.kind() == Value::Kind::text) return reworded(value.text(), language);
  if (value.kind() == Value::Kind::list) {
    Value::List items = value.items();
    for (Value& item : items) item = reworded_value(item, language);
    return Value(std::move(items));
  }
  if (value.kind() != Value::Kind::record) return value;
  Value::Record members = value.members();
  for (auto& member : members) member.second = reworded_value(member.second, language);
  return Value(std::move(members));
}

// Numbers and truths as such, and a list for a setting that was given several times.
Value settings_of_run(const Run& run) {
  const std::vector<SettingGroup> groups = setting_groups("run");
  const Settings settings = run.settings();
  Value::Record members;
  for (const SettingGroup& group : groups) {
    for (const SettingDefinition& setting : group.settings) {
      Value::List values;
      for (const auto& [name, text] : settings.entries()) {
        if (name != setting.name) continue;
        // A run may have a prior that only another program knows.
        values.push_back(setting.type == SettingType::choice ? text : setting.parse(text.text()));
      }
      if (values.empty()) continue;
      members.emplace_back(with_underscores(setting.name),
                           values.size() == 1 ? values.front() : Value(values));
    }
  }
  return Value(std::move(members));
}

Value numbers_as_list(const std::vector<double>& numbers) {
  return Value(Value::List(numbers.begin(), numbers.end()));
}

bool holds_run(const std::filesystem::path& directory, const Run& run) {
  try {
    return Run(directory).to_bytes() == run.to_bytes();
  } catch (const InputError&) {
    return false;
  }
}

std::string caveat_with_advice(const Result& summary) {
  std::string text = summary.caveat();
  if (text.empty() || summary["converged"].truth()) return text;
  text += '.';
  for (const Value& advice : summary["verdict"]["advice"].items()) text += ' ' + advice.text();
  return text;
}

// They stop a moment after the call was interrupted or became late.
Callbacks patient_callbacks(Callbacks callbacks, const Haste& haste) {
  callbacks.stop = [stop = callbacks.stop, &haste,
                    asked = std::make_shared<std::optional<Clock::time_point>>()] {
    if (!*asked && (stop() || haste.is_late())) *asked = Clock::now();
    return *asked && Clock::now() - **asked > kMomentForSummary;
  };
  return callbacks;
}

}  // namespace

Haste::Haste(const Settings& settings) {
  const Value* limit = settings.find("time-limit");
  if (limit == nullptr) return;
  if (limit->kind() == Value::Kind::number || limit->kind() == Value::Kind::count) {
    time_limit_ = limit->number();
  }
}

bool Haste::is_late() const {
  return time_limit_ &&
         std::chrono::duration<double>(Clock::now() - started_).count() > *time_limit_;
}

Reply failure_of(const std::function<void()>& work, Language language) {
  const auto failed = [&](const char* kind, const char* message) {
    return Reply{.text = printable_lines(reworded(message, language)), .failure = kind};
  };
  try {
    work();
  } catch (const InputError& error) {
    return failed("input", error.what());
  } catch (const NumericalError& error) {
    return failed("numerical", error.what());
  } catch (const OutOfTime& stopped) {
    return failed("time_limit", stopped.what());
  } catch (const Stopped& stopped) {
    return failed("interrupt", stopped.what());
  } catch (const std::bad_alloc&) {
    return failed("memory", "cerise has run out of memory");
  } catch (const std::runtime_error& error) {
    return failed("other", error.what());
  } catch (const std::logic_error& error) {
    return failed("other", error.what());
  }
  return {};
}

Reply reply_of(const Result& result, Language language) {
  Value::Record members = result.values().members();
  for (auto& [key, value] : members) {
    if (key == "verdict" || key == "input_warnings" || key == "evidence" || key == "choices") {
      value = reworded_value(value, language);
    }
  }
  std::ostringstream text;
  result.write_text(text);
  return {Value(std::move(members)), reworded(text.str(), language)};
}

Run resume_for_host(const Run& run, Settings settings, const Callbacks& callbacks) {
  if (run.finished() && !settings.find("iterations") && !settings.find("max-iterations")) {
    settings.set("iterations", 2 * run.iterations());
  }
  const Value* out = settings.find("out");
  if (out == nullptr) return Run::resume(run, settings, callbacks);
  const std::filesystem::path directory = out->text();
  settings.set("out", {});
  if (!holds_run(directory, run)) run.save(directory);
  return Run::resume(directory, settings, callbacks);
}

Reply reply_of(const Run& run, const Callbacks& callbacks, const Host& host, const Haste* haste) {
  std::string bytes = run.to_bytes();
  // The advice on a run in a directory would be commands for the shell.
  const Run held = run.directory().empty() ? run : Run::from_bytes(bytes);
  Reply reply;
  std::string brief;
  std::string caveat;
  const Callbacks own = haste != nullptr ? patient_callbacks(callbacks, *haste) : callbacks;
  const Reply failure = failure_of(
      [&] {
        const Result summary = summarize({held}, {}, own);
        reply = reply_of(summary, host.language);
        caveat = caveat_with_advice(summary);
        brief = held.finished() ? reply_of(held.brief(own), host.language).text
                                : reply.text.substr(0, reply.text.find("\n\n") + 1);
      },
      host.language);
  const bool is_put_off = failure.failure == "interrupt";
  if (is_put_off) {
    if (haste == nullptr) throw Stopped();
    reply = {};
    caveat =
        "to stop in time, the findings and their verdict are put off until they are first used";
  } else if (!failure.failure.empty()) {
    caveat = held.iterations() == 0 ? "the chains have no draws yet. Resume the run."
                                    : "the run has no summary: " + failure.text;
    brief = reworded("No result: " + caveat + '\n', host.language);
  }
  if (!caveat.empty()) host.tell("verdict", reworded(caveat, host.language));
  reply.run = std::move(bytes);
  reply.about = Value(Value::Record{{"variables", held.variables()},
                                    {"finished", held.finished()},
                                    {"iterations", held.iterations()},
                                    {"location", numbers_as_list(held.mean())},
                                    {"spread", numbers_as_list(held.spread())},
                                    {"settings", settings_of_run(held)},
                                    {"put_off", is_put_off},
                                    {"brief", brief}});
  return reply;
}

}  // namespace cerise::binding
