// Gives one file to the readers. Each may refuse it; any other exception, and any result that
// breaks a promise, is a finding.
#pragma once

#include <cmath>
#include <stdexcept>
#include <string>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "io/read/inputs/graph_file.hpp"
#include "io/read/inputs/knowledge_files.hpp"
#include "io/read/inputs/scale_file.hpp"
#include "io/read/sample/data.hpp"

namespace cerise {

template <class Read>
void allowing_refusal(Read read) {
  try {
    read();
  } catch (const InputError& error) {
    if (*error.what() == '\0') throw std::logic_error("a refusal has no message");
  }
}

inline void require_sound_sample(const Sample& sample) {
  bool sound = sample.size() > 0 && sample.degrees_of_freedom() > 0 &&
               sample.scatter.rows() == sample.size() && sample.mean.size() == sample.size();
  for (int u = 0; sound && u < sample.size(); ++u) {
    sound = sample.scatter(u, u) > 0 && std::isfinite(sample.mean[u]) && sample.spread[u] > 0;
    for (int v = 0; sound && v <= u; ++v) {
      sound = std::isfinite(sample.scatter(u, v)) && sample.scatter(u, v) == sample.scatter(v, u);
    }
  }
  if (!sound) throw std::logic_error("a sample is not finite, symmetric and positive");
}

inline void read_as_tables(const std::string& path) {
  std::vector<DataOptions> choices(7);
  choices[1].drop_missing = choices[1].standardize = true;
  choices[1].format.header = choices[1].format.row_names = true;
  choices[2].transpose = true;
  choices[2].center = false;
  choices[3].observations = 10;
  choices[4].format.header = choices[4].format.row_names = false;
  choices[4].format.decimal = ',';
  choices[4].exclude = {"1"};
  choices[5].drop_missing = choices[5].transpose = true;
  choices[5].format.missing_codes = {"-9,x"};
  choices[5].exclude = {"b"};
  choices[6].drop_missing = choices[6].normal_scores = true;
  choices[6].adjust_for = {"1"};
  for (DataOptions& options : choices) {
    options.path = path;
    allowing_refusal([&] { require_sound_sample(load_data(options).sample); });
  }
  allowing_refusal([&] { read_rows(path, {}, {"a", "b"}, [](const auto&, std::int64_t) {}); });
}

inline void read_as_graphs(const std::string& path) {
  const VariableIndex variables({"a", "b", "c"}, {"d"});
  allowing_refusal([&] {
    const NamedGraph named = read_graph({path});
    if (named.graph.size() == 0 || named.graph.size() != named.variables.size()) {
      throw std::logic_error("a graph has another size than its names");
    }
  });
  allowing_refusal([&] {
    if (read_graph({path}, variables).size() != variables.size()) {
      throw std::logic_error("a graph has another size than the data");
    }
  });
  allowing_refusal([&] { read_scale(path, variables); });
  for (const auto kind :
       {&KnowledgeFiles::required_edges, &KnowledgeFiles::edge_prior, &KnowledgeFiles::groups}) {
    KnowledgeFiles files;
    files.*kind = path;
    allowing_refusal([&] { read_knowledge(files, variables); });
  }
}

}  // namespace cerise
