// Gathers the sentences of a paragraph of methods, and the works that they cite.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "io/store/plan/run_plan.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

struct Reference {
  const char* in_text;
  const char* in_list;
};

class MethodsWriter {
 public:
  void say(const std::string& sentence) { text_ += (text_.empty() ? "" : " ") + sentence + "."; }
  // Its mention in the text.
  std::string cite(const Reference& reference) {
    references_.insert(reference.in_list);
    return std::string("(") + reference.in_text + ")";
  }
  MethodsParagraph finish() const { return {text_, {references_.begin(), references_.end()}}; }

 private:
  std::string text_;
  std::set<std::string> references_;
};

// "a, b and c"
std::string joined_by_and(std::vector<std::string> items);

// The posterior: how the table was prepared, the model of its rows, the graphs and the priors.
void describe_posterior(MethodsWriter& methods, const RunPlan& plan);

}  // namespace cerise
