#include "sampler/sampler.hpp"

#include "cerise/error.hpp"
#include "sampler/kernel.hpp"

namespace cerise {
namespace {

constexpr int most_temperatures = 256;

ScoredGraph scored_start(const Target& target, const std::optional<ColoredGraph>& given) {
  if (!given) return target.score(target.constraints().sparse_start(target.model().variables()));
  try {
    return target.score(*given);
  } catch (const InputError& error) {
    throw InputError(std::string("cannot start from this graph: ") + error.what());
  }
}

}  // namespace

Sampler::Sampler(std::shared_ptr<const Target> target, ChainSettings settings)
    : target_(std::move(target)), settings_(std::move(settings)) {
  if (settings_.thin == 0) throw InputError("thin must be at least 1");
  if (settings_.temperatures < 0 || settings_.temperatures > most_temperatures) {
    throw InputError("temperatures must be auto, or between 1 and " +
                     std::to_string(most_temperatures));
  }
  shared_ =
      std::make_unique<Shared>(Shared{Guide(*target_), move_weights(*target_, settings_.moves),
                                      scored_start(*target_, settings_.start)});
  if (shared_->start.log_prior == impossible) {
    throw InputError("the prior excludes the starting graph; give one that it allows with --start");
  }
}

Sampler::~Sampler() = default;

}  // namespace cerise
