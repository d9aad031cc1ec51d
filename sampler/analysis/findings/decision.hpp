// The one rule behind the words present, absent, tied, alike and differs.
#pragma once

namespace cerise {

inline constexpr double kDecidedProbability = 0.75;

// Whether a statement of this posterior probability is made. Otherwise it is undecided, unless its
// opposite is made.
inline bool is_decided(double probability) { return probability >= kDecidedProbability; }

}  // namespace cerise
