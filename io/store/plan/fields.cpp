// The one table of a plan's fields. The plan file, resolved.cfg and the comparison of two plans
// all follow from it, and a test fails for a member that it leaves out.
#include <cmath>

#include "io/store/plan/field_builder.hpp"
#include "io/store/plan/field_words.hpp"
#include "io/text/text.hpp"
#include "sampler/target/candidate_classes.hpp"

namespace cerise {
namespace {

template <auto... path>
using OfWishart = Member<&RunPlan::wishart, path...>;
template <auto... path>
using OfTarget = Member<&RunPlan::target, path...>;
template <auto... path>
using OfKnowledge = OfTarget<&TargetSettings::knowledge, path...>;
template <auto... path>
using OfChains = Member<&RunPlan::chain, path...>;
template <auto... path>
using OfDesign = Member<&Sample::design, path...>;

constexpr auto kAmount = [](double x, int /*size*/) { return std::isfinite(x) && x >= 0.0; };
constexpr auto kNotEmpty = [](const auto& value, int /*size*/) { return !value.empty(); };
constexpr auto kForAllOrNone = [](const auto& list, int size) {
  return list.empty() || std::ssize(list) == size;
};

auto in_range(std::uint64_t least, std::uint64_t most) {
  return [=](std::uint64_t value, int /*size*/) { return least <= value && value <= most; };
}

// plan_file.cpp stores these after all others, and only where there are groups.
template <auto member>
PlanField of_grouping(const std::string& name, const decltype(PlanField::compare)& compare) {
  return {.name = name,
          .role = FieldRole::grouping,
          .since = 3,
          .path = {mark_of<&RunPlan::sample>(), mark_of<member>()},
          .pack = [](Packer& /*out*/, const PlanView& /*at*/) {},
          .unpack = [](Unpacker& /*in*/, RunPlan& /*plan*/, Sample& /*part*/, int /*format*/) {},
          .compare = compare};
}

std::vector<PlanField> table_of_fields() {
  using enum FieldRole;
  return {
      of_grouping<&Sample::by>("by", compare_group_columns),
      of_grouping<&Sample::groups>("the groups", compare_group_names),
      of_grouping<&Sample::group_name>("the groups' names", compare_group_names),

      Member<&RunPlan::chains>("chains", chains).option().valid(in_range(1, kMostChains)),
      Member<&RunPlan::sources>("the sources", record),

      Member<&Sample::variables>("the variables", data)
          .compared(compare_variables)
          .valid(kNotEmpty),
      Member<&Sample::rows>("the number of rows", data).compared(compare_row_counts),
      Member<&Sample::centered>("center", data).option(),
      Member<&Sample::mean>("the means", statistics).compared(compare_moments).valid(kForAllOrNone),
      Member<&Sample::spread>("the spreads", data)
          .compared(compare_standardizing)
          .valid(kForAllOrNone),
      Member<&Sample::scatter>("the scatter matrix", statistics)
          .differs("the data differ in their covariances", std::identity())
          .valid(kNotEmpty),

      OfWishart<&Wishart::delta>("delta", posterior).option(),
      // The default comes from the data.
      OfWishart<&Wishart::scale>("the scale matrix", statistics).compared(compare_scales),

      OfTarget<&TargetSettings::space>("space", posterior).option(),
      OfTarget<&TargetSettings::prior>("prior", posterior).option(),
      OfTarget<&TargetSettings::prior_parameters>("the prior's parameters", posterior)
          .compared(compare_prior_parameters)
          .options([](const PlanView& at) {
            OptionTexts options;
            for (const auto& [name, value] : at.plan.target.prior_parameters) {
              options.emplace_back(name, exact_text(value));
            }
            return options;
          }),
      OfKnowledge<&Knowledge::required>("the required edges", posterior)
          .differs("the required edges differ", unordered_pairs),
      OfKnowledge<&Knowledge::forbidden>("the forbidden edges", posterior)
          .differs("the forbidden edges differ", unordered_pairs),
      OfKnowledge<&Knowledge::edge_probabilities>("the prior edge probabilities", posterior)
          .differs("the prior edge probabilities differ", std::identity()),
      OfKnowledge<&Knowledge::groups>("the sets that may be tied", posterior)
          .differs("the groups differ", [](const auto& labels) { return ColoredGraph(labels, {}); })
          .valid(kForAllOrNone),
      OfKnowledge<&Knowledge::fixed_graph>("the fixed graph", posterior)
          .differs("the fixed graphs differ",
                   [](const auto& edges) {
                     return edges ? std::optional(unordered_pairs(*edges)) : std::nullopt;
                   }),

      OfChains<&ChainSettings::seed>("seed", chains).option(),
      OfChains<&ChainSettings::warmup>("warmup", chains)
          .option()
          .valid(in_range(0, kMostIterations)),
      OfChains<&ChainSettings::thin>("thin", chains).option().valid(in_range(1, kMostIterations)),
      OfChains<&ChainSettings::search>("search", chains).option(),
      OfChains<&ChainSettings::temperatures>("temperatures", chains).option([](const PlanView& at) {
        const int count = at.plan.chain.temperatures;
        return count == 0 ? "auto" : std::to_string(count);
      }),
      OfChains<&ChainSettings::moves>("moves", chains)
          .rare_option([](const PlanView& at) {
            return listed(at.plan.chain.moves, ",", at.plan.chain.moves.size());
          })
          .compared(compare_moves),
      OfChains<&ChainSettings::start>("the start graph", chains).differs("the start graph differs"),

      OfTarget<&TargetSettings::symmetry>("symmetry", posterior)
          .since(2)
          .options(symmetry_options)
          .differs("the symmetry differs")
          .only_guides_chains(
              [](const RunPlan& plan) { return plan.target.traits().has_free_ties(); }),
      Member<&RunPlan::input_warnings>("the warnings", record).since(2),
      Member<&Sample::normal_scores>("the normal scores", data)
          .since(2)
          .compared(compare_normal_scores)
          .valid(kForAllOrNone),
      Member<&Sample::adjustment>("the covariates", data)
          .since(2)
          .differs("the covariates differ", [](const Adjustment& fit) { return fit.covariates; }),

      Member<&Sample::kept>("the rows", rows).since(3).compared(compare_kept_rows),

      OfDesign<&RowDesign::student>("tails", data).since(4).rare_option([](const PlanView& at) {
        return at.part.design.student ? "student" : "normal";
      }),
      OfDesign<&RowDesign::lags>("lags", data).since(4).rare_option(),
      OfDesign<&RowDesign::subject>("subject", data).since(4).rare_option(),
      OfDesign<&RowDesign::time>("time", data).since(4).rare_option(),
      OfDesign<&RowDesign::day>("day", data).since(4).rare_option(),
      OfDesign<&RowDesign::weights>("weights", data).since(4).rare_option(),
      OfDesign<&RowDesign::cluster>("cluster", data).since(4).rare_option(),
      OfDesign<&RowDesign::discount>("effective-rows", data)
          .since(4)
          .rare_option(effective_rows_option)
          .valid([](Discount discount, int /*size*/) { return discount <= Discount::given; }),
      OfDesign<&RowDesign::given_rows>("the given number of rows", data).since(4).valid(kAmount),
      OfDesign<&RowDesign::subject_names>("the subjects' names", data).since(4),
      Member<&Sample::effective_rows>("the effective rows", statistics).since(4).valid(kAmount),

      Member<&RunPlan::symmetry_search>("the search for symmetry", record).since(4),
      Member<&RunPlan::pending_search>("the unfinished search", record).since(4),
      Member<&RunPlan::choices>("the choices", record).since(4),
      OfTarget<&TargetSettings::candidate_classes>("the candidate classes", posterior)
          .since(4)
          .differs("the candidate classes differ")
          .valid(are_candidate_classes),
      OfTarget<&TargetSettings::ties_partial_correlations>("equal", posterior)
          .since(4)
          .rare_option([](const PlanView& at) {
            return at.plan.target.ties_partial_correlations ? "partial-correlations" : "entries";
          }),

      OfDesign<&RowDesign::factors>("the model of the subjects", data).since(5),
  };
}

}  // namespace

const std::vector<PlanField>& plan_fields() {
  static const std::vector<PlanField> fields = table_of_fields();
  return fields;
}

}  // namespace cerise
