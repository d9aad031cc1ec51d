// The sentences of a paragraph of methods that state the data, the model and the priors.
#include <algorithm>

#include "app/api/runs/methods/methods_writer.hpp"
#include "io/read/inputs/scale_file.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostNamedInMethods = 12;

constexpr Reference kConstantsPaper{
    "Chojecki, Graczyk, Ishi and Kołodziejek",
    "Chojecki, A., Graczyk, P., Ishi, H. and Kołodziejek, B. A new class of colored Gaussian "
    "graphical models with explicit normalizing constants."};
constexpr Reference kColoredModelsPaper{
    "Højsgaard and Lauritzen 2008",
    "Højsgaard, S. and Lauritzen, S. L. (2008). Graphical Gaussian models with edge and vertex "
    "symmetries. Journal of the Royal Statistical Society, Series B, 70(5), 1005-1027."};
constexpr Reference kRankLikelihoodPaper{
    "Hoff 2007",
    "Hoff, P. D. (2007). Extending the rank likelihood for semiparametric copula estimation. The "
    "Annals of Applied Statistics, 1(1), 265-283."};

// As the user gave it, or empty.
std::string given_setting(const RunPlan& plan, const std::string& name) {
  const auto found = std::ranges::find(plan.sources, name, &OptionTexts::value_type::first);
  return found == plan.sources.end() ? "" : found->second;
}

void describe_table(MethodsWriter& methods, const RunPlan& plan) {
  const Sample& sample = plan.sample;
  if (given_setting(plan, "missing") == "drop" || given_setting(plan, "drop-missing") == "true") {
    methods.say("Rows with missing values, if any, were left out");
  }
  if (sample.has_gaps()) {
    methods.say("The chains imputed " + counted(sample.kept->gaps, "missing value") +
                ", taken to be missing at random");
  }
  if (sample.has_ordinal()) {
    methods.say("We treated " + counted(sample.kept->ordinal.size(), "variable") +
                " as ordinal, with latent normal values and the extended rank likelihood " +
                methods.cite(kRankLikelihoodPaper));
  }
  const Sample& part = sample.parts().front();
  if (!part.normal_scores.empty()) methods.say("Values were replaced by their normal scores");
  if (given_setting(plan, "standardize") == "true") methods.say("The variables were standardized");
  if (!sample.centered) methods.say("The means were taken to be zero");
  std::vector<std::string> covariates;
  for (const Covariate& one : sample.adjustment.covariates) covariates.push_back(one.name);
  if (covariates.empty()) return;
  methods.say("The means were adjusted for " + joined_by_and(covariates) + " by linear regression");
}

void describe_rows(MethodsWriter& methods, const Sample& sample) {
  const RowDesign& design = sample.design;
  if (design.student) {
    methods.say("The model had multivariate Student tails, with unknown degrees of freedom");
  }
  if (design.lags > 0) {
    methods.say("A sparse vector autoregression of order " + std::to_string(design.lags) +
                " gave the temporal network" +
                (design.day.empty() ? "" : ", with no lag from one day to the next") +
                ", and the graph is that of its innovations");
  }
  if (design.has_subjects()) {
    methods.say("The rows came from " + counted(design.subject_names.size(), "subject") +
                "; a hierarchical model separated the network within subjects from that of their "
                "means");
  }
  if (!design.weights.empty()) methods.say("Rows were weighted by " + design.weights);
  if (!design.cluster.empty()) methods.say("Rows were taken as clustered by " + design.cluster);
  if (design.is_discounted()) {
    methods.say("The likelihood was discounted to the worth of " +
                fixed_text(sample.degrees_of_freedom(), 0) + " independent rows");
  }
  if (sample.groups.empty()) return;
  std::vector<std::string> groups;
  groups.reserve(sample.groups.size());
  for (const Sample& group : sample.groups) {
    groups.push_back(group.group_name + ": n = " + grouped_text(group.rows));
  }
  methods.say("The groups of " + sample.by + " (" + listed(groups, "; ", groups.size()) +
              ") were modelled jointly, and each entry of the precision matrix was either shared "
              "by all groups or free to differ");
}

void describe_graphs(MethodsWriter& methods, const RunPlan& plan) {
  const TargetSettings& target = plan.target;
  if (target.traits().has_free_ties()) {
    methods.say("The candidates were colored graphs " + methods.cite(kColoredModelsPaper) +
                ", in which entries of the precision matrix may be zero or equal to one another, "
                "within the class of symmetric color elimination-regular graphs, whose normalizing "
                "constants have a closed form " +
                methods.cite(kConstantsPaper));
    return;
  }
  if (target.traits().decomposable) {
    methods.say(
        "The candidates were the decomposable graphs, whose normalizing constants were "
        "computed in closed form " +
        methods.cite(kConstantsPaper));
    return;
  }
  methods.say(
      "The candidates were all undirected graphs; the chains sampled the graph together "
      "with the precision matrix, and approximated the normalizing constant of its prior");
  if (plan.symmetry_search && !plan.pending_search) {
    methods.say(std::string("A search of the same data for a permutation symmetry found ") +
                (plan.symmetry_search->found() ? "one" : "none"));
  }
  std::vector<std::string> places;
  if (!target.symmetry.empty()) places.emplace_back("the orbits of the symmetry");
  if (!target.candidate_classes.empty()) {
    places.push_back(counted(target.candidate_classes.size(), "given class"));
  }
  if (places.empty()) return;
  if (!target.symmetry.empty() && !plan.symmetry_search) places.front() += " that we supplied";
  methods.say(std::string(target.ties_partial_correlations ? "Partial correlations"
                                                           : "Entries of the precision matrix") +
              " could be equal " + methods.cite(kColoredModelsPaper) + " within " +
              joined_by_and(places));
}

std::string scale_in_words(const RunPlan& plan) {
  const std::string scale = ascii_lowercase(given_setting(plan, "scale"));
  if (scale.empty()) return "the scale matrix stored with the run";
  if (is_auto_scale(scale)) {
    return "a diagonal scale matrix estimated from each variable's variance given the others "
           "(empirical Bayes)";
  }
  if (scale == "variances") return "the sample variances as its diagonal scale matrix";
  if (scale_names_file(scale)) return "a scale matrix that we supplied";
  return (scale == "mean-variance" ? "the mean sample variance" : scale) +
         " times the identity as its scale matrix";
}

void describe_priors(MethodsWriter& methods, const RunPlan& plan) {
  const TargetSettings& target = plan.target;
  methods.say(std::string("Given the graph, the precision matrix had a ") +
              (target.has_ties() ? "colored " : "") + "G-Wishart prior with " +
              exact_text(plan.wishart.delta) + " degrees of freedom and " + scale_in_words(plan));
  std::vector<std::string> parameters;
  for (const auto& [name, value] : target.prior_parameters) {
    parameters.push_back(name + " = " + rounded_text(value));
  }
  methods.say("Graphs had the prior '" + target.prior + "'" +
              (parameters.empty() ? "" : ", with " + joined_by_and(parameters)));
  const Knowledge& known = target.knowledge;
  std::vector<std::string> given;
  if (!known.required.empty()) given.push_back(counted(known.required.size(), "required edge"));
  if (!known.forbidden.empty()) given.push_back(counted(known.forbidden.size(), "forbidden edge"));
  if (known.fixed_graph) given.emplace_back("the edges of the graph");
  if (!known.edge_probabilities.empty()) given.emplace_back("a prior probability for each edge");
  if (!known.groups.empty()) given.emplace_back("the sets of variables that could be tied");
  if (!given.empty()) methods.say("Beforehand we specified " + joined_by_and(given));
}

}  // namespace

std::string joined_by_and(std::vector<std::string> items) {
  if (items.size() < 2 || items.size() > kMostNamedInMethods) {
    return listed(items, ", ", kMostNamedInMethods);
  }
  const std::string last = items.back();
  items.pop_back();
  return listed(items, ", ", items.size()) + " and " + last;
}

void describe_posterior(MethodsWriter& methods, const RunPlan& plan) {
  describe_table(methods, plan);
  describe_rows(methods, plan.sample);
  describe_graphs(methods, plan);
  describe_priors(methods, plan);
}

}  // namespace cerise
