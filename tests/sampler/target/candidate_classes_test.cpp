// The classes of sequences, and the orbits that they make with a symmetry and with groups.
#include "sampler/target/candidate_classes.hpp"

#include "sampler/target/symmetry_orbits.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("two sequences have a class for each lag, in both directions") {
  const CandidateClasses classes = classes_of_sequences({{0, 1, 2}, {5, 4, 3}});
  CHECK(classes == CandidateClasses{{{0, 0}, {1, 1}, {2, 2}},
                                    {{0, 1}, {1, 2}},
                                    {{0, 4}, {1, 3}},
                                    {{0, 5}, {1, 4}, {2, 3}},
                                    {{1, 5}, {2, 4}},
                                    {{3, 3}, {4, 4}, {5, 5}},
                                    {{3, 4}, {4, 5}}});
  CHECK(are_candidate_classes(classes, 6));
  CHECK_FALSE(are_candidate_classes(classes, 5));
  CHECK_FALSE(are_candidate_classes({{{0, 0}, {0, 1}}}, 6));
  CHECK_FALSE(are_candidate_classes({{{0, 1}, {0, 1}}}, 6));
}

TEST_CASE("a symmetry joins the classes that it maps to one another") {
  TargetSettings settings;
  settings.symmetry = {{3, 4, 5, 0, 1, 2, 6}};
  settings.candidate_classes = classes_of_sequences({{0, 1, 2}});
  const SymmetryOrbits orbits(GroupLayout(7), settings);
  CHECK(orbits[orbits.of(0, 1)].entries == std::vector<Pair>{{0, 1}, {1, 2}, {3, 4}, {4, 5}});
  CHECK(orbits[orbits.of(0, 6)].size() == 2);
  CHECK_FALSE(orbits.moves(6));

  const SymmetryOrbits of_groups(GroupLayout(7, 2), settings);
  CHECK(of_groups[of_groups.of(0, 6)].entries ==
        std::vector<Pair>{{0, 6}, {3, 6}, {7, 13}, {10, 13}});
  CHECK(of_groups.of(0, 7) == -1);
}
