#include "core/stop/stop_point.hpp"

#include <utility>

namespace cerise {
namespace {

thread_local StopScope* innermost_stop_scope = nullptr;

}  // namespace

StopScope::StopScope(std::function<bool()> wanted, Clock::duration interval)
    : wanted_(std::move(wanted)),
      interval_(interval),
      next_question_(Clock::now() + interval),
      outer_(std::exchange(innermost_stop_scope, this)) {}

StopScope::~StopScope() { innermost_stop_scope = outer_; }

void stop_point() {
  StopScope* scope = innermost_stop_scope;
  if (scope == nullptr || !scope->wanted_) return;
  const StopScope::Clock::time_point now = StopScope::Clock::now();
  if (now < scope->next_question_) return;
  scope->next_question_ = now + scope->interval_;
  if (scope->wanted_()) throw Stopped();
}

}  // namespace cerise
