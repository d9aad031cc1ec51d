// cerise summarize: the choice of draws, pooling, unfinished runs and the advice.
#include <csignal>
#include <thread>

#include "tests/app/cli/results/small_runs.hpp"

using namespace cerise;

namespace {

Json edge_shares(const Words& graph_lines) {
  std::vector<std::vector<double>> shares(4, std::vector<double>(4));
  for (const std::string& line : graph_lines) {
    const Json colors = Json::parse(line)["colors"];
    for (int u = 0; u < 4; ++u) {
      for (int v = 0; v < 4; ++v) {
        if (u != v && colors[u][v] != 0)
          shares[u][v] += 1.0 / static_cast<double>(graph_lines.size());
      }
    }
  }
  return shares;
}

}  // namespace

TEST_CASE("a summary has the documented keys, and its text names the variables") {
  const Json summary = json_of({"summarize", frets_run()});
  CHECK(summary["n"] == 25);
  CHECK(summary["draws_per_chain"] == 500);
  CHECK(summary["converged"].is_boolean());
  CHECK(summary["precision_mean"].size() == 4);
  CHECK(summary["diagnostics"]["log_posterior"]["rhat"].is_number());
  CHECK(summary["top"].size() == 10);
  CHECK(summary["top"][0]["probability"] >= summary["top"][1]["probability"]);
  CHECK(summary["median_graph"]["decomposable"].is_boolean());
  const std::string edge = summary["variables"][2].get<std::string>() + " -- " +
                           summary["variables"][3].get<std::string>();
  CHECK_THAT(cerise_output({"summarize", frets_run()}),
             ContainsSubstring(edge) && ContainsSubstring("Most probable models") &&
                 ContainsSubstring("R-hat"));
}

TEST_CASE("burn-in, thinning and chains choose the same draws in summaries and exports") {
  const Words choice{frets_run(), "--burn-in", "1005", "--thin", "3", "--chains", "1,3-4"};
  const Words graphs = lines_of(cerise_output(Words{"export", "--what", "graphs"} + choice));
  REQUIRE(graphs.size() == 3 * 133);
  CHECK(Json::parse(graphs[0])["iteration"] == 1030);
  CHECK(Json::parse(graphs[133])["chain"] == 3);
  const Json summary = json_of(Words{"summarize"} + choice);
  CHECK(summary["draws_per_chain"] == 133);
  CHECK(summary["chains"][1]["chain"] == 3);
  check_matrices_agree(summary["edge_probability"], edge_shares(graphs), 1e-12);

  check_refusal({"summarize", frets_run(), "--burn-in", "5000"}, "lower --burn-in");
  check_refusal({"summarize", frets_run(), "--chains", "5"}, "no chain 5");
  check_refusal({"summarize", frets_run(), "--chains", "1,,2"}, "not a list of chains");
}

TEST_CASE("runs of one posterior are pooled, and others are refused by name") {
  const TemporaryDirectory folder;
  const std::string second = small_run(folder / "second", "2", {"--chains", "2"});
  cerise_output({"resume", second, "--iterations", "6000"});
  const Json pooled = json_of({"summarize", frets_run(), second});
  CHECK(pooled["chains"].size() == 6);
  CHECK(pooled["draws_per_chain"] == 500);
  CHECK_THAT(pooled["verdict"]["notes"].dump(), ContainsSubstring("cut to its first 500 draws"));
  const Words graphs = lines_of(cerise_output({"export", frets_run(), second, "--what", "graphs"}));
  check_matrices_agree(pooled["edge_probability"], edge_shares(graphs), 1e-12);

  const std::string other = small_run(folder / "other-delta", "3", {"--delta", "4"});
  check_refusal({"summarize", frets_run(), second, other}, "cannot pool " + other);
  check_refusal({"summarize", frets_run(), other}, "delta");
  const std::string marks = small_run(folder / "marks", "3", {}, source_file("configs/marks.csv"));
  check_refusal({"summarize", frets_run(), marks}, "cannot pool " + marks);
  check_refusal({"summarize", frets_run(), frets_run()}, "seed 1");
}

TEST_CASE("the edges on which chains differ are named, with the range of their probabilities") {
  const TemporaryDirectory folder;
  Words runs;
  std::vector<Json> alone;
  for (const char* seed : {"1", "2", "3"}) {
    runs.push_back(folder / seed);
    cerise_output({"run", "--data", source_file("configs/democracy.csv"), "--space", "general",
                   "--chains", "1", "--warmup", "2", "--iterations", "4", "--seed", seed, "--out",
                   runs.back()});
    alone.push_back(json_of({"summarize", runs.back()})["edge_probability"]);
  }
  const Json pooled = json_of({"summarize", runs[0], runs[1], runs[2]});
  const Json& names = pooled["variables"];
  std::size_t count = 0;
  for (std::size_t v = 0; v < names.size(); ++v) {
    for (std::size_t u = 0; u < v; ++u) {
      const auto [lowest, highest] =
          std::minmax<double>({alone[0][u][v], alone[1][u][v], alone[2][u][v]});
      if (highest - lowest <= 0.25) continue;
      ++count;
      const Json range{
          {"from", names[u]}, {"to", names[v]}, {"lowest", lowest}, {"highest", highest}};
      CHECK(std::ranges::count(pooled["unsettled_edges"], range) == 1);
    }
  }
  CHECK(count > 0);
  CHECK(pooled["unsettled_edges"].size() == count);
  CHECK(lines_of(cerise_output({"export", runs[0], runs[1], runs[2], "--what", "unsettled"}))
            .size() == 1 + count);
  CHECK_THAT(pooled["verdict"]["notes"].dump(),
             ContainsSubstring("on " + std::to_string(count) + " pairs in all"));
}

TEST_CASE("a run that is too short gets a command that works") {
  const TemporaryDirectory folder;
  const std::string run = folder / "a short run";
  cerise_output({"run", "--data", source_file("configs/frets.csv"), "--out", run, "--seed", "1",
                 "--iterations", "500", "--thin", "10"});
  const Json before = json_of({"summarize", run});
  CHECK(before["converged"] == false);
  const std::string command = before["verdict"]["command"];
  REQUIRE(command.starts_with("cerise resume "));
  CHECK(run_program({"sh", "-c", "\"$0\"" + command.substr(6), cerise_program()}).status == 0);
  CHECK(json_of({"summarize", run})["draws_per_chain"] >= 100);
}

TEST_CASE("a run is summarized while it goes on, and after it was killed") {
  const TemporaryDirectory folder;
  const std::string run = folder / "run";
  Process process({cerise_program(), "run", "--data", source_file("configs/frets.csv"), "--out",
                   run, "--seed", "1", "--chains", "2", "--iterations", "1e12", "--thin", "1000",
                   "--checkpoint-every", "0.05"});
  const Words words{"summarize", run, "--json", "--estimates", "false"};
  ProgramResult during = run_cerise(words);
  const auto has_draws = [&] {
    return during.status == 0 && Json::parse(during.out)["provisional"] == false;
  };
  for (int attempt = 0; attempt < 600 && !has_draws(); ++attempt) {
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    during = run_cerise(words);
  }
  REQUIRE(has_draws());
  CHECK(Json::parse(during.out)["finished"] == false);
  CHECK_THAT(during.out, ContainsSubstring("still going"));

  process.signal(SIGKILL);
  process.wait();
  const Json after = json_of({"summarize", run, "--estimates", "false"});
  CHECK_THAT(after["verdict"]["notes"].dump(), ContainsSubstring("unfinished"));
  CHECK(lines_of(cerise_output({"export", run})).size() ==
        1 + after["chains"].size() * after["draws_per_chain"].get<std::size_t>());
}

TEST_CASE("a summary is compared with a known graph, and selects edges at a rate") {
  const TemporaryDirectory folder;
  for (const char* model : {"median", "map"}) {
    cerise_output(
        {"export", frets_run(), "--what", "model", "--model", model, "--out", folder / model});
  }
  const Json median =
      json_of({"summarize", frets_run(), "--truth", folder / "median", "--fdr", "1"});
  CHECK(median["comparison"]["f1"] == 1.0);
  CHECK(median["fdr_graph"]["edges"].size() == 6);
  const Json best = json_of({"summarize", frets_run(), "--truth", folder / "map"});
  CHECK(best["comparison"]["vertex_class_ari"] == 1.0);
  CHECK(best["comparison"]["edge_class_ari"] == 1.0);
  CHECK(best["fdr_graph"]["expected_rate"] <= 0.05);
}

TEST_CASE("one variable has one model, and its run converges") {
  const TemporaryDirectory folder;
  const std::string data = folder.write("one.csv", "x\n1.5\n2.5\n0.25\n4\n");
  const Json summary = json_of({"summarize", small_run(folder / "run", "1", {}, data)});
  CHECK(summary["converged"] == true);
  CHECK(summary["top"].size() == 1);
  CHECK(summary["diagnostics"]["log_posterior"]["rhat"].is_null());
  CHECK(summary["diagnostics"]["log_posterior"]["note"].is_string());
}

TEST_CASE("a chordless cycle is called a poor fit by every summary, with the command to run",
          "[slow]") {
  const TemporaryDirectory folder;
  const auto cycle = [&](const std::string& name, const std::string& edge) {
    std::string matrix;
    for (int u = 0; u < 12; ++u) {
      for (int v = 0; v < 12; ++v) {
        const bool joined = (u + 1) % 12 == v || (v + 1) % 12 == u;
        matrix.append(u == v ? "1" : joined ? edge : "0").append(v < 11 ? "," : "\n");
      }
    }
    return folder.write(name, matrix);
  };
  const std::string data = folder / "data.csv";
  cerise_output({"simulate", "--graph", cycle("graph.csv", "2"), "--precision",
                 cycle("k.csv", "0.45"), "--rows", "300", "--seed", "1", "--out", data});
  const std::string run = folder / "run";
  const std::string brief = cerise_output({"run", "--data", data, "--out", run, "--seed", "1",
                                           "--warmup", "20000", "--iterations", "20000"});
  for (const std::string& text :
       {brief, cerise_output({"summarize", run}), cerise_output({"report", run, "--out", "-"})}) {
    CHECK_THAT(text, ContainsSubstring("Poor fit") && ContainsSubstring("only chords") &&
                         ContainsSubstring("--space general --out " + run + "-general"));
  }
  const Json summary = json_of({"summarize", run});
  CHECK(summary["verdict"]["headline"].get<std::string>().starts_with("Poor fit"));
  CHECK(summary["fit_check"]["adequate"] == false);
  CHECK(summary["fit_check"]["idle_edges"].at(0).at(1).is_string());
  CHECK(json_of({"summarize", run, "--estimates", "false"})["fit_check"] == summary["fit_check"]);
  CHECK(json_of({"summarize", frets_run()})["fit_check"]["adequate"] == true);
}
