// The looks of what is alike, differs or is undecided, in every figure of a symmetry.
#pragma once

#include "io/write/figures/scene/colors.hpp"
#include "sampler/analysis/findings/symmetry_findings.hpp"

namespace cerise::figures {

inline Color likeness_color(Likeness likeness) {
  if (likeness == Likeness::alike) return kBlue;
  if (likeness == Likeness::partly) return kSkyBlue;
  return likeness == Likeness::differs ? kOrange : kGray;
}

}  // namespace cerise::figures
