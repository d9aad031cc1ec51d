// The data, model and knowledge options and config files, through the program.
#include <sys/resource.h>

#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

using namespace cerise;

namespace {

using Words = std::vector<std::string>;

const std::string kThreeColumns = "a,b,c\n1,2,4\n3,7,1\n8,3,3\n5,5,9\n2,1,2\n";

// Runs `cerise enumerate` in a folder that holds three.csv.
class Enumeration {
 public:
  Enumeration() {
    folder.write("three.csv", kThreeColumns);
    setup.directory = folder.path();
  }

  ProgramResult run(Words words) const {
    words.insert(words.begin(), {"enumerate", "--json"});
    return run_cerise(words, setup);
  }
  nlohmann::json result(const Words& words) const {
    const ProgramResult outcome = run(words);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return nlohmann::json::parse(outcome.out);
  }
  nlohmann::json top(const Words& words) const { return result(words)["top"]; }
  std::string refusal(const Words& words) const {
    const ProgramResult outcome = run(words);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    return outcome.err;
  }

  TemporaryDirectory folder;
  ProgramSetup setup;
};

}  // namespace

TEST_CASE_METHOD(Enumeration,
                 "the options of the rows are read from a config and the command line") {
  folder.write("weighted.cfg", "data = three.csv\nweights = c\n");
  CHECK_THAT(run_cerise({"run", "weighted.cfg", "--out", "run", "--iterations", "20"}, setup).err,
             ContainsSubstring("5 rows of 2 variables") && ContainsSubstring("weighted by 'c'"));
  CHECK_THAT(refusal({"--data", "three.csv", "--effective-rows", "many"}),
             ContainsSubstring("takes auto or a number"));
  CHECK_THAT(refusal({"--data", "three.csv", "--lags", "1"}),
             ContainsSubstring("--lags needs the chains"));
}

TEST_CASE_METHOD(Enumeration, "the table options reach the reader") {
  const nlohmann::json clean = top({"--data", "three.csv"});
  CHECK_THAT(run({"--data", "three.csv"}).err,
             ContainsSubstring("Read 5 rows of 3 variables from three.csv"));
  setup.input = kThreeColumns;
  CHECK(top({"--data", "-"}) == clean);
  setup.input = "9:9\na:1:3:8:5:2:4\nb:2:7:3:5,0:1:NA\nd:1:1:1:1:1:1\nc:4:1:3:9:2:6\n";
  CHECK(top({"--data", "-", "--transpose", "--separator", ":", "--skip", "1", "--decimal", "comma",
             "--drop-missing", "true", "--exclude", "d", "--header=false", "--encoding",
             "latin1"}) == clean);
  CHECK(top({"--data", "three.csv", "--center", "false"}) != clean);
  CHECK(top({"--data", "three.csv", "--standardize"}) != clean);
  CHECK(top({"--data", "three.csv", "--standardize", "false"}) == clean);
  CHECK(result({"--data", "three.csv", "--columns", "c", "--columns", "a"})["count"] == 4);

  folder.write("cov.csv", "a,b,c\n7.7,1.9,1.95\n1.9,5.8,0.65\n1.95,0.65,9.7\n");
  CHECK(top({"--covariance", "cov.csv", "--observations", "5"})[0]["log_marginal_likelihood"]
            .get<double>() == within(clean[0]["log_marginal_likelihood"].get<double>(), 1e-10));
}

TEST_CASE_METHOD(Enumeration, "what is known beforehand reaches the posterior") {
  folder.write("yes.csv", "c,a\n");
  folder.write("no.csv", "b,c\n");
  folder.write("groups.csv", "a,c\n");
  const nlohmann::json known = result({"--data", "three.csv", "--require-edges", "yes.csv",
                                       "--forbid-edges", "no.csv", "--groups", "groups.csv"});
  CHECK(known["edge_probability"][0][2].get<double>() == Approx(1));
  CHECK(known["edge_probability"][1][2] == 0);
  CHECK(known["same_class_probability"][0][1] == 0);
  CHECK(known["same_class_probability"][0][2] > 0);
  CHECK(result({"--data", "three.csv", "--fixed-graph", "yes.csv", "--space",
                "uncolored"})["count"] == 1);
  folder.write("prior.csv", "0,0,0.5\n0,0,0.5\n0.5,0.5,0\n");
  CHECK(result({"--data", "three.csv", "--edge-prior", "prior.csv"})["edge_probability"][0][1] ==
        0);
  const auto edge = [&](const char* probability) {
    return result({"--data", "three.csv", "--prior", "edges", "--edge-probability",
                   probability})["edge_probability"][0][1];
  };
  CHECK(edge("0.9") > edge("0.1"));
}

TEST_CASE_METHOD(Enumeration, "bad options exit with status 2 and name the cure") {
  CHECK_THAT(refusal({}), ContainsSubstring("--data is missing"));
  CHECK_THAT(refusal({"--data", "thre.csv"}), ContainsSubstring("did you mean 'three.csv'"));
  CHECK_THAT(refusal({"--data", "."}), ContainsSubstring("directory"));
  CHECK_THAT(refusal({"--data", "three.csv", "--standardise"}),
             ContainsSubstring("did you mean '--standardize'"));
  CHECK_THAT(refusal({"--data", "three.csv", "--delta", "1.9"}), ContainsSubstring("at least 2"));
  CHECK_THAT(refusal({"--data", "three.csv", "--separator", "tabs"}),
             ContainsSubstring("--separator takes"));
  CHECK_THAT(refusal({"--data", "three.csv", "--encoding", "none"}),
             ContainsSubstring("encoding 'none'"));
  CHECK_THAT(refusal({"--data", "three.csv", "--observations", "5"}),
             ContainsSubstring("--covariance"));
  CHECK_THAT(refusal({"--covariance", "three.csv"}), ContainsSubstring("--observations"));
}

TEST_CASE_METHOD(Enumeration, "a config reads like the command line, with paths relative to it") {
  folder.write("study/my data #1.csv", kThreeColumns);
  const nlohmann::json wanted =
      top({"--data", "three.csv", "--delta", "4", "--standardize", "--scale", "2"});
  for (const char* text : {"data = ../three.csv\ndelta = 4\nstandardize = true\nscale = 2",
                           "\xEF\xBB\xBF# Größe\r\n[model]\r\nDATA=\"my data #1.csv\" # "
                           "quoted\r\n--delta\u00A0= 4  # why\r\nstandardize\r\nscale: '2'\r\n",
                           "; \xF6\rdata = ..\\three.csv\rdelta = 4\rstandardize = YES\rscale = "
                           "2\rspace = Colored\rdrop_missing = no\r"}) {
    folder.write("study/run.cfg", text);
    CHECK(top({"--config", "study/run.cfg"}) == wanted);
  }
  CHECK(top({"--config", "study/run.cfg", "--delta", "3", "--standardize", "false", "--scale",
             "auto"}) == top({"--data", "three.csv"}));
}

TEST_CASE_METHOD(Enumeration, "a bad config is refused at its line") {
  const auto [line, message] = GENERATE(table<std::string, std::string>({
      {"detla = 4", "unknown key 'detla'; did you mean 'delta'?"},
      {"delta = three", "delta: 'three' is not a number"},
      {"delta = 3,5", "delta: '3,5' is not a number"},
      {"delta =", "'delta' has no value"},
      {"prior = \"blocks", "the quotes"},
      {"data = other.csv", "'data' is also set in line 1"},
      {"config = run.cfg", "'config' cannot be in a config"},
  }));
  folder.write("run.cfg", "data = three.csv\n\n" + line + "\n");
  CHECK_THAT(refusal({"--config", "run.cfg"}), ContainsSubstring("run.cfg, line 3: " + message));
  CHECK_THAT(refusal({"--config", "three.csv"}), ContainsSubstring("give it with --data"));
}

// Sanitizers reserve more address space than any such cap allows.
TEST_CASE_METHOD(Enumeration, "data too wide for the memory are refused before allocating",
                 "[slow]") {
  std::string row;
  for (int j = 0; j < 10'000; ++j) row += "0.5,";
  setup.input = row + "\n" + row + "\n";
  setup.in_child = [] {
    const rlimit memory{300'000'000, 300'000'000};
    const rlimit seconds{10, 10};
    setrlimit(RLIMIT_AS, &memory);
    setrlimit(RLIMIT_CPU, &seconds);
  };
  CHECK_THAT(refusal({"--data", "-"}),
             ContainsSubstring("10,000 variables, needs about 1.6 GB of memory"));
}

TEST_CASE_METHOD(Enumeration, "missing values are declared by codes, and refused or dropped") {
  folder.write("coded.csv", kThreeColumns + "-99,2,3\n1,999,2\n");
  const Words coded{"--data", "coded.csv", "--missing-codes", "-99,999"};
  const auto with = [&](Words more) {
    more.insert(more.begin(), coded.begin(), coded.end());
    return more;
  };
  CHECK(result(with({"--missing", "drop"})) == result({"--data", "three.csv"}));
  CHECK_THAT(refusal(with({"--missing", "refuse"})), ContainsSubstring("2 missing values"));
  CHECK_THAT(refusal(with({"--missing", "refuse", "--drop-missing"})), ContainsSubstring("one of"));
}

TEST_CASE_METHOD(Enumeration, "a run keeps the warnings about its input", "[slow]") {
  folder.write("coded.csv", kThreeColumns + "4,6,5\n-99,2,3\n");
  const Words run{"run", "--data", "coded.csv", "--seed", "1", "--chains", "2", "--out", "run"};
  CHECK_THAT(cerise_output(run, setup), ContainsSubstring("the input drew"));
  std::filesystem::remove(folder / "coded.csv");
  CHECK_THAT(cerise_output({"summarize", "run"}, setup),
             ContainsSubstring("Input: coded.csv") && !ContainsSubstring("Converged:"));
  const auto summary = nlohmann::json::parse(cerise_output({"summarize", "run", "--json"}, setup));
  CHECK_THAT(summary["input_warnings"].at(0), ContainsSubstring("--missing-codes -99"));
  CHECK_THAT(cerise_output({"report", "run", "--out", "-"}, setup),
             ContainsSubstring("-99 lies far") && !ContainsSubstring("class=\"passed\""));
}

TEST_CASE_METHOD(Enumeration, "too many copies of the rows are blamed on the rows and the chains",
                 "[slow]") {
  for (int i = 0; i < 60'000; ++i)
    setup.input += std::to_string(i % 5) + "," + std::to_string(i * 7 % 3) + "\n";
  setup.in_child = [] {
    const rlimit memory{300'000'000, 300'000'000};
    setrlimit(RLIMIT_AS, &memory);
  };
  const ProgramResult outcome = run_cerise({"run", "--data", "-", "--out", "run", "--ordinal",
                                            "all", "--space", "general", "--chains", "128"},
                                           setup);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("60,000 rows in each of 128 chains") &&
                              ContainsSubstring("fewer --chains"));
}

TEST_CASE_METHOD(Enumeration, "a summary too large for the memory is refused beforehand",
                 "[slow]") {
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 2000; ++j) setup.input += std::to_string(j % 7 * i + i * i % 3) + ".5,";
    setup.input += "\n";
  }
  cerise_output({"run", "--data", "-", "--out", "run", "--chains", "1", "--warmup", "0",
                 "--iterations", "10", "--space", "uncolored"},
                setup);
  setup.in_child = [] {
    const rlimit memory{200'000'000, 200'000'000};
    setrlimit(RLIMIT_AS, &memory);
  };
  for (const char* command : {"summarize", "report"}) {
    const ProgramResult outcome = run_cerise({command, "run"}, setup);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, ContainsSubstring("2,000 variables, needs about"));
  }
  CHECK(run_cerise({"summarize", "run", "--estimates", "false"}, setup).status == 0);
}

TEST_CASE_METHOD(Enumeration, "a run keeps its covariates and normal scores for predictions") {
  folder.write(
      "sites.csv",
      "a,site,b,age\n1,u,2,30\n3,v,7,41\n8,u,3,52\n5,v,5,33\n2,u,1,64\n9,v,4,45\n4,u,8,26\n");
  folder.write("new.csv", "age,b,a,site\n35,4,2,v\n50,,6,u\n");
  folder.write("edge.csv", "a,b\n");
  const auto output = [&](Words words, bool with_data) {
    if (with_data) {
      words.insert(words.end(),
                   {"--data", "sites.csv", "--adjust-for", "site,age", "--normal-scores"});
    }
    words.emplace_back("--json");
    return nlohmann::json::parse(cerise_output(words, setup));
  };
  output({"run", "--out", "run", "--space", "uncolored", "--fixed-graph", "edge.csv",
          "--iterations", "100"},
         true);
  CHECK(output({"resume", "run", "--iterations", "200"}, true)["adjusted_for"] ==
        nlohmann::json{"site", "age"});
  CHECK(run_cerise({"resume", "run", "--adjust-for", "site"}, setup).status == 2);
  CHECK_THAT(cerise_output({"report", "run", "--out", "-"}, setup),
             ContainsSubstring("as normal scores, adjusted for site, age"));
  const auto stored = output({"predict", "run", "--newdata", "new.csv"}, false);
  const auto direct = output({"predict", "--generators", "()", "--newdata", "new.csv"}, true);
  CHECK(stored["log_density"][0] == Approx(direct["log_density"][0].get<double>()));
  CHECK(stored["completed"][1][1] == Approx(direct["completed"][1][1].get<double>()));
  CHECK(stored["completed"][1][0] == 6);

  // With its one edge required, the general space has the same posterior, and draws K from it.
  output({"run", "--out", "general", "--space", "general", "--require-edges", "edge.csv", "--seed",
          "1", "--iterations", "2000"},
         true);
  CHECK(output({"predict", "general", "--newdata", "new.csv"}, false)["log_density"][0] ==
        within(direct["log_density"][0].get<double>(), 0.1));
}
