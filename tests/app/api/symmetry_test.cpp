// A suspected symmetry, from each of its settings to the record of the run.
#include <cerise/cerise.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

using namespace cerise;

namespace {

Settings tiny_run_on(const std::vector<std::string>& names, Settings settings) {
  const Result noise = simulate({{"planted", "null"}, {"variables", names.size()}, {"seed", 1}});
  settings.set("data", Value(noise["data"].matrix(), names));
  return settings.set("chains", 1).set("warmup", 0).set("iterations", 1).set("seed", 1);
}

std::string recorded_symmetry(const std::vector<std::string>& names, const Settings& settings) {
  const Settings resolved = Run::start(tiny_run_on(names, settings)).settings();
  const Value* cycles = resolved.find("symmetry");
  if (cycles == nullptr) return "";
  // The record gives itself again.
  const Run again = Run::start(tiny_run_on(names, {{"symmetry", *cycles}}));
  CHECK(again.settings().find("symmetry")->text() == cycles->text());
  return cycles->text();
}

}  // namespace

TEST_CASE("twins are paired by the common part of their names, else by position") {
  const auto twins = [](const std::vector<std::string>& names, const Value& left,
                        const Value& right) {
    return recorded_symmetry(names, {{"left", left}, {"right", right}});
  };
  CHECK(twins({"lh-a", "lh-b", "mid", "rh-b", "rh-a"}, "lh-*", "rh-*") == "(lh-a,rh-a)(lh-b,rh-b)");
  CHECK(twins({"LL", "LR", "RR", "RL"}, "1-2", "3-4") == "(LL,RL)(LR,RR)");
  CHECK(twins({"a_left_x", "b_left", "b_right", "a_right_x"}, "*left*", "*right*") ==
        "(a_left_x,a_right_x)(b_left,b_right)");
  CHECK(twins({"a", "b", "b.post", "a.post"}, {"a", "b"}, "*.post") == "(a,a.post)(b,b.post)");
  CHECK(twins({"a1", "b1", "b2", "a2"}, "*1", "*2") == "(a1,a2)(b1,b2)");
  CHECK(twins({"odd", "Lb", "Lc", "Rc", "even", "Rb"}, "1-3", "4-6") == "(odd,even)(Lb,Rb)(Lc,Rc)");
  CHECK(twins({"p", "q", "r", "s"}, "p,q", "s,r") == "(p,s)(q,r)");
  for (int half = 1; half <= 25; ++half) {
    std::vector<std::string> names(2 * half);
    std::string expected;
    for (int v = 0; v < 2 * half; ++v) names[v] = "x" + std::to_string(v + 1);
    for (int v = 0; v < half; ++v) expected += "(" + names[v] + "," + names[v + half] + ")";
    CHECK(twins(names, "x1:" + names[half - 1], names[half] + ":" + names.back()) == expected);
  }
}

TEST_CASE("the settings of a symmetry combine, and odd names survive its record") {
  CHECK(recorded_symmetry({"a", "b", "c", "d", "e"},
                          {{"symmetry", "(1,3,2);(d,e);()"}, {"left", "d"}, {"right", "e"}}) ==
        "(a,c,b);(d,e)");
  CHECK(recorded_symmetry({"a, b", "c (d)", "2"}, {{"left", "a*"}, {"right", "c*"}}) ==
        "(1,\"c (d)\")");
  const ColoredGraph path({0, 1, 0}, {{0, 1, 0}, {1, 2, 0}});
  CHECK(recorded_symmetry({"a", "b", "c"}, {{"symmetry-from", path}}) == "(a,c)");
}

TEST_CASE("a symmetry comes from the best graph of a run, by the variables' names") {
  const TemporaryDirectory folder;
  const std::string first = folder / "first";
  const ColoredGraph mirrored({0, 1, 1, 0}, {{0, 1, 0}, {1, 2, 1}, {2, 3, 0}});
  Matrix precision = Matrix::identity(4);
  for (const auto& [u, v, color] : mirrored.edges())
    precision(u, v) = precision(v, u) = color == 0 ? 0.6 : -0.3;
  precision(0, 0) = precision(3, 3) = 2;
  const Result rows =
      simulate({{"graph", mirrored}, {"precision", precision}, {"rows", 5000}, {"seed", 1}});
  const Run run =
      Run::start({{"data", rows["data"]}, {"seed", 1}, {"iterations", 2000}, {"out", first}});
  REQUIRE(Results(run).best().graph == mirrored);
  CHECK(recorded_symmetry({"x2", "other", "x1", "x4", "x3"}, {{"symmetry-from", first}}) ==
        "(x2,x3)(x1,x4)");
  CHECK_THROWS_WITH(recorded_symmetry({"x1", "x2", "x3"}, {{"symmetry-from", first}}),
                    ContainsSubstring("moves 'x4'"));

  std::string warnings;
  Run::start(tiny_run_on({"a", "b"}, {{"symmetry-from", ColoredGraph::empty(2)}}),
             {.warning = [&](const std::string& text) { warnings += text; }});
  CHECK_THAT(warnings, ContainsSubstring("has no symmetry"));
}

TEST_CASE("the program stores a symmetry, checks it on resuming, and refuses a bad one") {
  const TemporaryDirectory folder;
  const auto run_with = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"run", "--data", source_file("configs/frets.csv"), "--iterations",
                                 "100", "--out", folder / "run"});
    return run_cerise(words);
  };
  const auto [words, message] = GENERATE(table<std::vector<std::string>, std::string>({
      {{"--left", "1,2"}, "give both"},
      {{"--left", "1,2", "--right", "3"}, "--left has 2 variables"},
      {{"--left", "1,2", "--right", "2,3"}, "is in both"},
      {{"--left", "1", "--right", "nobody"}, "--right: "},
      {{"--symmetry", "(1,5)"}, "--symmetry: "},
      {{"--symmetry", "(1,2)", "--space", "uncolored"}, "--symmetry has no meaning"},
      {{"--symmetry-from", source_file("configs")}, "is not a cerise run"},
  }));
  const ProgramResult refused = run_with(words);
  CHECK(refused.status == 2);
  CHECK_THAT(refused.err, ContainsSubstring(message));
  if (message != "give both") return;

  REQUIRE(run_with({"--left", "1,2", "--right", "3,4", "--symmetry", "(1,2)"}).status == 0);
  cerise_output({"run", folder / "run/resolved.cfg", "--out", folder / "again"});
  CHECK(file_contents(folder / "again/resolved.cfg") == file_contents(folder / "run/resolved.cfg"));
  cerise_output({"resume", folder / "run", "--symmetry", "(2,1);(1,3)(2,4)", "--space", "colored"});
  CHECK_THAT(run_cerise({"resume", folder / "run", "--symmetry", "(1,2)"}).err,
             ContainsSubstring("the symmetry differs"));
}
