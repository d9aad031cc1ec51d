#include "app/api/settings/auto/auto_plan.hpp"

#include <exception>
#include <utility>

#include "app/api/settings/auto/analyze_advice.hpp"
#include "app/api/settings/auto/proposals.hpp"
#include "app/api/settings/data_settings.hpp"
#include "app/api/settings/run_settings.hpp"
#include "app/api/settings/symmetry_settings.hpp"
#include "cerise/error.hpp"
#include "io/read/formats/kept_pipe.hpp"

namespace cerise {
namespace {

Settings given_settings(const Options& options) {
  const std::optional<Data>& read = options.data();
  Settings settings = read ? Settings(*read) : Settings();
  for (const Options::Given& given : options.all_given()) settings.add(given.name, given.value);
  return settings;
}

// Empty where the table is in memory.
std::string path_of_table(const Options& options) {
  const char* name = options.given("covariance") ? "covariance" : "data";
  return options.given(name) && options.matrix(name) == nullptr ? options.text(name) : "";
}

// With the rows that have gaps, where that is left open and goes with the other settings.
LoadedData first_look(const Options& options) {
  Settings settings = given_settings(options);
  if (may_choose_reading(options, {"missing", "drop-missing"})) {
    try {
      return load_data_for_chains({Settings(settings).set("missing", "impute"), "run"});
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the next reading says why
    }
  }
  return load_data_for_chains({settings, "run"});
}

// A plan under some of the proposals, with the messages that loading it gave.
struct Attempt {
  std::optional<RunPlan> plan;
  std::vector<std::pair<Listener Log::*, std::string>> messages;
  std::string refusal;
};

Attempt attempt_plan(const Options& options, const std::vector<Proposal>& proposals) {
  Settings settings = given_settings(options);
  for (const Proposal& proposal : proposals) {
    for (const auto& [name, value] : proposal.settings.entries()) settings.add(name, value);
  }
  Attempt attempt;
  Log kept;
  for (const auto kind : {&Log::detail, &Log::note, &Log::warning}) {
    (kept.*kind).hear = [&attempt, kind](const std::string& text) {
      attempt.messages.emplace_back(kind, text);
    };
  }
  try {
    attempt.plan = load_plan({settings, "run", kept});
  } catch (const InputError& error) {
    attempt.refusal = error.what();
  }
  return attempt;
}

// Takes the proposals one by one, and withdraws each that the settings so far refuse.
Attempt attempt_those_that_combine(const Options& options, std::vector<Proposal>& proposals) {
  Attempt last;
  std::vector<Proposal> taken;
  for (Proposal& proposal : proposals) {
    if (proposal.settings.entries().empty()) continue;
    taken.push_back(proposal);
    if (proposal.choice.option == "missing") continue;  // nothing can be read without it
    Attempt next = attempt_plan(options, taken);
    if (next.plan) {
      last = std::move(next);
    } else {
      taken.pop_back();
      withdraw(proposal, next.refusal);
    }
  }
  return last.plan ? std::move(last) : attempt_plan(options, taken);
}

RunPlan plan_from_table(const Options& options) {
  const KeptPipe pipe(path_of_table(options));
  std::vector<Proposal> proposals = proposals_for(first_look(options), options);
  Attempt attempt = attempt_plan(options, proposals);
  const std::string refusal = attempt.refusal;
  if (!attempt.plan) attempt = attempt_those_that_combine(options, proposals);
  if (!attempt.plan) throw InputError(refusal);
  for (const auto& [kind, text] : attempt.messages) (options.log().*kind)(text);
  for (Proposal& proposal : proposals) attempt.plan->choices.push_back(std::move(proposal.choice));
  return std::move(*attempt.plan);
}

}  // namespace

SettingGroup auto_group() {
  return {"Choices",
          {{"auto", SettingType::truth,
            "take from the table each choice that is not given, and say so: the space, imputing, "
            "ratings, heavy tails, dependent rows and the search for a symmetry"}}};
}

RunPlan load_plan_with_choices(const Options& options) {
  if (options.flag("auto")) return plan_from_table(options);
  if (options.given("space")) return load_plan(options);
  if (asks_to_find_symmetry(options)) {
    return load_plan({given_settings(options).set("space", "general"), "run", options.log()});
  }
  RunPlan plan = load_plan(options);
  options.log().note(advice_on_large_table(plan));
  return plan;
}

}  // namespace cerise
