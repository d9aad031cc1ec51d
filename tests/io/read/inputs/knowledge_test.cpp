// Scale matrices, and the files of what is known beforehand.
#include "core/data/sample.hpp"
#include "io/read/inputs/knowledge_files.hpp"
#include "io/read/inputs/scale_file.hpp"
#include "tests/io/read/reading.hpp"

using namespace cerise;

namespace {

Knowledge knowledge_in(std::string KnowledgeFiles::*kind, const std::string& text) {
  const TextFile file(text);
  KnowledgeFiles files;
  files.*kind = file.path;
  return read_knowledge(files, {{"l1", "b1", "l2", "b2"}, {"age"}});
}

std::string knowledge_refusal(std::string KnowledgeFiles::*kind, const std::string& text) {
  return refusal_by([&] { knowledge_in(kind, text); });
}

}  // namespace

TEST_CASE("the scale is a keyword, a number or a file") {
  const Sample sample = data_in("a,b\n1,2\n3,7\n8,3\n").sample;
  const auto scale = [&](const std::string& choice) {
    return read_scale(choice, sample, 3.0, sample.variables);
  };
  const auto scale_in = [&](const std::string& text) { return scale(TextFile(text).path); };
  CHECK(scale("auto")(1, 1) == 7);  // three rows are too few for a regression
  CHECK(scale("variances")(1, 1) == 7);
  CHECK(scale("mean-variance")(1, 1) == 10);
  CHECK(scale("2.5e-1")(1, 1) == 0.25);
  CHECK(scale_in("2,0\n0,3\n").is_diagonal());
  for (const char* text : {"2,0.5\n0.5,3\n", "b;a\n3;0,5\n0,5;2\n", "[[2, 0.5], [0.5, 3]]"}) {
    const Scale full = scale_in(text);
    CHECK(std::vector{full(0, 0), full(0, 1), full(1, 0), full(1, 1)} ==
          std::vector{2.0, 0.5, 0.5, 3.0});
  }
  for (const char* text : {"1,2\n2,1\n", "1,1\n1,1\n", "1,0\n0,-1\n"}) {
    CHECK_THAT(refusal_by([&] { scale_in(text); }), ContainsSubstring("not positive definite"));
  }
  for (const char* number : {"0", "-1", "inf", "1,5", "1,500"}) {
    CHECK_THAT(refusal_by([&] { scale(number); }), ContainsSubstring("positive number"));
  }
  CHECK_THAT(refusal_by([&] { scale_in("2,1\n0,2\n"); }), ContainsSubstring("symmetric"));
  CHECK_THAT(refusal_by([&] { scale_in("2\n"); }),
             ContainsSubstring("for 1 variable, but there are 2"));
  CHECK_THAT(refusal_by([&] { scale("variance"); }), ContainsSubstring("did you mean 'variances'"));
  CHECK_THAT(refusal_by([] { read_scale("variances", default_names(2)); }),
             ContainsSubstring("needs data"));
  CHECK(read_scale(TextFile("p,q\n2,1\n1,3\n").path, default_names(2))(1, 1) == 3);
}

TEST_CASE("every form of a set of edges reads the same") {
  const std::string text = GENERATE(
      as<std::string>{}, "l1,l2\nb1,b2\n", "from;to\r\nb2;b1\r\nl1;l2\r\nl2;l1\r\nage;l1\r\n",
      "# known\nl1 -- l2\nb1 -- b2", "Edges of 1921\n\nl1\tl2\nb1\tb2\n",
      "\"\",\"from\",\"to\",\"probability\"\n\"1\",\"l1\",\"l2\",0.9\n\"2\",\"b1\",\"b2\",0.8\n",
      "0,0,1,0\n0,0,0,1\n1,0,0,0\n0,1,0,0\n", "0 0 1 0\n0 0 0 1\n0 0 0 0\n0 0 0 0\n",
      ",l1,l2,b1,b2\nl1,NA,7,0,0\nl2,7,NA,0,0\nb1,0,0,NA,7\nb2,0,0,7,NA\n",
      R"([["l1", "l2"], ["b1", "b2"]])", R"({"edge_classes": [[["l1", "l2"], ["b1", "b2"]]]})");
  INFO(text);
  const std::vector<Pair> edges{{0, 2}, {1, 3}};
  CHECK(knowledge_in(&KnowledgeFiles::required_edges, text).required == edges);
  CHECK(knowledge_in(&KnowledgeFiles::forbidden_edges, text).forbidden == edges);
  CHECK(knowledge_in(&KnowledgeFiles::fixed_graph, text).fixed_graph == edges);
}

TEST_CASE("a bad list of edges is refused at its line") {
  const auto kind = &KnowledgeFiles::required_edges;
  CHECK(knowledge_in(kind, "from,to\n").required.empty());
  CHECK_THAT(knowledge_refusal(kind, "l1,l2\nb1,bb2\n"), ContainsSubstring("line 2: 'bb2'"));
  CHECK_THAT(knowledge_refusal(kind, "ll1,l2\n"), ContainsSubstring("line 1: 'll1'"));
  CHECK_THAT(knowledge_refusal(kind, "ll1,ll2\nb1,b2\n"), ContainsSubstring("line 1: 'll1'"));
  CHECK_THAT(knowledge_refusal(kind, "p,q\n"), ContainsSubstring("'p' is not a variable"));
  CHECK_THAT(knowledge_refusal(kind, "l1,l2\nb1\n"),
             ContainsSubstring("line 2: an edge needs two"));
  CHECK_THAT(knowledge_refusal(kind, "l1,l2,b1\n"), ContainsSubstring("more than two"));
  CHECK_THAT(knowledge_refusal(kind, "l1,l1\n"), ContainsSubstring("itself"));
  CHECK_THAT(knowledge_refusal(kind, "1,3\n2,4\n1,4\n"), ContainsSubstring("by name"));
  CHECK_THAT(knowledge_refusal(kind, ""), ContainsSubstring("empty"));
}

TEST_CASE("edge probabilities are matched by name and checked") {
  const auto kind = &KnowledgeFiles::edge_prior;
  const Matrix full =
      knowledge_in(kind, "b1,l1,l2,b2\nNA,.1,.2,1\n.1,NA,.3,0\n.2,.3,NA,.5\n1,0,.5,NA\n")
          .edge_probabilities;
  CHECK(full(0, 2) == 0.3);
  CHECK(full(3, 1) == 1);
  CHECK(knowledge_in(kind, "0,.1,.3,0\n0,0,.2,1\n0,0,0,.5\n0,0,0,0\n").edge_probabilities == full);
  CHECK_THAT(knowledge_refusal(kind, "0,50,0,0\n50,0,0,0\n0,0,0,0\n0,0,0,0\n"),
             ContainsSubstring("row 1, column 2: 50 is not a probability"));
}

TEST_CASE("every form of groups reads the same") {
  const std::string text = GENERATE(
      as<std::string>{}, "l1,length\nb1,breadth\nl2,length\nb2,breadth\n",
      "variable;group\nb2;7\nl1;2\nage;3\nl2;2\nb1;7\n", "group,variable\nx,l1\nx,l2\ny,b1\ny,b2\n",
      "\"\",\"v\",\"g\"\n\"1\",\"l1\",1\n\"2\",\"b1\",2\n\"3\",\"l2\",1\n\"4\",\"b2\",2\n",
      "l1,l1\nl2,l1\nb1,b1\nb2,b1\n", "left,right\nl1,l2\nb1,b2\n",
      "lengths: l1 l2\nbreadths: b1 b2\n", "l1,b1,l2,b2\n1,2,1,2\n",
      R"([["b1", "b2"], ["l1", "l2"]])", R"({"length": ["l1", "l2"], "breadth": ["b1", "b2"]})");
  INFO(text);
  CHECK(knowledge_in(&KnowledgeFiles::groups, text).groups == std::vector{0, 1, 0, 1});
}

TEST_CASE("a slip in the groups is not taken for another group") {
  const auto kind = &KnowledgeFiles::groups;
  CHECK(knowledge_in(kind, "l1,b1,b2\n").groups == std::vector{0, 0, 1, 0});
  CHECK_THAT(knowledge_refusal(kind, "l1,l2\nb1,bb2\n"), ContainsSubstring("line 2: 'bb2'"));
  CHECK_THAT(knowledge_refusal(kind, "ll1,long\nl2,long\n"), ContainsSubstring("line 1: 'll1'"));
  CHECK_THAT(knowledge_refusal(kind, "l1,long\nl2,Long\n"), ContainsSubstring("nearly 'long'"));
  CHECK_THAT(knowledge_refusal(kind, "l1,x\nl1,y\n"), ContainsSubstring("two groups"));
  CHECK_THAT(knowledge_refusal(kind, "p,x\nq,x\n"), ContainsSubstring("names none"));
}
