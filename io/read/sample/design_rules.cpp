#include "io/read/sample/design_rules.hpp"

#include <algorithm>

#include "cerise/error.hpp"
#include "io/read/sample/design_rows.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

void refuse_design_if(bool clash, const std::string& message) {
  if (clash) throw InputError(message);
}

// The first that is given, or nothing.
std::string option_with_column(const RowDesign& design) {
  for (const auto& [use, name] : kDesignColumns) {
    if (!(design.*name).empty()) return option_of(use);
  }
  return "";
}

std::string option_that_needs_rows(const RowDesign& design) {
  if (design.student) return "--tails student";
  if (design.lags > 0) return "--lags";
  const std::string option = option_with_column(design);
  return option.empty() && design.discount == Discount::estimated ? "--effective-rows auto"
                                                                  : option;
}

}  // namespace

void require_sound_design(const DataOptions& options) {
  const RowDesign& design = options.design;
  const std::string needs_rows = option_that_needs_rows(design);
  refuse_design_if(options.observations && !needs_rows.empty(),
                   needs_rows + " needs the rows; give them with --data in place of --covariance");
  const std::string with_column = option_with_column(design);
  refuse_design_if(options.transpose && !with_column.empty(),
                   with_column + " names a column, and does not combine with --transpose; save " +
                       "the table with one observation a row");
  refuse_design_if(!options.ordinal.empty() && design.lags > 0,
                   "--ordinal does not combine with --lags; take the ratings as numbers, with "
                   "--normal-scores if they are skewed");
  const std::string discount = !design.weights.empty()   ? "--weights"
                               : !design.cluster.empty() ? "--cluster"
                                                         : "--effective-rows";
  refuse_design_if(design.has_subjects() && design.is_discounted(),
                   "--subject models the dependence of a subject's rows, and does not combine " +
                       ("with " + discount) + "; leave that out, or name the subjects' column " +
                       "in --cluster in place of --subject");
  refuse_design_if(!design.cluster.empty() && design.discount == Discount::given,
                   "--cluster serves to estimate what the rows are worth, which --effective-rows "
                   "gives already; leave out one of them");
  refuse_design_if(!options.center && (design.lags > 0 || design.has_subjects()),
                   std::string(design.lags > 0 ? "--lags" : "--subject") +
                       " estimates the means, so leave out --center false");
  refuse_design_if(!options.uses_order() && !(design.time + design.day).empty(),
                   std::string(design.time.empty() ? "--day" : "--time") +
                       " gives the order of the rows, which nothing uses here; add --lags 1" +
                       (design.has_subjects() ? "" : " or --effective-rows auto") +
                       ", or name the column in --exclude");
}

void set_design(Sample& sample, const RowDesign& design) {
  refuse_design_if(
      design.discount == Discount::given && design.given_rows > static_cast<double>(sample.rows),
      "--effective-rows is " + exact_text(design.given_rows) + ", more than the " +
          counted(sample.rows, "row") + " of the data; give at most that");
  sample.design = design;
  for (Sample& group : sample.groups) group.design = design;
}

std::vector<std::string> design_in_words(const Sample& sample) {
  const RowDesign& design = sample.design;
  int clusters = 0;
  std::int64_t lagged = 0;
  for (const Sample& part : sample.parts()) {
    if (!part.kept) continue;
    const RowLabels& labels = part.kept->labels;
    for (const int cluster : labels.clusters) clusters = std::max(clusters, cluster + 1);
    lagged += rows_with_history(labels.follows, design.lags);
  }
  std::vector<std::string> words;
  if (design.has_subjects()) {
    words.push_back(counted(design.subject_names.size(), "subject") + " in " +
                    cited(design.subject));
  }
  if (clusters > 0) words.push_back(counted(clusters, "cluster") + " in " + cited(design.cluster));
  std::vector<std::string> order;
  for (const std::string& name : {design.day, design.time}) {
    if (!name.empty()) order.push_back(cited(name));
  }
  if (!order.empty()) words.push_back("ordered by " + listed(order, " and ", 2));
  if (design.lags > 0) {
    words.push_back(counted(design.lags, "lag") + " for " + counted(lagged, "row"));
  }
  if (!design.weights.empty()) words.push_back("weighted by " + cited(design.weights));
  if (design.student) words.emplace_back("Student's tails");
  return words;
}

}  // namespace cerise
