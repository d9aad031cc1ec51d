// The report in the words of R or Python.
#pragma once

#include "app/binding/wording.hpp"
#include "cerise/packages.hpp"

namespace cerise::binding {

// A stored run has no language, so a report speaks that of whoever asks for it.
internal::Dialect dialect_of(const Run& run, Language language);

}  // namespace cerise::binding
