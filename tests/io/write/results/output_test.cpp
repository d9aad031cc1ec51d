// Summaries and exports of chains whose content is known.
#include <nlohmann/json.hpp>
#include <sstream>

#include "io/write/results/exports.hpp"
#include "io/write/results/summary_output.hpp"
#include "tests/sampler/analysis/memory_chains.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// Chain 1 stays on a tied path, and chain 2 on one edge.
MemoryChains two_stuck_chains(int draws) {
  return {2, draws, [](int chain, int) {
            if (chain == 1) return ScoredGraph{ColoredGraph({0, 1, 2}, {{0, 1, 0}}), -2.0, -0.5};
            return ScoredGraph{ColoredGraph({0, 1, 0}, {{0, 1, 0}, {1, 2, 0}}), -1.0, -0.5};
          }};
}

RunSummary stuck_summary(const std::vector<std::string>& names, int draws = 200) {
  RunSummary summary;
  static_cast<Summary&>(summary) = summarize_chains(two_stuck_chains(draws), names, {});
  summary.directories = {"run"};
  return summary;
}

}  // namespace

TEST_CASE("the trace is written as CSV or JSON Lines") {
  std::ostringstream csv;
  write_trace(csv, two_stuck_chains(1), RowFormat::csv);
  CHECK(csv.str().ends_with("edge_classes\n1,10,-1.5,-1,2,2,1\n2,10,-2.5,-2,1,3,1\n"));
  std::stringstream lines;
  write_trace(lines, two_stuck_chains(1), RowFormat::json_lines);
  nlohmann::json first;
  lines >> first;
  CHECK(first["log_posterior"] == -1.5);
}

TEST_CASE("lists of edges and ties carry names that are safe in a spreadsheet") {
  const RunSummary summary = stuck_summary({"=a", "b,c", "d"});
  std::ostringstream edges;
  write_edge_list(edges, summary, RowFormat::csv);
  CHECK(edges.str() == "from,to,probability\n\"'=a\",\"b,c\",1\n\"b,c\",d,0.5\n");
  std::ostringstream ties;
  write_edge_tie_list(ties, summary, RowFormat::csv);
  CHECK(ties.str().ends_with("probability\n\"'=a\",\"b,c\",\"b,c\",d,0.5\n"));
}

TEST_CASE("an export stops when its output fails") {
  std::ostringstream out;
  out.setstate(std::ios::badbit);
  CHECK_THROWS_WITH(write_sampled_graphs(out, two_stuck_chains(1)),
                    ContainsSubstring("cannot write"));
}

TEST_CASE("no part of a text summary passes on a control character") {
  const RunSummary summary = stuck_summary({"a\x1b[31m", "b\x1b]0;", "c\x1b"});
  std::ostringstream out;
  write_summary_text(out, summary);
  write_brief_summary(out, summary);
  CHECK(out.str().find('\x1b') == std::string::npos);
  CHECK_THAT(out.str(), ContainsSubstring("Not converged") && ContainsSubstring("a\\u001b[31m"));
}

TEST_CASE("an undefined R-hat is null in the JSON, with the reason") {
  std::ostringstream out;
  write_summary_json(out, stuck_summary({"a", "b", "c"}));
  const auto json = nlohmann::json::parse(out.str());
  CHECK(json["converged"] == false);
  CHECK(json["diagnostics"]["log_posterior"]["rhat"].is_null());
  CHECK(json["diagnostics"]["log_posterior"]["note"] == "the chains stay at different values");
  CHECK(json["median_graph"]["edges"] == nlohmann::json::parse(R"([["a", "b"]])"));
}

TEST_CASE("a run without draws still gets a brief summary") {
  std::ostringstream out;
  write_brief_summary(out, stuck_summary({"a", "b", "c"}, 0));
  CHECK_THAT(out.str(), ContainsSubstring("too few draws") && ContainsSubstring("a = c"));
}
