// Files of earlier formats are read as what they are, and those of later ones are refused as such.
#include "io/store/codec/envelope.hpp"
#include "io/store/layout.hpp"
#include "sampler/chain/snapshot.hpp"
#include "tests/io/store/small_runs.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("an envelope opens in every version up to the reader's") {
  const StoredFormat latest{"checkpoint", 12};
  for (const int version : {1, 2, 12}) {
    const std::string bytes = sealed(format_line({latest.kind, version}) + "contents");
    CHECK(unsealed(bytes, latest, "file").version == version);
    CHECK(unsealed(bytes, latest, "file").contents == "contents");
    CHECK_THROWS_AS(unsealed(with_bit_flipped(bytes, 22), latest, "file"), DamageError);
  }
  for (const std::string version : {"0", "-1", "01", "1x", ""}) {
    CHECK_THROWS_AS(unsealed(sealed("cerise checkpoint " + version + "\n"), latest, "file"),
                    DamageError);
  }
  CHECK_THROWS_WITH(unsealed(sealed("cerise checkpoint 13\n"), latest, "file"),
                    ContainsSubstring("Upgrade cerise"));
}

TEST_CASE("a plan of format 1 keeps its format and its identity") {
  const std::string bytes =
      file_contents(source_file("tests/data/stored-run/format-1/run/run.plan"));
  PlanFile file = unpack_plan(bytes, "plan");
  CHECK(file.format == 1);
  CHECK(file.plan.target.space == Space::colored);
  CHECK(file.plan.target.symmetry.empty());
  const PlanFile longer = unpack_plan(with_length(bytes, {1'000'000, false}), "plan");
  CHECK(longer.format == 1);
  CHECK(longer.identity == file.identity);
  CHECK((pack_plan(file) == bytes));
}

TEST_CASE("a trace is read in the version that its plan calls for, and in no other") {
  const TemporaryDirectory folder;
  const TraceFile file{folder / "trace", 1, 2, 1, /*version=*/1};
  TraceWriter writer(file, {});
  writer.record({1, {ColoredGraph::empty(2)}});
  const TraceMark end = writer.flush();
  std::string bytes = file_contents(file.path);
  REQUIRE(bytes.starts_with("cerise trace 1\n"));
  CHECK(TraceReader(file, end).next()->model.graph == ColoredGraph::empty(2));

  TraceFile later = file;
  later.version = 2;
  CHECK_THROWS_AS(TraceReader(later, end).verify(), DamageError);
  set_file_contents(file.path, bytes.replace(13, 1, "2"));
  CHECK_THROWS_WITH(TraceReader(file, end).verify(), ContainsSubstring("from a later version"));
}

TEST_CASE("a resumed run speaks of other draws only under another version of its kernel") {
  CHECK_THAT(kernel_notice(1, 2), ContainsSubstring("continues with other draws"));

  const TemporaryDirectory folder;
  const std::filesystem::path directory = folder / "run";
  start_run(directory, small_plan(4, 1), {100, false}, false, {});
  std::string notes;
  resume_run(directory, RunLength{200, false}, {}, {.note = {[&](auto& note) { notes += note; }}});
  CHECK_THAT(notes, ContainsSubstring("Resuming") && !ContainsSubstring("other draws"));

  const std::filesystem::path path = ChainPaths(directory, 0).checkpoint;
  const std::uint64_t identity = read_plan(directory).identity;
  Checkpoint checkpoint = unpack_checkpoint(file_contents(path), identity, "checkpoint");
  SavedChain saved = unpack_chain(checkpoint.state);
  ++saved.report.kernel_version;
  checkpoint.state = pack_chain(saved);
  set_file_contents(path, pack_checkpoint(checkpoint, identity));
  CHECK_THROWS_WITH(resume_run(directory, RunLength{300, false}, {}),
                    ContainsSubstring("upgrade cerise"));
  CHECK(read_plan(directory).length.iterations == 200);
}
