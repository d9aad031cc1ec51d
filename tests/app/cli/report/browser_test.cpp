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
  CHECK(seen["saved"].size() == seen["titles"].size());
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
       {"Averaged network", "Best graph", "Edge probability", "Partial correlation",
        "Same-class probability", "Traces", "Rank plots", "Running edge probabilities",
        "Acceptance by move", "Evidence for each edge", "Strength and explained variance"}) {
    CHECK_THAT(page.document, ContainsSubstring("aria-label=\"" + title + "\""));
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
  CHECK(seen["shortNames"] ==
        std::vector<std::string>{"lh-inf…pariet…", "lh-inf…tempor…", "rh-inferiorpa…", "short"});
  CHECK(seen["saved"][0]["file"] == "averaged-network.svg");
  for (const std::string& name : names) CHECK(has_text(seen["saved"][0]["texts"], name));
  CHECK_THAT(seen["edge"].get<std::string>(), ContainsSubstring(names[0] + " – " + names[1]));
  CHECK_THAT(seen["edge"].get<std::string>(), ContainsSubstring("90% interval"));
  CHECK_THAT(seen["cornerCell"].get<std::string>(),
             ContainsSubstring(names[0] + " and " + names[4] + "\nedge probability 0."));
  CHECK_THAT(seen["trace"].get<std::string>(), ContainsSubstring("chain 4: -"));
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
  CHECK(seen["titles"][1] == "half = </script>");
  CHECK(seen["titles"][2] == "half = <u>");
  CHECK(has_text(seen["saved"][2]["texts"], "algebra"));
}

TEST_CASE("the three networks of a diary are drawn for each group", "[slow]") {
  const TemporaryDirectory folder;
  const nlohmann::json seen = probe_page(report_of_run(
      {"--data", folder.write("diary.csv", diary_table()), "--space", "general", "--subject", "id",
       "--time", "beep", "--lags", "1", "--by", "site", "--warmup", "100", "--iterations", "100"}));
  CHECK(seen["titles"][1] == "Temporal network, site = east");
  CHECK(seen["titles"][4] == "Contemporaneous network, site = west");
  CHECK(seen["titles"][5] == "Network between subjects, site = east");
  CHECK(has_text(seen["arrows"], "a → b"));
  CHECK(has_text(seen["arrows"], "a → a"));
  CHECK_FALSE(has_text(seen["arrows"], "b → a"));
}

TEST_CASE("a report of 500 variables is small, and zooms in to their names", "[slow]") {
  const TemporaryDirectory folder;
  const std::string data =
      folder.write("wide.csv", cerise_output({"simulate", "--planted", "sparse", "--variables",
                                              "500", "--rows", "200", "--seed", "1"}));
  const std::string html = report_of_run({"--data", data, "--chains", "2", "--search", "false",
                                          "--warmup", "20000", "--iterations", "10000"});
  CHECK(html.size() < 10'000'000);
  const nlohmann::json seen = probe_page(html);
  CHECK(seen["vertices"].size() == 500);
  CHECK(has_text(seen["zoomedNames"], "x64"));
  CHECK_FALSE(has_text(seen["zoomedNames"], "x65"));
}
