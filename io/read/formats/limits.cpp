#include "io/read/formats/limits.hpp"

#include "cerise/error.hpp"
#include "io/read/formats/table_format.hpp"
#include "io/system/resources.hpp"
#include "io/text/numbers.hpp"

namespace cerise {
namespace {

std::string memory_in_words(double bytes) {
  return bytes < 1e9 ? fixed_text(bytes / 1e6, 0) + " MB" : fixed_text(bytes / 1e9, 1) + " GB";
}

}  // namespace

void require_memory(double bytes, const std::string& task, const std::string& cure) {
  if (bytes < 8e6) return;  // asking the kernel would take longer than reading a small file
  const double available = available_memory();
  if (bytes <= available) return;
  throw InputError(task + " needs about " + memory_in_words(bytes) + " of memory, but " +
                   memory_in_words(available) + " is available; " + cure);
}

void require_room_for_variables(std::size_t variables, const std::string& source,
                                const std::string& cure) {
  if (variables > kMostVariables) {
    throw InputError(source + " has " + counted(variables, "variable") + ", and the limit is " +
                     grouped_text(kMostVariables) + "; " + cure);
  }
  const auto size = static_cast<double>(variables);
  require_memory(2 * sizeof(double) * size * size,
                 source + ", with " + counted(variables, "variable") + ",", cure);
}

}  // namespace cerise
