// The spaces of graphs, and all that other code may ask about one.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cerise/prior.hpp"

namespace cerise {

enum class Space { colored, uncolored, general };

struct SpaceTraits {
  enum class Ties { none, free, proposed };

  std::string_view name;  // in settings and stored runs
  std::string_view default_prior;
  // Those that are sound where the graphs have ties, and differ there.
  std::string_view priors_for_ties = {};
  Ties ties = Ties::none;
  // Then each graph has an exact score, and chains integrate K out. Otherwise their draws hold it.
  bool decomposable = true;
  bool tempers = true;  // its chains search for a start, temper, and take a choice of moves
  bool takes_groups = false;
  bool takes_ranks = false;

  bool allows_ties() const { return ties != Ties::none; }
  // Any entries may be tied, so the units of the variables matter, and a symmetry is only a hint.
  bool has_free_ties() const { return ties == Ties::free; }
  // Only entries that the user or a search proposes may be tied.
  bool has_proposed_ties() const { return ties == Ties::proposed; }
};

// In the order of Space.
inline constexpr std::array kSpaces{
    SpaceTraits{.name = "colored",
                .default_prior = kDefaultPrior,
                .priors_for_ties = "patterns,cliques,ewens",
                .ties = SpaceTraits::Ties::free},
    SpaceTraits{.name = "uncolored", .default_prior = kDefaultPrior},
    SpaceTraits{.name = "general",
                .default_prior = "orbits",
                .priors_for_ties = "orbits,edges,beta-binomial",
                .ties = SpaceTraits::Ties::proposed,
                .decomposable = false,
                .tempers = false,
                .takes_groups = true,
                .takes_ranks = true}};

inline constexpr Space kDefaultSpace = Space::colored;

inline const SpaceTraits& traits_of(Space space) {
  return kSpaces[static_cast<std::size_t>(space)];
}

inline std::string space_name(Space space) { return std::string(traits_of(space).name); }

inline std::vector<std::string> space_names() {
  std::vector<std::string> names;
  names.reserve(kSpaces.size());
  for (const SpaceTraits& space : kSpaces) names.emplace_back(space.name);
  return names;
}

inline std::optional<Space> space_named(std::string_view name) {
  for (std::size_t i = 0; i < kSpaces.size(); ++i) {
    if (kSpaces[i].name == name) return static_cast<Space>(i);
  }
  return std::nullopt;
}

inline bool draws_precision(Space space) { return !traits_of(space).decomposable; }

// The prior of an analysis that names none.
inline std::string default_prior(Space space) {
  return std::string(traits_of(space).default_prior);
}

}  // namespace cerise
