#include "core/stop/stop_point.hpp"

#include <algorithm>
#include <utility>

namespace cerise {
namespace {

thread_local StopScope* innermost_stop_scope = nullptr;

}  // namespace

StopScope::StopScope(std::function<bool()> wanted, Clock::duration interval)
    : wanted_(std::move(wanted)),
      interval_(interval),
      next_question_(wanted_ ? Clock::now() + interval : Clock::time_point()),
      outer_(std::exchange(innermost_stop_scope, this)) {}

StopScope::~StopScope() { innermost_stop_scope = outer_; }

double abandon_after(double time_limit) {
  constexpr double grace = 0.25;
  constexpr double least = 1.0;
  return std::max(time_limit + grace, least);
}

void stop_point() {
  StopScope* scope = innermost_stop_scope;
  if (scope == nullptr || !scope->wanted_) return;
  const StopScope::Clock::time_point now = StopScope::Clock::now();
  if (now < scope->next_question_) return;
  scope->next_question_ = now + scope->interval_;
  if (scope->wanted_()) throw Stopped();
}

}  // namespace cerise
