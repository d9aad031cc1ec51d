// An output file appears whole, and replaces another only when asked to.
#include "io/write/output_file.hpp"

#include <iterator>

#include "cerise/error.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace cerise;

namespace {

std::ptrdiff_t entries_in(const TemporaryDirectory& folder) {
  return std::distance(std::filesystem::directory_iterator(folder.path()), {});
}

void write_through_output(const std::string& path, bool overwrite, bool commit) {
  OutputFile file(path, overwrite);
  file.stream() << "new";
  if (commit) file.commit();
}

}  // namespace

TEST_CASE("an output file appears only when it is committed") {
  const TemporaryDirectory folder;
  write_through_output(folder / "out", false, false);
  CHECK(entries_in(folder) == 0);
  write_through_output(folder / "out", false, true);
  CHECK(file_contents(folder / "out") == "new");
  CHECK(entries_in(folder) == 1);
}

TEST_CASE("an existing file is kept unless it is overwritten in full") {
  const TemporaryDirectory folder;
  const std::string path = folder.write("out", "old");
  CHECK_THROWS_WITH(OutputFile(path, false), ContainsSubstring("--overwrite"));
  write_through_output(path, true, false);
  CHECK(file_contents(path) == "old");
  std::filesystem::create_symlink(path, folder / "link");
  write_through_output(folder / "link", true, true);
  CHECK(file_contents(path) == "new");
  CHECK(entries_in(folder) == 2);
}

TEST_CASE("a file that appears in the meantime is kept") {
  const TemporaryDirectory folder;
  OutputFile file(folder / "out", false);
  folder.write("out", "another's");
  CHECK_THROWS_AS(file.commit(), InputError);
  CHECK(file_contents(folder / "out") == "another's");
}

TEST_CASE("a place that cannot be written is refused at once") {
  const TemporaryDirectory folder;
  CHECK_THROWS_AS(OutputFile(folder / "missing/out", false), InputError);
  CHECK_THROWS_WITH(OutputFile(folder.path(), true), ContainsSubstring("is a directory"));
}
