// A package must print through R. The linker takes this definition in place of the library's.
#include <R_ext/Print.h>

#include <ostream>
#include <streambuf>

namespace cerise {
namespace {

class RConsole : public std::streambuf {
  int overflow(int byte) override {
    if (byte != traits_type::eof()) Rprintf("%c", byte);
    return 0;
  }
};

}  // namespace

std::ostream& standard_output() {
  static RConsole console;
  static std::ostream stream(&console);
  return stream;
}

}  // namespace cerise
