#include <iostream>

#include "io/system/process.hpp"

namespace cerise {

std::ostream& standard_output() { return std::cout; }

}  // namespace cerise
