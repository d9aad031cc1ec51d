// What every system's side of io/system must do.
#include <thread>

#include "cerise/error.hpp"
#include "io/system/disk_file.hpp"
#include "io/system/lock_file.hpp"
#include "io/system/process.hpp"
#include "io/system/resources.hpp"
#include "io/system/text_services.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace cerise;

TEST_CASE("a file is read and rewritten from any position") {
  const TemporaryDirectory folder;
  CHECK_FALSE(DiskFile::for_reading(folder / "file"));
  const DiskFile file = DiskFile::for_writing(folder / "file");
  file.write_tail(0, "abcdef");
  file.write_tail(2, "x");
  CHECK(file.size() == 3);
  CHECK(file.read(1, 10) == "bx");
  CHECK_THROWS_AS(DiskFile::for_writing(folder / "absent/file"), InputError);
}

TEST_CASE("a draft takes the place of a file only when that is allowed") {
  const TemporaryDirectory folder;
  replace_whole_file(folder / "file", "old", Sync::wait);
  write_whole_file(folder / "draft", "new", Sync::none);
  CHECK(put_in_place(folder / "draft", folder / "file", false) ==
        std::make_error_code(std::errc::file_exists));
  CHECK(read_whole_file(folder / "file").value_or("") == "old");
  CHECK_FALSE(put_in_place(folder / "draft", folder / "file", true));
  CHECK(read_whole_file(folder / "file").value_or("") == "new");
}

TEST_CASE("a lock lasts as long as its file is open") {
  const TemporaryDirectory folder;
  {
    const auto file = LockFile::open(folder / "lock");
    REQUIRE(file->lock(LockFile::Kind::exclusive, {0, 1}) == LockFile::Outcome::locked);
    CHECK(LockFile::held(folder / "lock", {0, 2}));
    const auto again = LockFile::open(folder / "lock");
    CHECK((!again || again->lock(LockFile::Kind::shared, {0, 1}) == LockFile::Outcome::taken));
  }
  CHECK_FALSE(LockFile::held(folder / "lock", {0, 2}));
}

TEST_CASE("a lock is freed byte by byte, and a shared one keeps others from an exclusive one") {
  const TemporaryDirectory folder;
  const auto leader = LockFile::open(folder / "lock");
  REQUIRE(leader->lock(LockFile::Kind::exclusive, {0, 2}) == LockFile::Outcome::locked);
  leader->unlock({1, 1});
  const auto follower = LockFile::open(folder / "lock");
  if (!follower) return;  // the locks of POSIX have a test of their own
  CHECK(follower->lock(LockFile::Kind::shared, {0, 1}) == LockFile::Outcome::taken);
  CHECK(follower->lock(LockFile::Kind::shared, {1, 1}) == LockFile::Outcome::locked);
  leader->unlock({0, 1});
  CHECK(leader->lock(LockFile::Kind::exclusive, {0, 2}) == LockFile::Outcome::taken);
  CHECK_FALSE(LockFile::held(folder / "lock", {0, 1}));
}

TEST_CASE("a name may have any letters") {
  const TemporaryDirectory folder;
  const std::string name = "\u017C\u00F3\u0142w \u6570\U0001F352";
  replace_whole_file(folder / name, "\r\n\x1A\n", Sync::wait);
  CHECK(std::filesystem::directory_iterator(folder.path())->path().filename().string() == name);
  CHECK(file_contents(folder / name) == "\r\n\x1A\n");
  CHECK(letter_columns(U'\u0142') == 1);
  CHECK(letter_columns(U'\u6570') == 2);
  CHECK(letter_columns(U'\u0301') == 0);
}

TEST_CASE("text is decoded from the usual encodings, a byte at a time") {
  using namespace std::string_literals;
  const auto [encoding, encoded, expected] = GENERATE(table<std::string, std::string, std::string>({
      {"CP1250", "a\xB3\n\xBF", "a\u0142\n\u017C"},
      {"ISO-8859-2", "\xB1", "\u0105"},
      {"SHIFT_JIS", "\x90\x94\n\x90\x94", "\u6570\n\u6570"},
      {"UTF-16LE", "\x3C\xD8\x52\xDF", "\U0001F352"},
      {"UTF-32BE", "\0\x01\xF3\x52"s, "\U0001F352"},
  }));
  const auto decoder = TextDecoder::from(encoding);
  REQUIRE(decoder);
  std::string bytes;
  std::string text;
  for (const char byte : encoded) CHECK(decoder->decode(bytes += byte, text));
  CHECK(text == expected);
  CHECK(bytes.empty());
  CHECK_FALSE(TextDecoder::from("UTF-16LE")->decode(bytes = "\x52\xDF\x52\xDF", text));
}

TEST_CASE("a letter that is split between two pieces of text is decoded") {
  const auto decoder = TextDecoder::from("UTF-16BE");
  std::string bytes = "\x01\x41\x01";
  std::string text;
  CHECK(decoder->decode(bytes, text));
  CHECK(decoder->decode(bytes += '\x42', text));
  CHECK(text == "\u0141\u0142");
  CHECK_FALSE(TextDecoder::from("no such encoding"));
  CHECK(matches_wildcards("q?_*", "q1_left"));
  CHECK_FALSE(matches_wildcards("q?_*", "q12_left"));
  CHECK(matches_wildcards("x.(a)[1-3]", "x.(a)2"));
  CHECK_FALSE(matches_wildcards("x.[!1-3]", "x.2"));
  CHECK_FALSE(matches_wildcards("x.*", "xy"));
}

TEST_CASE("a process knows its program and its share of the machine") {
  CHECK(program_path().stem() == "io_system_tests");
  CHECK(usable_cores() >= 1);
  CHECK(usable_cores() <= static_cast<int>(std::thread::hardware_concurrency()));
  CHECK(available_memory() > 1e6);
  std::string failure;
  CHECK(load_module_function(program_path() / "absent", "start", failure) == nullptr);
  CHECK_THAT(failure, ContainsSubstring("absent"));
}
