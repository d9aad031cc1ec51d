#include "app/api/settings/design_settings.hpp"

#include <cmath>
#include <string>

#include "cerise/error.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/text/text.hpp"
#include "sampler/augment/subjects/subject_priors.hpp"

namespace cerise {

std::vector<SettingDefinition> design_settings() {
  using enum SettingType;
  return {
      {.name = "tails",
       .type = choice,
       .help = "the law of a row; under student, outlying rows count for little, and are named",
       .default_text = "normal",
       .choices = {"normal", "student"}},
      {.name = "lags",
       .type = count,
       .help = "the number of earlier rows that a row depends on, for a temporal network",
       .default_text = "0",
       .most = 24},
      {.name = "subject",
       .help = "rows with one value of this column are of one subject, for networks within and "
               "between subjects",
       .value_name = "COLUMN"},
      {.name = "time",
       .help = "the order of the rows, in steps of one or as dates (default: as they stand)",
       .value_name = "COLUMN"},
      {.name = "day",
       .help = "the day of each row, as a number or a date; no lag crosses a night",
       .value_name = "COLUMN"},
      {.name = "weights", .help = "survey weights", .value_name = "COLUMN"},
      {.name = "cluster",
       .help = "rows with one value of this column may depend on each other, and count for less",
       .value_name = "COLUMN"},
      {.name = "effective-rows",
       .help = "the number of independent rows that the rows are worth, or auto to estimate it "
               "(default: all of them; auto with --weights or --cluster)",
       .value_name = "auto|NUMBER"},
  };
}

RowDesign design_given(const Options& options) {
  RowDesign design{.student = options.text("tails") == "student",
                   .lags = static_cast<int>(options.get<std::uint64_t>("lags")),
                   .subject = options.text("subject"),
                   .time = options.text("time"),
                   .day = options.text("day"),
                   .weights = options.text("weights"),
                   .cluster = options.text("cluster")};
  if (design.has_subjects()) design.factors = subject_priors::most_factors;
  const std::string worth = options.text("effective-rows");
  if (worth.empty() || worth == "auto") {
    if (!(worth + design.weights + design.cluster).empty()) design.discount = Discount::estimated;
    return design;
  }
  design.discount = Discount::given;
  if (read_plain_number(worth, design.given_rows) && std::isfinite(design.given_rows) &&
      design.given_rows >= 2) {
    return design;
  }
  throw InputError("--effective-rows takes auto or a number from 2 on, not " + cited(worth));
}

void refuse_modelled_design(const RowDesign& design) {
  if (!design.is_modelled()) return;
  const std::string chains = " needs the chains of `cerise run`, which sample ";
  if (design.has_subjects()) {
    throw InputError("--subject" + chains +
                     "the subjects' means; here, give --cluster in its place");
  }
  if (design.lags > 0) {
    throw InputError("--lags" + chains +
                     "the temporal network; here, give --effective-rows auto in its place");
  }
  throw InputError("--tails student" + chains +
                   "the rows' weights; here, give --normal-scores in its place");
}

}  // namespace cerise
