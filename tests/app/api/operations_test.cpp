// Every operation of the program through the library, with values in memory in place of files.
#include <cerise/cerise.hpp>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

using namespace cerise;

namespace {

Value frets_in_memory() {
  std::istringstream lines(file_contents(source_file("configs/frets.csv")));
  std::string line;
  std::getline(lines, line);
  Matrix rows(25, 4);
  for (int i = 0; i < 25; ++i) {
    for (int j = 0; j < 4; ++j) {
      lines >> rows(i, j);
      lines.ignore();
    }
  }
  return Value(rows, Data(source_file("configs/frets.csv")).variables());
}

nlohmann::json json_of_value(const Value& value) {
  std::ostringstream text;
  value.write_json(text);
  return nlohmann::json::parse(text.str());
}

nlohmann::json json_of_program(std::vector<std::string> words) {
  words.emplace_back("--json");
  return nlohmann::json::parse(cerise_output(std::move(words)));
}

std::string graphs_of_run(const Run& run) {
  std::ostringstream text;
  write_export(text, {run}, {{"what", "graphs"}});
  return text.str();
}

struct FretsInMemory {
  Settings short_run() const {
    return {{"data", frets}, {"seed", 2}, {"warmup", 200}, {"thin", 10}, {"iterations", 2000}};
  }

  TemporaryDirectory folder;
  std::string file = source_file("configs/frets.csv");
  Value frets = frets_in_memory();
  std::vector<std::string> names = frets.names();
  ColoredGraph graph{{0, 1, 0, 1}, {{0, 1, 0}, {2, 3, 0}}};
  std::string graph_file = folder.write("graph.csv", "1,3,0,0\n3,2,0,0\n0,0,1,3\n0,0,3,2\n");
};

}  // namespace

TEST_CASE_METHOD(FretsInMemory, "a run on a matrix in memory gives the program's numbers") {
  Matrix odds(4, 4, 0.5);
  odds(1, 2) = odds(2, 1) = 0.2;
  const Run run = Run::start(short_run()
                                 .set("require_edges", {{names[0], names[3]}})
                                 .set("groups", {{names[0], names[2]}, {names[1], names[3]}})
                                 .set("edge-prior", Value(odds, names))
                                 .set("scale", Matrix::identity(4))
                                 .set("standardize", true));
  CHECK(run.directory().empty());
  CHECK(run.finished());
  const std::string out = folder / "run";
  cerise_output({"run",
                 "--data",
                 file,
                 "--seed",
                 "2",
                 "--warmup",
                 "200",
                 "--thin",
                 "10",
                 "--iterations",
                 "2000",
                 "--out",
                 out,
                 "--standardize",
                 "--scale",
                 folder.write("scale.csv", "1,0,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1\n"),
                 "--require-edges",
                 folder.write("yes.csv", names[0] + "," + names[3] + "\n"),
                 "--groups",
                 folder.write("groups.csv",
                              names[0] + "," + names[2] + "\n" + names[1] + "," + names[3] + "\n"),
                 "--edge-prior",
                 folder.write("odds.csv", ".5,.5,.5,.5\n.5,.5,.2,.5\n.5,.2,.5,.5\n.5,.5,.5,.5\n")});
  CHECK((graphs_of_run(run) == cerise_output({"export", out, "--what", "graphs"})));

  const Result summary = summarize({run}, {{"truth", graph}, {"level", 0.5}});
  nlohmann::json ours = json_of_value(summary.values());
  nlohmann::json theirs =
      json_of_program({"summarize", out, "--truth", graph_file, "--level", "0.5"});
  // These speak of the directory.
  for (const char* key : {"runs", "verdict", "input_warnings"}) {
    ours.erase(key);
    theirs.erase(key);
  }
  CHECK(ours == theirs);
  CHECK(summary["edge_probability"].matrix()(0, 3) == 1);
  CHECK(summary["map"]["colors"].graph() == Results(run).best().graph);
  CHECK(run.brief()["edge_probability"].matrix() == summary["edge_probability"].matrix());

  // What was given in memory is on record, so the program repeats the run from the data's file.
  run.save(folder / "saved");
  cerise_output({"run", folder / "saved/resolved.cfg", "--data", file, "--out", folder / "again"});
  CHECK((graphs_of_run(Run(folder / "again")) == graphs_of_run(run)));
  CHECK((graphs_of_run(Run::start(run.settings().set("data", frets))) == graphs_of_run(run)));

  CHECK(json_of_value(predict({run}, {{"newdata", frets}}).values())["log_density"] ==
        json_of_program({"predict", out, "--newdata", file})["log_density"]);
  const Value trace = export_values({run});
  CHECK(trace.items().size() == 800);
  CHECK(trace[799][".iteration"].count() == 2000);
  CHECK(json_of_value(export_values({run}, {{"what", "precision-mean"}})) ==
        json_of_program({"export", out, "--what", "precision-mean"}));
  const SettingDefinition kinds = *find_setting(setting_groups("export"), "what");
  const std::set<std::string> of_other_runs{"symmetry",    "differences",           "imputed",
                                            "arrows",      "between-subjects",      "subjects",
                                            "row-weights", "centrality-differences"};
  for (const std::string& kind : kinds.choices) {
    if (of_other_runs.contains(kind)) {
      CHECK_THROWS_AS(export_values({run}, {{"what", kind}}), InputError);
    } else {
      CHECK_NOTHROW(export_values({run}, {{"what", kind}}));
    }
  }
  std::ostringstream page;
  write_report(page, run);
  CHECK_THAT(page.str(), ContainsSubstring("25 rows of 4 variables"));
  CHECK_THROWS_WITH(save_report(run), ContainsSubstring("--out"));
}

TEST_CASE_METHOD(FretsInMemory, "a run in memory stops by callback, travels and continues") {
  std::string warnings;
  Progress last;
  const Run stopped = Run::start(short_run().set("iterations", 1e12).set("thin", 1000),
                                 {.warning = [&](const std::string& text) { warnings += text; },
                                  .progress = [&](const Progress& now) { last = now; },
                                  .stop = [&] { return last.done > 0; }});
  CHECK(stopped.interrupted());
  CHECK_FALSE(stopped.brief()["finished"].truth());
  CHECK(last.total == 4'000'000'000'800);
  CHECK_THAT(warnings, ContainsSubstring("interrupted"));

  const Run first = Run::start(short_run().set("iterations", 700));
  const Run longer = Run::resume(Run::from_bytes(first.to_bytes()),
                                 {{"iterations", 2000}, {"data", frets}, {"seed", 2}});
  CHECK((graphs_of_run(longer) == graphs_of_run(Run::start(short_run()))));
  CHECK(Run::resume(first, {{"iterations", 900}}).iterations() == 900);
  CHECK(first.iterations() == 700);
  CHECK(first.finished());
  CHECK_THAT(summarize({first}).caveat(), ContainsSubstring("not converged"));
  CHECK_THROWS_WITH(Run::resume(first, {{"delta", 4}}), ContainsSubstring("delta is 4, not 3"));

  const auto raise = []() -> bool { throw std::range_error("mine"); };
  CHECK_THROWS_AS(Run::start(short_run().set("out", folder / "run"), {.stop = raise}),
                  std::range_error);
  CHECK((graphs_of_run(Run::resume(folder / "run")) == graphs_of_run(longer)));
}

TEST_CASE_METHOD(FretsInMemory, "the operations on given models return the program's values") {
  const Data data = Data::from_rows(frets.matrix(), names);
  const auto same = [](const Result& result, const std::vector<std::string>& words) {
    CHECK(json_of_value(result.values()) == json_of_program(words));
  };
  same(enumerate({data, {{"top", 3}}}), {"enumerate", "--data", file, "--top", "3"});
  same(score({data, {{"graph", graph}}}), {"score", "--data", file, "--graph", graph_file});
  same(fit({data, {{"graph", graph}, {"seed", 1}}}),
       {"fit", "--data", file, "--graph", graph_file, "--seed", "1"});
  same(inspect({{"graph", graph}}), {"inspect", graph_file});
  same(constant({{"graph", graph}, {"delta", 2.5}}), {"constant", graph_file, "--delta", "2.5"});
  same(simulate({{"graph", graph}, {"seed", 1}}),
       {"simulate", "--graph", graph_file, "--seed", "1"});

  const Result two = score({data, {{"graph", {graph, ColoredGraph::empty(4)}}}});
  CHECK(two["models"][1]["name"].text() == "graph 2");
  CHECK(two["models"][1]["log_bayes_factor"].number() < 0);

  const Settings drawn(data, {{"graph", graph}, {"seed", 1}, {"draws", 2000}});
  const Value draws = fit_draws(drawn);
  REQUIRE(draws.names().at(3) == "K[1,2]");
  double sum = 0;
  for (int i = 0; i < 2000; ++i) sum += draws.matrix()(i, 3);
  CHECK(sum / 2000 == Approx(fit(drawn)["precision_mean"].matrix()(0, 1)).epsilon(0.03));

  // New rows are matched by name.
  Matrix gap(1, 4, 150);
  gap(0, 0) = std::nan("");
  const Value row(gap, {names[1], names[0], names[2], names[3]});
  const Result filled = predict({}, {data, {{"graph", graph}, {"newdata", row}}});
  CHECK(filled["completed"].matrix()(0, 0) == 150);
  CHECK(filled["completed"].matrix()(0, 1) < 150);
}

TEST_CASE_METHOD(FretsInMemory, "a covariance or a transposed matrix serves as the rows do") {
  const Matrix& rows = frets.matrix();
  Matrix covariance(4, 4);
  Matrix transposed(4, 25);
  for (int u = 0; u < 4; ++u) {
    for (int i = 0; i < 25; ++i) {
      transposed(u, i) = rows(i, u);
      for (int v = 0; v < 4; ++v) {
        for (int k = 0; k < i; ++k) {
          covariance(u, v) += (rows(i, u) - rows(k, u)) * (rows(i, v) - rows(k, v)) / (25 * 24);
        }
      }
    }
  }
  const auto density = [&](Settings settings) {
    return score(settings.set("graph", graph))["log_marginal_likelihood"].number();
  };
  const double expected = density({{"data", file}});
  CHECK(density(Data::from_covariance(covariance, 25)) == within(expected, 1e-9));
  CHECK(density({{"data", transposed}, {"transpose", true}}) == expected);
  CHECK(Data::from_rows(rows, names, {.exclude = {"2"}}).variables().at(1) == names[2]);
}

TEST_CASE_METHOD(FretsInMemory, "bad values are refused in the caller's own names") {
  const auto refusal = [&](const std::string& name, const Value& value) -> std::string {
    try {
      Run::start(short_run().set(name, value));
    } catch (const InputError& error) {
      return respelled(error.what(), [](const std::string& known) { return "<" + known + ">"; });
    }
    return "";
  };
  Matrix rows = frets.matrix();
  rows(2, 1) = std::nan("");
  CHECK_THAT(refusal("data", rows),
             ContainsSubstring("row 3, column 2") && ContainsSubstring("<drop-missing>"));
  CHECK(Data::from_rows(rows, {}, {.drop_missing = true}).rows() == 24);
  rows(2, 1) = HUGE_VAL;
  CHECK_THAT(refusal("data", rows), ContainsSubstring("row 3, column 2 is infinite"));
  CHECK_THAT(refusal("data", Matrix()), ContainsSubstring("is empty"));
  CHECK_THAT(refusal("data", Value(rows, {"a"})), ContainsSubstring("1 name for 4 variables"));
  CHECK_THAT(refusal("chain", 2), ContainsSubstring("did you mean '<chains>'"));
  CHECK_THAT(refusal("chains", 2.5), ContainsSubstring("<chains>: '2.5' is not a whole number"));
  CHECK_THAT(refusal("chains", -1), ContainsSubstring("from 1 to 4096"));
  CHECK_THAT(refusal("delta", {3, 4}), ContainsSubstring("<delta>: it takes a single value"));
  CHECK_THAT(refusal("scale", Matrix(4, 4, 1.0)), ContainsSubstring("not positive definite"));
  CHECK_THAT(refusal("forbid-edges", {{names[0], "nobody"}}), ContainsSubstring("'nobody'"));
  CHECK_THROWS_WITH(enumerate({Data(file), {{"standardize", true}}}),
                    ContainsSubstring("read already"));
  CHECK_THROWS_WITH(inspect({{"graph", graph}})["cerr"], ContainsSubstring("the keys are"));
  CHECK_THROWS_AS(Run::from_bytes("no run"), InputError);
  CHECK(respelled("use `cerise run --out` or --out, not --outer", [](auto&) { return "X"; }) ==
        "use `cerise run --out` or X, not --outer");
}

TEST_CASE("each setting has a help and a default that passes its check, in the program too") {
  for (const std::string operation :
       {"run", "resume", "summarize", "report", "export", "enumerate", "score", "fit", "predict",
        "inspect", "constant", "simulate"}) {
    const std::string help = cerise_output({operation, "--help"});
    const std::vector<SettingGroup> groups = setting_groups(operation);
    for (const SettingGroup& group : groups) {
      for (const SettingDefinition& setting : group.settings) {
        CAPTURE(operation, setting.name);
        CHECK(find_setting(groups, setting.name) == &setting);
        CHECK_FALSE(setting.help.empty());
        if (!setting.default_text.empty()) CHECK_NOTHROW(setting.parse(setting.default_text));
        if (setting.help.starts_with("a parameter of the prior") || !group.listed) continue;
        CHECK_THAT(help, ContainsSubstring("  --" + setting.name));
      }
    }
  }
}

TEST_CASE_METHOD(FretsInMemory, "the structs of the short form have the settings' defaults") {
  const Data data(file);
  run(data, folder / "run", {.seed = 1, .iterations = 500});
  const Settings named = Run::start({data, {{"seed", 1}, {"iterations", 500}}}).settings();
  const Settings by_struct = Run(folder / "run").settings();
  CHECK(json_of_value(Value(by_struct.entries())) == json_of_value(Value(named.entries())));
}
