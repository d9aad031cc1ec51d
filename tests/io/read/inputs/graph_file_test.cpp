// Graphs in each of their forms, and their matching to variables.
#include "io/read/inputs/graph_file.hpp"

#include <sstream>

#include "io/write/graph_writers.hpp"
#include "tests/io/read/reading.hpp"

using namespace cerise;

namespace {

const NameList kPathNames{"a", "b", "c"};
// The path a - b - c, mirrored.
const ColorMatrix kMirroredPath{{1, 3, 0}, {3, 2, 3}, {0, 3, 1}};

ColorMatrix colors_in(const std::string& text, const VariableIndex& variables = kPathNames,
                      const std::string& generators = "") {
  return read_graph({TextFile(text).path, generators}, variables).matrix();
}

std::string graph_refusal(const std::string& text) {
  return refusal_by([&] { colors_in(text); });
}

}  // namespace

TEST_CASE("every form of a graph reads the same") {
  const std::string text = GENERATE(
      as<std::string>{}, "1,3,0\n3,2,3\n0,3,1\n", "0 1 0\r\n1 7 1\r\n0 1 0\r\n",
      "1.0e+00 3.0e+00 0.0e+00\n3 2 3\n0 3 1\n", "1,,\n3,2,\n0,3,1\n",
      "a,b,c\n1,3,0\n3,2,3\n0,3,1\n", "My graph\n\nB;A;C\n2;3;3\n3;1;0\n3;0;1\n",
      ",a,b,c\nb,3,2,3\na,1,3,0\nc,0,3,1\n", "b,2,3,3\na,3,1,0\nc,3,0,1\n",
      "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,3,0\n\"2\",3,2,3\n\"3\",0,3,1\n",
      "\"\",\"V1\",\"V2\",\"V3\"\n\"b\",2,3,3\n\"a\",3,1,0\n\"c\",3,0,1\n",
      "     [,1] [,2] [,3]\n[1,]    1    3    0\n[2,]    3    2    3\n[3,]    0    3    1\n",
      "0,1,2\n1,3,0\n3,2,3\n0,3,1\n", ",0,1,2\n0,1,3,0\n1,3,2,3\n2,0,3,1\n",
      "[[1, 3, 0], [3, 2, 3], [0, 3, 1]]",
      "\xEF\xBB\xBF{\"colors\": [[1,3,0],[3,2,3],[0,3,1]], \"log_prior\": -2, \"edge_classes\": 1}",
      R"({"variables": ["b", "a", "c"], "map": {"colors": [[2,3,3],[3,1,0],[3,0,1]]}})",
      R"({"format_version": 1, "vertex_classes": [["c", "a"]], "edge_classes": [[["a","b"], ["c","b"]]]})",
      R"({"format_version": [1], "vcc": [[1, 3], 2], "ecc": [[[1, 2], [2, 3]]]})",
      R"json({"edge_classes": [["a", "b"], ["b", "c"]], "generators": ["(a,c)"]})json");
  INFO(text);
  CHECK(colors_in(text) == kMirroredPath);
}

TEST_CASE("a graph that stands alone brings its names") {
  const auto alone = [](const std::string& text) { return read_graph({TextFile(text).path}); };
  const NamedGraph bare = alone("1,2\n2,1\n");
  CHECK(bare.variables == NameList{"x1", "x2"});
  CHECK_FALSE(bare.named);
  CHECK(alone("5\n").graph.size() == 1);
  CHECK(alone("1,2,3\n2,1,2\n3,2,1\n").graph.edge_class_count() == 2);
  CHECK(alone(R"({"vcc": [["q"]], "ecc": [[["p", "q"]]]})").variables == NameList{"q", "p"});
  CHECK(alone(R"({"variables": ["p", "q", "r"], "ecc": [[["p", "q"]]]})").graph.size() == 3);
}

TEST_CASE("what cerise writes of a graph, it reads back") {
  const NameList names = GENERATE(NameList{"say \"a\"", "=b,<i>", "名前"}, NameList{"3", "1", "2"},
                                  NameList{"#a", "NA", "-1"}, NameList{"a b", "A B", "'@c"});
  const ColoredGraph graph = ColoredGraph::from_matrix({{1, 3, 0}, {3, 1, 4}, {0, 4, 2}});
  std::ostringstream out;
  write_graph(out, graph, names, GENERATE(GraphFormat::csv, GraphFormat::json));
  INFO(out.str());
  const NamedGraph back = read_graph({TextFile(out.str()).path});
  CHECK(back.graph == graph);
  CHECK(back.variables == names);
  CHECK(colors_in(out.str(), names) == graph.matrix());
}

TEST_CASE("generators color a graph, which is complete unless given") {
  const ColorMatrix swapped{{1, 3, 4}, {3, 2, 3}, {4, 3, 1}};
  CHECK(read_graph({"", "(1,3)"}, kPathNames).matrix() == swapped);
  CHECK(read_graph({"(1,3)"}).graph.matrix() == swapped);
  CHECK(colors_in("(1,3)\n") == swapped);
  CHECK(read_graph({"", "(1,2)(5)"}).graph.size() == 5);
  CHECK(read_graph({"", "(1,2);(2,3)"}).graph.edge_class_count() == 1);
  const std::string adjacency = "0,1,0\n1,0,1\n0,1,0\n";
  CHECK(colors_in(adjacency, kPathNames, "(1,3)") == kMirroredPath);
  CHECK(colors_in(adjacency, kPathNames, "()") == ColorMatrix{{1, 4, 0}, {4, 2, 5}, {0, 5, 3}});
  CHECK_THAT(refusal_by([&] { colors_in(adjacency, kPathNames, "(1,2)"); }),
             ContainsSubstring("--generators"));
  CHECK_THAT(refusal_by([] { read_graph({"", "(1,99999999)"}); }), ContainsSubstring("limit"));

  std::string warning;
  read_graph({TextFile(adjacency).path, "", [&](const std::string& text) { warning = text; }});
  CHECK_THAT(warning, ContainsSubstring("adjacency matrix"));
}

TEST_CASE("names are matched as R respells them, and never by guess") {
  const VariableIndex index({"1053_at", "lh-cuneus", "CD4+", "größe", "Ab", "aB"}, {"id"});
  CHECK(index.find("X1053_at") == 0);
  CHECK(index.find("lh.cuneus") == 1);
  CHECK(index.find("Gro\u0308ße") == 3);
  CHECK(index.find("aB") == 5);
  CHECK(index.find("id") == VariableIndex::kLeftOut);
  CHECK_FALSE(index.find("CD4-"));
  CHECK_FALSE(index.find("ab"));
  CHECK(VariableIndex({"lh.cuneus"}).find("lh-cuneus") == 0);

  const std::string named = "a,b,c\n1,3,0\n3,2,3\n0,3,1\n";
  CHECK(colors_in(named, {{"c", "a"}, {"b"}}) == ColorMatrix{{1, 0}, {0, 1}});
  CHECK(colors_in(named, {default_names(3), {}, false}) == kMirroredPath);
  CHECK_THAT(refusal_by([&] { colors_in(named, default_names(3)); }),
             ContainsSubstring("'a' is not a variable"));
}

TEST_CASE("a bad graph is refused with its cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"1,3,0\n3,2,3\n0,4,1\n", "row 2, column 3: the matrix must be symmetric"},
      {"1,3,0\n3,2,3\n", "square"},
      {"1,3\n3,2\n", "a graph on 2 variables, but the data have 3"},
      {"1,.5,0\n.5,2,3\n0,3,1\n", "integers"},
      {"1,,0\n,2,3\n0,3,1\n", "missing"},
      {"a,b\n1,3\n3,2\n", "lacks 1 variable of the 3: 'c'"},
      {"a,b,b\n1,3,0\n3,2,3\n0,3,1\n", "duplicate name 'b'"},
      {"a,b,cc\n1,3,0\n3,2,3\n0,3,1\n", "did you mean 'c'"},
      {"[[1,3,0],[3,2],[0,3,1]]", "row 2 of 3"},
      {"{\n\"colors\": [[1,]]}", "line 2"},
      {"{\"colors\": [[1]]}\n{\"colors\": [[1]]}\n", "one graph"},
      {"{}", "holds no graph"},
      {R"({"format_version": 2, "vcc": []})", "later cerise"},
      {R"({"vcc": [], "edge_clases": []})", "did you mean 'edge_classes'"},
      {R"({"vcc": [], "links": [["a", "b"]]})", "'links' is not a key"},
      {R"({"ecc": [[["a", "b"]]], "ecc": []})", "twice"},
      {R"({"vcc": [["a", "b"], ["a"]]})", "'a' is there twice"},
      {R"({"ecc": [[["a", "b"]], [["b", "a"]]]})", "is there twice"},
      {R"({"ecc": [[["a", "a"]]]})", "itself"},
      {R"({"ecc": [[["a", "b", "c"]]]})", "two names"},
      {R"({"ecc": [[[0, 1]]]})", "count from 1"},
      {std::string(10'000, '['), "nests too deeply"},
  }));
  CHECK_THAT(graph_refusal(text), ContainsSubstring(message));
}

TEST_CASE("cycles without commas are read as gips reads them, unless that is ambiguous") {
  const auto alone = [](const std::string& cycles) { return read_graph({"", cycles}).graph; };
  const auto among = [](int size, const std::string& cycles) {
    return read_graph({"", cycles}, default_names(size));
  };
  CHECK(alone("(123)") == alone("(1,2,3)"));
  CHECK(alone("(12) (45); (1,3)(6);(132)") == alone("(1,2)(4,5);(1,3)(6);(1,3,2)"));
  CHECK(among(5, "(12)(45)") == among(5, "(1,2)(4,5)"));
  CHECK(among(20, "(12)(45)(3)") == among(20, "(1,2)(4,5)"));
  for (const char* last : {"(1,2)(12)", "(12,)"}) CHECK(alone(last).size() == 12);
  CHECK(alone("(10)").size() == 10);
  CHECK_THAT(refusal_by([&] { among(50, "(12)(45)"); }),
             ContainsSubstring("ambiguous") && ContainsSubstring("write (1,2)(4,5)"));
  CHECK_THAT(refusal_by([&] { among(4, "(125)"); }), ContainsSubstring("'5' is neither"));
}
