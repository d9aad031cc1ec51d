// cerise export, read back by cerise itself and by R and Graphviz.
#include "tests/app/cli/results/small_runs.hpp"

using namespace cerise;

namespace {

const char* const kAwkwardHeader =
    "\"=SUM(A1)\",\"<b>\"\"x\"\" & \\N</b>\",\"a+b, c:d\",\"身長 łokieć\"";

// Frets' heads under names that are code or markup in some format.
struct AwkwardRun {
  AwkwardRun() {
    const std::string frets = file_contents(source_file("configs/frets.csv"));
    data = folder.write("data.csv", kAwkwardHeader + frets.substr(frets.find('\n')));
    run = small_run(folder / "run", "1", {}, data);
    summary = json_of({"summarize", run});
  }

  std::string exported(const std::string& file, const Words& options) const {
    cerise_output(Words{"export", run, "--out", folder / file} + options);
    return folder / file;
  }

  TemporaryDirectory folder;
  std::string data;
  std::string run;
  Json summary;
};

// The value of the script's last expression; its files are `files[1]`, `files[2]`, ...
Json value_in_r(const std::string& script, const Words& files) {
  const TemporaryDirectory folder;
  const std::string path = folder.write(
      "script.R",
      "files <- commandArgs(TRUE)\nvalue <- {" + script +
          "}\ncat(jsonlite::toJSON(value, digits = NA, auto_unbox = TRUE, na = 'null'))");
  ProgramSetup setup;
  setup.environment = {"LC_ALL=C.UTF-8"};
  const ProgramResult result = run_program(Words{"Rscript", path} + files, setup);
  INFO(result.err);
  REQUIRE(result.status == 0);
  return Json::parse(result.out);
}

}  // namespace

TEST_CASE("the trace has the fixed columns, and scores that match the graphs") {
  const Words trace = lines_of(cerise_output({"export", frets_run(), "--what", "trace"}));
  REQUIRE(trace.size() == 2001);
  CHECK(
      trace[0] ==
      ".chain,.iteration,log_posterior,log_marginal_likelihood,edges,vertex_classes,edge_classes");
  CHECK(trace.back().starts_with("4,5000,"));
  const Json row = Json::parse("[" + trace.back() + "]");
  const Json last =
      Json::parse(lines_of(cerise_output({"export", frets_run(), "--what", "graphs"})).back());
  CHECK(row[3] == last["log_marginal_likelihood"]);
  CHECK(row[2] == last["log_marginal_likelihood"].get<double>() + last["log_prior"].get<double>());
}

TEST_CASE("export refuses what would mislead or overwrite") {
  const TemporaryDirectory folder;
  const std::string path = folder.write("trace.csv", "precious");
  check_refusal({"export", frets_run(), "--out", path}, "--overwrite");
  check_refusal({"export", frets_run(), "--out", path, "--overwrite", "--chains", "9"}, "no chain");
  CHECK(file_contents(path) == "precious");
  cerise_output({"export", frets_run(), "--out", path, "--overwrite"});
  CHECK(file_contents(path).starts_with(".chain,"));
  check_refusal({"export", frets_run(), "--format", "dot"}, "--what model");
  check_refusal({"export", frets_run(), "--what", "model", "--model", "best"}, "map, median");
  check_refusal({"export", frets_run(), "--what", "model", "--model", "861"}, "ranks");
}

TEST_CASE("every JSON and matrix form of a graph is read back") {
  const AwkwardRun awkward;
  const Json& best = awkward.summary["map"];
  const auto scored = [&](const std::string& path) {
    return json_of({"score", "--data", awkward.data, "--graph", path});
  };
  for (const std::string& path : {awkward.exported("best.json", {"--what", "model"}),
                                  awkward.exported("best.csv", {"--what", "model"}),
                                  awkward.folder.write("map.json", best.dump()),
                                  awkward.folder.write("colors.json", best["colors"].dump())}) {
    INFO(path);
    CHECK(scored(path)["colors"] == best["colors"]);
  }
  const std::string line = lines_of(cerise_output({"export", awkward.run, "--what", "graphs"}))[7];
  CHECK(scored(awkward.folder.write("line.json", line))["colors"] == Json::parse(line)["colors"]);
  CHECK(scored(awkward.exported("second.json", {"--what", "model", "--model", "2"}))["colors"] ==
        awkward.summary["top"][1]["colors"]);
  const std::string median =
      awkward.folder.write("median.json", awkward.summary["median_graph"].dump());
  CHECK(json_of({"summarize", awkward.run, "--truth", median})["comparison"]["f1"] == 1.0);
}

TEST_CASE("an exported matrix serves as an input") {
  const AwkwardRun awkward;
  const std::string precision = awkward.exported("k.csv", {"--what", "precision-mean"});
  CHECK(json_of({"enumerate", "--data", awkward.data, "--scale", precision})["count"] == 860);
}

TEST_CASE("Graphviz draws the names as they are") {
  const AwkwardRun awkward;
  const ProgramResult drawing =
      run_program({"dot", "-Tsvg", awkward.exported("best.dot", {"--what", "model"})});
  CHECK(drawing.status == 0);
  CHECK(drawing.err.empty());
  CHECK_THAT(drawing.out, ContainsSubstring(">&lt;b&gt;&quot;x&quot; &amp; \\N&lt;/b&gt;<") &&
                              ContainsSubstring(">身長 łokieć<") &&
                              ContainsSubstring(">=SUM(A1)<"));
}

TEST_CASE("posterior and coda read the trace, and posterior agrees on it", "[slow]") {
  const TemporaryDirectory folder;
  const Words choice{frets_run(), "--burn-in", GENERATE("0", "10")};
  cerise_output(Words{"export", "--out", folder / "trace.csv"} + choice);
  cerise_output(Words{"export", "--what", "precision-draws", "--out", folder / "k.csv"} + choice);
  const Json theirs = value_in_r(R"(
      trace <- read.csv(files[1])
      chains <- coda::mcmc.list(lapply(split(trace[-(1:2)], trace$.chain), coda::mcmc))
      draws <- posterior::as_draws_df(trace)
      k <- posterior::as_draws_df(read.csv(files[2], check.names = FALSE))
      list(chains = coda::nchain(chains), k = posterior::variables(k),
           table = posterior::summarize_draws(draws, "rhat", "ess_bulk", "ess_tail") |>
             lapply(unclass) |> as.data.frame()))",
                                 {folder / "trace.csv", folder / "k.csv"});
  CHECK(theirs["chains"] == 4);
  CHECK(theirs["k"][1] == "K[1,2]");
  const Json ours = json_of(Words{"summarize"} + choice)["diagnostics"];
  REQUIRE(theirs["table"].size() == 5);
  for (const Json& row : theirs["table"]) {
    for (const char* key : {"rhat", "ess_bulk", "ess_tail"}) {
      INFO(row["variable"] << " " << key);
      const Json& figure = ours.at(row["variable"].get<std::string>()).at(key);
      REQUIRE(figure.is_null() == row.at(key).is_null());
      if (!figure.is_null()) CHECK(figure.get<double>() == within(row[key].get<double>(), 1e-6));
    }
  }
}

TEST_CASE("R and igraph read graphs and tables with the names intact", "[slow]") {
  const AwkwardRun awkward;
  cerise_output({"export", frets_run(), "--what", "model", "--out", awkward.folder / "plain.R"});
  const Json theirs = value_in_r(
      R"(
      graph <- igraph::read_graph(files[1], "graphml")
      colors <- igraph::as_adjacency_matrix(graph, attr = "edge_class", sparse = FALSE)
      diag(colors) <- igraph::V(graph)$vertex_class
      names <- igraph::V(graph)$name
      source(files[2])
      listed <- matrix(0, 4, 4, dimnames = list(names, names))
      for (k in seq_along(vcc)) for (v in vcc[[k]]) listed[v, v] <- k
      for (k in seq_along(ecc)) for (e in ecc[[k]]) listed[rbind(e, rev(e))] <- length(vcc) + k
      source(files[5])
      edges <- read.csv(files[4])
      list(names = names, colors = colors, listed = listed,
           formulas = sort(unlist(lapply(vcc, all.vars))), edge_classes = length(ecc),
           probability = unname(as.matrix(read.csv(files[3], row.names = 1))),
           in_edges = unique(c(edges$from, edges$to))))",
      {awkward.exported("best.graphml", {"--what", "model"}),
       awkward.exported("best.R", {"--what", "model"}),
       awkward.exported("p.csv", {"--what", "edge-probability"}),
       awkward.exported("edges.csv", {"--what", "edges"}), awkward.folder / "plain.R"});
  CHECK(theirs["names"] == awkward.summary["variables"]);
  CHECK(theirs["colors"] == awkward.summary["map"]["colors"]);
  CHECK(theirs["listed"] == awkward.summary["map"]["colors"]);
  CHECK(theirs["formulas"].size() == 4);
  CHECK(theirs["edge_classes"] ==
        json_of({"export", frets_run(), "--what", "model"})["edge_classes"].size());
  check_matrices_agree(theirs["probability"], awkward.summary["edge_probability"], 1e-12);
  CHECK(theirs["in_edges"].size() == 4);
  CHECK_THAT(theirs["in_edges"].dump(), ContainsSubstring("\"'=SUM(A1)\""));
}
