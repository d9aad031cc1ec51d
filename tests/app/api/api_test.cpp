// The installed interface, through the shared library.
#include <cerise/cerise.hpp>
#include <cmath>
#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

using namespace cerise;

namespace {

std::string exported_trace(const std::string& run) {
  return cerise_output({"export", run, "--what", "trace"});
}

// Each edge is there with probability 0.2, if the graph stays decomposable.
class SparsePrior : public Prior {
 public:
  double log_weight(const GraphView& graph) const override {
    return graph.edge_count() * std::log(0.2 / 0.8);
  }
};

}  // namespace

TEST_CASE("the library makes the run that the program makes, and records how") {
  const TemporaryDirectory folder;
  const std::string marks = source_file("configs/marks.csv");
  const Data data(marks, {.standardize = true, .exclude = {"vectors"}});
  CHECK(data.rows() == 88);
  CHECK(data.variables() ==
        std::vector<std::string>{"mechanics", "algebra", "analysis", "statistics"});

  REQUIRE(
      run(data, folder / "library",
          {.delta = 4, .scale = "2", .chains = 2, .seed = 5, .warmup = 200, .iterations = 600}));
  cerise_output({"run",          "--data",  marks,      "--standardize",
                 "--exclude",    "vectors", "--delta",  "4",
                 "--scale",      "2",       "--chains", "2",
                 "--seed",       "5",       "--warmup", "200",
                 "--iterations", "600",     "--out",    folder / "program"});
  cerise_output({"run", folder / "library/resolved.cfg", "--out", folder / "again"});
  CHECK(exported_trace(folder / "library") == exported_trace(folder / "program"));
  CHECK(exported_trace(folder / "library") == exported_trace(folder / "again"));

  const Results results(folder / "library");
  const auto summary =
      nlohmann::json::parse(cerise_output({"summarize", folder / "program", "--json"}));
  CHECK(results.converged() == summary["converged"]);
  CHECK(results.edge_probability()(0, 1) == summary["edge_probability"][0][1]);
  CHECK(results.same_class_probability()(2, 3) == summary["same_class_probability"][2][3]);
  CHECK(results.precision_mean()(1, 2) == summary["precision_mean"][1][2]);
  CHECK(results.covariance_mean()(1, 2) == summary["covariance_mean"][1][2]);
  CHECK(results.best().graph.matrix() == summary["map"]["colors"].get<ColorMatrix>());
  CHECK(results.top().front().probability == summary["top"][0]["probability"]);

  double draws = 0;
  double with_edge = 0;
  results.for_each_draw([&](int, const ScoredGraph& model) {
    ++draws;
    with_edge += model.graph.edge_class(0, 2) >= 0;
  });
  CHECK(with_edge / draws == within(results.edge_probability()(0, 2), 1e-12));

  results.write_report(folder / "page.html");
  CHECK_THAT(file_contents(folder / "page.html"), ContainsSubstring("algebra – analysis"));
}

TEST_CASE("a run of the library stops, resumes and extends to the same draws") {
  const TemporaryDirectory folder;
  const Data data(source_file("configs/frets.csv"));
  RunSettings settings{.chains = 2, .seed = 1, .warmup = 200, .iterations = 3000, .thin = 10};
  REQUIRE(run(data, folder / "whole", settings));

  settings.iterations = 2000;
  CHECK_FALSE(run(data, folder / "parts", settings, {.stop = [] { return true; }}));
  CHECK(resume(folder / "parts"));
  CHECK(resume(folder / "parts", 3000, {.threads = 1}));
  CHECK(exported_trace(folder / "parts") == exported_trace(folder / "whole"));
  CHECK_THROWS_AS(run(data, folder / "whole", settings), InputError);
}

TEST_CASE("the library refuses bad settings before it writes") {
  const TemporaryDirectory folder;
  const Data data(source_file("configs/frets.csv"));
  const std::string out = folder / "run";
  CHECK_THROWS_AS(Data(folder / "missing.csv"), InputError);
  CHECK_THROWS_AS(run(data, out, {.delta = 1}), InputError);
  CHECK_THROWS_AS(run(data, out, {.prior = "unknown"}), InputError);
  CHECK_THROWS_AS(run(data, out, {.space = "coloured"}), InputError);
  CHECK_THROWS_AS(run(data, out, {.chains = 0}), InputError);
  CHECK_THROWS_AS(run(data, out, {}, {.threads = -1}), InputError);
  CHECK_THROWS_AS(Results(out), InputError);
  CHECK_FALSE(std::filesystem::exists(out));
}

TEST_CASE("chains under a registered prior reach its exact posterior", "[slow]") {
  register_prior({"sparse", "a cost for each edge", [](int) { return PriorParameters(); },
                  [](int, const PriorParameters&) { return std::make_unique<SparsePrior>(); }});
  const TemporaryDirectory folder;
  const std::string frets = source_file("configs/frets.csv");
  run(Data(frets), folder / "run", {.prior = "sparse", .seed = 1, .iterations = 2'000'000});

  // The exact posterior under the uniform prior, reweighted.
  const auto exact = nlohmann::json::parse(cerise_output(
      {"enumerate", "--data", frets, "--prior", "uniform", "--top", "860", "--json"}));
  Matrix expected(4, 4);
  double total = 0;
  for (const auto& model : exact["top"]) {
    const auto graph = ColoredGraph::from_matrix(model["colors"].get<ColorMatrix>());
    const double weight = model["probability"].get<double>() * std::pow(0.25, graph.edge_count());
    total += weight;
    for (const Edge& edge : graph.edges()) expected(edge.u, edge.v) += weight;
  }
  const Results results(folder / "run");
  for (int v = 0; v < 4; ++v) {
    for (int u = 0; u < v; ++u) {
      CHECK(results.edge_probability()(u, v) == within(expected(u, v) / total, 0.01));
    }
  }
}
