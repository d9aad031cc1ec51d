// The report in headless Chromium.
#include <unistd.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "tests/app/cli/run/diary.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

using namespace cerise;

namespace {

struct LoadedPage {
  std::string document;
  // Errors of scripts, and any request: the page's content security policy logs and refuses it.
  std::string console;
};

LoadedPage load_page(const std::string& html) {
  const TemporaryDirectory folder;
  const char* browser = std::getenv("CERISE_BROWSER");
  std::vector<std::string> words{browser != nullptr ? browser : "chromium",
                                 "--headless",
                                 "--disable-gpu",
                                 "--disable-quic",
                                 "--no-first-run",
                                 "--disable-background-networking",
                                 "--disable-component-update",
                                 "--disable-sync",
                                 "--host-resolver-rules=MAP * ~NOTFOUND",
                                 "--enable-logging=stderr",
                                 "--window-size=1200,900",
                                 "--user-data-dir=" + folder / "profile",
                                 "--dump-dom",
                                 "file://" + folder.write("page.html", html)};
  if (geteuid() == 0) words.emplace_back("--no-sandbox");
  const ProgramResult result = run_program(words);
  INFO(result.err);
  REQUIRE(result.status == 0);
  LoadedPage page{result.out, {}};
  std::istringstream lines(result.err);
  for (std::string line; std::getline(lines, line);) {
    if (line.find(":CONSOLE") != std::string::npos) page.console += line + '\n';
  }
  return page;
}

std::string report_of_run(std::vector<std::string> options) {
  const TemporaryDirectory folder;
  options.insert(options.begin(), {"run", "--seed", "1", "--out", folder / "run"});
  cerise_output(options);
  return cerise_output({"report", folder / "run", "--out", "-"});
}

std::string with_appended(std::string html, const std::string& markup) {
  return html.insert(html.rfind("</body>"), markup);
}

// What probe.js sees on the page.
nlohmann::json probe_page(const std::string& html) {
  const std::string script = file_contents(source_file("tests/app/cli/report/probe.js"));
  const LoadedPage page = load_page(with_appended(html, "<script>" + script + "</script>"));
  REQUIRE(page.console.empty());
  const std::string opening = "<script type=\"probe\">";
  const std::size_t start = page.document.find(opening) + opening.size();
  auto seen = nlohmann::json::parse(
      page.document.substr(start, page.document.find("</script>", start) - start));
  CHECK(seen["requests"] == 0);
  CHECK(seen["foreignElements"] == 0);
  CHECK(seen["saved"].size() == seen["views"]);
  CHECK(seen["faults"] == nlohmann::json::array());
  CHECK(seen["picture"]["width"] > 2000);
  CHECK(seen["picture"]["shades"] > 2);
  for (const auto& saved : seen["saved"]) CHECK(saved["root"] == "http://www.w3.org/2000/svg");
  return seen;
}

bool has_text(const nlohmann::json& texts, const std::string& text) {
  return std::find(texts.begin(), texts.end(), text) != texts.end();
}

}  // namespace

TEST_CASE("the demo's report loads without errors or requests", "[slow]") {
  const std::string html = report_of_run({source_file("configs/marks.cfg")});
  const LoadedPage page = load_page(html);
  INFO(page.console);
  CHECK(page.console.empty());
  for (const std::string title :
       {"Averaged network", "Best graph", "Probability of an edge", "Partial correlation",
        "Probability that two variables are tied", "4 chains: converged", "Rank plots",
        "Running edge probabilities", "Acceptance by move", "Evidence for each edge",
        "Centrality and explained variance"}) {
    CHECK_THAT(page.document, ContainsSubstring("aria-label=\"" + title));
  }

  // Either fault would have shown.
  const LoadedPage faulty =
      load_page(with_appended(html, "<img src='beside.png'><script>no_such_function()</script>"));
  CHECK_THAT(faulty.console, ContainsSubstring("beside.png"));
  CHECK_THAT(faulty.console, ContainsSubstring("no_such_function"));
}

TEST_CASE("names stay text in figures, tooltips and saved files", "[slow]") {
  const std::vector<std::string> names{"</script><u>", "<img src=x>", "a,\"b\" & 'c'", "=1+1",
                                       "数学 الجبر"};
  const TemporaryDirectory folder;
  const std::string marks = file_contents(source_file("configs/marks.csv"));
  const std::string header = R"(</script><u>,<img src=x>,"a,""b"" & 'c'",=1+1,数学 الجبر)";
  const std::string data = folder.write("odd.csv", header + marks.substr(marks.find('\n')));

  const nlohmann::json seen = probe_page(report_of_run({"--data", data, "--iterations", "20000"}));
  CHECK(seen["vertices"] == names);
  CHECK(seen["picture"]["file"] == "averaged-network.png");
  CHECK(seen["saved"][0]["file"] == "averaged-network.svg");
  for (const std::string& name : names) CHECK(has_text(seen["saved"][0]["texts"], name));
  CHECK(std::ranges::any_of(seen["edges"], [&](const std::string& tip) {
    return tip.starts_with(names[0] + " – " + names[1]) && tip.find("90% interval") != tip.npos;
  }));
  CHECK_THAT(seen["cornerCell"].get<std::string>(),
             ContainsSubstring(" and ") && ContainsSubstring("\nedge probability 0."));

  const auto sorted = seen["sorted"].get<std::vector<std::vector<std::string>>>();
  const auto number = [](const std::string& text) { return std::stod(text); };
  CHECK(std::ranges::is_sorted(sorted[0], std::greater(), number));
  CHECK(std::ranges::is_sorted(sorted[1], {}, number));
  CHECK(sorted[0] != sorted[1]);
  CHECK(sorted[2].back().starts_with("a,"));
}

TEST_CASE("the figures of a mirror are saved, and fit a wider typeface", "[slow]") {
  const std::string html =
      report_of_run({"--data", source_file("configs/democracy.csv"), "--space", "general", "--left",
                     "*_1960", "--right", "*_1965", "--iterations", "200"});
  const std::string wider = "<style>text { letter-spacing: 0.2em }</style>";
  const nlohmann::json seen = probe_page(std::string(html).insert(html.find("</head>"), wider));
  const auto sides = std::ranges::find(seen["saved"], "the-two-sides.svg", [](const auto& saved) {
    return saved["file"].template get<std::string>();
  });
  REQUIRE(sides != seen["saved"].end());
  for (const char* text : {"press_1960", "press_1965", "alike"})
    CHECK(has_text((*sides)["texts"], text));
}

TEST_CASE("groups stand side by side, under names that stay text", "[slow]") {
  const TemporaryDirectory folder;
  std::istringstream marks(file_contents(source_file("configs/marks.csv")));
  std::string table;
  int row = 0;
  for (std::string line; std::getline(marks, line); ++row) {
    table += line + (row == 0 ? ",half\n" : row <= 44 ? ",<u>\n" : ",</script>\n");
  }
  const nlohmann::json seen =
      probe_page(report_of_run({"--data", folder.write("halves.csv", table), "--space", "general",
                                "--by", "half", "--iterations", "300"}));
  for (const char* text : {"half = </script> (44 rows)", "half = <u> (44 rows)", "algebra"})
    CHECK(has_text(seen["saved"][0]["texts"], text));
}

TEST_CASE("the three networks of a diary are drawn for each group", "[slow]") {
  const TemporaryDirectory folder;
  const nlohmann::json seen = probe_page(report_of_run(
      {"--data", folder.write("diary.csv", diary_table()), "--space", "general", "--subject", "id",
       "--time", "beep", "--lags", "1", "--by", "site", "--warmup", "100", "--iterations", "100"}));
  CHECK(seen["titles"][0] == "Contemporaneous network");
  CHECK(seen["titles"][1] == "Temporal network");
  CHECK(seen["titles"][2] == "Network between subjects");
  CHECK(has_text(seen["arrows"], "a → b"));
  CHECK(has_text(seen["arrows"], "a → a"));
  CHECK_FALSE(has_text(seen["arrows"], "b → a"));
}

TEST_CASE("a report of 500 variables is small, and names them all", "[slow]") {
  const TemporaryDirectory folder;
  const std::string data =
      folder.write("wide.csv", cerise_output({"simulate", "--planted", "sparse", "--variables",
                                              "500", "--rows", "200", "--seed", "1"}));
  const std::string html = report_of_run({"--data", data, "--chains", "2", "--search", "false",
                                          "--warmup", "20000", "--iterations", "10000"});
  CHECK(html.size() < 10'000'000);
  const nlohmann::json seen = probe_page(html);
  CHECK(seen["vertices"].size() == 500);
  for (const auto& saved : seen["saved"]) {
    if (saved["file"] != "averaged-network.svg" && saved["file"] != "probability-of-an-edge.svg")
      continue;
    for (int v = 1; v <= 500; ++v) REQUIRE(has_text(saved["texts"], "x" + std::to_string(v)));
  }
}
