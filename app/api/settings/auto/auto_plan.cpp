#include "app/api/settings/auto/auto_plan.hpp"

#include "app/api/settings/run_settings.hpp"
#include "app/api/settings/symmetry_settings.hpp"

namespace cerise {
namespace {

Settings given_settings(const Options& options) {
  const std::optional<Data>& read = options.data();
  Settings settings = read ? Settings(*read) : Settings();
  for (const Options::Given& given : options.all_given()) settings.add(given.name, given.value);
  return settings;
}

}  // namespace

RunPlan load_plan_with_choices(const Options& options) {
  if (options.given("space") || !asks_to_find_symmetry(options)) return load_plan(options);
  return load_plan({given_settings(options).set("space", "general"), "run", options.log()});
}

}  // namespace cerise
