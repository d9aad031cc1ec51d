#include "app/binding/call.hpp"

#include <map>
#include <set>

#include "app/binding/data.hpp"
#include "app/binding/dialect.hpp"
#include "app/binding/progress_bar.hpp"
#include "app/binding/runs.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"

namespace cerise::binding {
namespace {

// A table of `name`, `default`, `group` and `help`.
Value described_settings(const std::string& operation, Language language) {
  Value::List rows;
  for (const SettingGroup& group : setting_groups(operation)) {
    for (const SettingDefinition& setting : group.settings) {
      if (!group.listed) continue;
      std::string help = reworded(setting.help, language);
      if (setting.type == SettingType::choice && !setting.choices.empty() &&
          !help.starts_with(setting.choices.front())) {
        help += ':';
        for (const std::string& choice : setting.choices) {
          help += (&choice == &setting.choices.front() ? " " : ", ") +
                  literal(setting, choice, language);
        }
      }
      const std::string& usual = setting.default_text;
      rows.emplace_back(
          Value::Record{{"name", argument_name(setting.name, language)},
                        {"default", usual.empty() ? "" : literal(setting, usual, language)},
                        {"group", group.caption},
                        {"help", help}});
    }
  }
  return Value(std::move(rows));
}

bool is_about_convergence(const std::string& message) {
  return message.starts_with("the chains have not converged") ||
         message.starts_with("Not converged") || message.starts_with("Poor fit");
}

class Session {
 public:
  explicit Session(const Host& host) : host_(host) {
    callbacks_.note = [this](const std::string& message) { tell("note", message); };
    callbacks_.warning = [this](const std::string& message) {
      tell(is_about_convergence(message) ? "verdict" : "warning", message);
    };
    callbacks_.progress = [this](const Progress& progress) { bar_ = progress_bar(progress); };
    callbacks_.stop = [this] { return host_.poll(bar_); };
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  Reply answer(const std::string& operation, const std::vector<Run>& runs,
               const Settings& settings) const {
    using OfSettings = Result (*)(const Settings&, const Callbacks&);
    static const std::map<std::string, OfSettings> without_runs{{"enumerate", enumerate},
                                                                {"score", score},
                                                                {"fit", fit},
                                                                {"inspect", inspect},
                                                                {"constant", constant}};
    const Language language = host_.language;
    if (const auto found = without_runs.find(operation); found != without_runs.end()) {
      return reply_of(found->second(settings, callbacks_), language);
    }
    if (operation == "version") return {version()};
    if (operation == "options") return {described_settings(text_of(settings, "of"), language)};
    if (operation == "simulate") return {simulate(settings, callbacks_).values()};
    const Haste haste(settings);
    if (operation == "run") {
      return reply_of(Run::start(settings, callbacks_), callbacks_, host_, &haste);
    }
    if (operation == "open") return reply_of(Run(text_of(settings, "out")), callbacks_, host_);

    if (runs.empty()) throw InputError("there is no run for " + operation);
    if (operation == "restore") return reply_of(runs.front(), callbacks_, host_);
    if (operation == "resume") {
      return reply_of(resume_for_host(runs.front(), settings, callbacks_), callbacks_, host_,
                      &haste);
    }
    if (operation == "save") return {runs.front().save(text_of(settings, "out")).directory()};
    if (operation == "summarize") return reply_of(summarize(runs, settings, callbacks_), language);
    if (operation == "report") {
      const internal::Dialect dialect = dialect_of(runs.front(), language);
      return {internal::save_report(runs.front(), settings, callbacks_, dialect)["report"]};
    }
    if (operation == "export") return {export_values(runs, settings, callbacks_)};
    if (operation == "sensitivity") {
      const Result found = sensitivity(runs.front(), settings, callbacks_);
      if (!found.caveat().empty()) host_.tell("verdict", reworded(found.caveat(), language));
      return reply_of(found, language);
    }
    if (operation == "figure") return {internal::figure(runs.front(), settings, callbacks_)};
    if (operation == "predict") return {predict(runs, settings, callbacks_).values()};
    if (operation == "replicate") return {replicate(runs, settings, callbacks_)};
    if (operation == "residuals") return {residuals(runs, settings, callbacks_)};
    throw InputError("there is no operation " + operation);
  }

 private:
  static const std::string& text_of(const Settings& settings, const std::string& name) {
    const Value* value = settings.find(name);
    if (value != nullptr && value->kind() == Value::Kind::text && !value->text().empty()) {
      return value->text();
    }
    throw InputError(name == "out" ? "give the directory as one path" : "name one operation");
  }

  // Each message once, though several steps may have it.
  void tell(const std::string& kind, const std::string& message) {
    // The advice on how to go on comes with the verdict, and not as a command for the shell.
    const std::string own = message.substr(0, message.find(" `cerise summarize` tells"));
    if (told_.insert(own).second) host_.tell(kind, printable_lines(reworded(own, host_.language)));
  }

  const Host& host_;
  Callbacks callbacks_;
  std::string bar_;
  std::set<std::string> told_;
};

}  // namespace

Reply call(const std::string& operation, const std::vector<std::string_view>& runs,
           const Settings& settings, const Host& host) {
  Reply reply;
  Reply failure = failure_of(
      [&] {
        std::vector<Run> opened;
        opened.reserve(runs.size());
        for (const std::string_view bytes : runs) opened.push_back(Run::from_bytes(bytes));
        Session session(host);
        Settings own = settings_for_table(settings, operation == "run", host.language);
        if (!opened.empty()) gather_communities(own, opened.front().variables());
        reply = session.answer(operation, opened, own);
      },
      host.language);
  return failure.failure.empty() ? std::move(reply) : std::move(failure);
}

}  // namespace cerise::binding
