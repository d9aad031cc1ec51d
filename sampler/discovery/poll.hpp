// How the long loops of a search let their caller stop them.
#pragma once

#include <functional>

namespace cerise {

// Called every few milliseconds of work. It stops the work by throwing.
using Poll = std::function<void()>;

}  // namespace cerise
