// Refuses work that is too large before anything is allocated for it.
#pragma once

#include <cstddef>
#include <string>

namespace cerise {

// Throws InputError, "<task> needs about 1.6 GB of memory, but ...; <cure>", unless they are there.
void require_memory(double bytes, const std::string& task, const std::string& cure);

// Throws InputError beyond kMostVariables, or without room for two dense matrices of that size.
void require_room_for_variables(std::size_t variables, const std::string& source,
                                const std::string& cure);

}  // namespace cerise
