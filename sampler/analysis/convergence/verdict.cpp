#include "sampler/analysis/convergence/verdict.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <string>
#include <utility>

namespace cerise {
namespace {

std::string verdict_figure(double value, int decimals) {
  std::array<char, 48> buffer{};
  std::snprintf(buffer.data(), buffer.size(), "%.*f", decimals, value);
  return buffer.data();
}

// With more decimals where the figure would read as the limit itself.
std::string excess_figure(double value, double limit, int decimals) {
  while (decimals < 8 && verdict_figure(value, decimals) == verdict_figure(limit, decimals)) {
    ++decimals;
  }
  return verdict_figure(value, decimals);
}

class ConvergenceJudge {
 public:
  explicit ConvergenceJudge(const Summary& summary)
      : summary_(summary),
        single_(summary.chains.size() == 1),
        parts_(single_ ? "halves of the chain" : "chains") {}

  Verdict decide() {
    if (has_enough_draws()) {
      check_log_posterior();
      check_counts();
      check_precision();
      check_frequencies();
      check_best_model();
      note_lagging_chain();
    }
    add_notes();
    verdict_.converged = verdict_.reasons.empty();
    if (verdict_.headline.empty()) verdict_.headline = headline();
    return std::move(verdict_);
  }

  void extend(Verdict& verdict, const FurtherChecks& checks) {
    verdict_ = std::move(verdict);
    for (const FurtherChecks::Frequencies& family : checks.frequencies) {
      const Agreement agreement{family.mean_deviation, family.largest_difference, {}};
      check_mean_deviation(agreement, family.family);
      check_largest_difference(agreement, family.worst, "", "");
    }
    for (const Diagnostic& quantity : checks.quantities) {
      check_rhat(quantity, quantity.name, thresholds::kCountRhat);
    }
    if (verdict_.converged && !verdict_.reasons.empty()) {
      verdict_.converged = false;
      verdict_.headline = headline();
    }
    verdict = std::move(verdict_);
  }

 private:
  void fail(std::string reason, double growth) {
    verdict_.reasons.push_back(std::move(reason));
    verdict_.growth = std::max(verdict_.growth, growth);
  }

  bool has_enough_draws() {
    const auto chains = static_cast<double>(std::max<std::size_t>(summary_.chains.size(), 1));
    const double needed = std::max<double>(thresholds::kDrawsPerChain,
                                           std::ceil(thresholds::kEffectiveSize / chains));
    const auto draws = static_cast<double>(summary_.draws);
    if (draws >= needed) return true;
    verdict_.headline = "Not converged: there are too few draws to tell.";
    fail("A verdict needs " + verdict_figure(needed, 0) + " draws from each chain, not " +
             verdict_figure(draws, 0) + ".",
         needed / std::max(draws, 1.0));
    return false;
  }

  void check_rhat(const Diagnostic& quantity, const std::string& words, double limit) {
    if (quantity.frozen) {
      verdict_.separate_modes = true;
      fail("The " + parts_ + " stay at different values of " + words + ".", 2.0);
      return;
    }
    const double rhat = quantity.rhat.value_or(quantity.bulk_rhat.value_or(1.0));
    if (rhat <= limit) return;
    fail("R-hat of " + words + " is " + excess_figure(rhat, limit, 3) + "; it should be at most " +
             verdict_figure(limit, 2) + ".",
         (rhat - 1) / (limit - 1));
  }

  void check_log_posterior() {
    const Diagnostic& quantity = summary_.diagnostics.log_posterior();
    check_rhat(quantity, "the log posterior", thresholds::kRhat);
    if (quantity.frozen) return;
    // An undefined size means a constant, or a tail that is one value; neither is a fault.
    for (const auto& [kind, size] :
         {std::pair("bulk", quantity.ess_bulk), std::pair("tail", quantity.ess_tail)}) {
      if (!size || *size >= thresholds::kEffectiveSize) continue;
      fail(std::string("The ") + kind + " effective sample size of the log posterior is " +
               excess_figure(*size, thresholds::kEffectiveSize, 0) + "; it should be at least " +
               verdict_figure(thresholds::kEffectiveSize, 0) + ".",
           thresholds::kEffectiveSize / *size);
    }
  }

  void check_counts() {
    for (const Diagnostic& quantity : summary_.diagnostics.quantities) {
      if (quantity.name.starts_with("log_")) continue;
      std::string words = "the number of " + quantity.name;
      std::replace(words.begin(), words.end(), '_', ' ');
      check_rhat(quantity, words, thresholds::kCountRhat);
    }
  }

  void check_precision() {
    const std::optional<PrecisionDiagnostics>& precision = summary_.diagnostics.precision;
    if (!precision) return;
    check_rhat(precision->log_determinant, "log det K", thresholds::kCountRhat);
    if (precision->entries.empty()) return;
    const auto [u, v] = precision->entries.front().pair;
    Diagnostic entry;
    entry.rhat = precision->entries.front().rhat;
    check_rhat(entry, "K[" + summary_.variables[u] + ", " + summary_.variables[v] + "]",
               thresholds::kEntryRhat);
  }

  void check_mean_deviation(const Agreement& agreement, const std::string& family) {
    const double excess = agreement.mean_deviation / thresholds::kMeanDeviation;
    if (excess <= 1.0) return;
    fail("Between " + parts_ + ", " + family + " probabilities have a mean standard deviation of " +
             excess_figure(agreement.mean_deviation, thresholds::kMeanDeviation, 3) +
             "; it should be at most " + verdict_figure(thresholds::kMeanDeviation, 2) + ".",
         excess * excess);
  }

  void check_largest_difference(const Agreement& agreement, const std::string& before,
                                const std::string& link, const std::string& after) {
    const double excess = agreement.largest_difference / thresholds::kLargestDifference;
    if (excess <= 1.0) return;
    if (agreement.largest_difference > thresholds::kSeparateModes) verdict_.separate_modes = true;
    std::string names;
    for (const auto& [u, v] : agreement.worst) {
      names.append(names.empty() ? "" : " and ").append(summary_.variables[u]);
      names.append(link).append(summary_.variables[v]);
    }
    fail("The " + parts_ + " differ by " +
             excess_figure(agreement.largest_difference, thresholds::kLargestDifference, 2) +
             " on the probability " + before + names + after + "; they should differ by at most " +
             verdict_figure(thresholds::kLargestDifference, 2) + ".",
         excess * excess);
  }

  void check_frequencies() {
    const Diagnostics& diagnostics = summary_.diagnostics;
    check_mean_deviation(diagnostics.edges, "edge");
    check_mean_deviation(diagnostics.same_class, "same-class");
    check_largest_difference(diagnostics.edges, "of the edge ", " -- ", "");
    check_largest_difference(diagnostics.same_class, "that ", " and ", " share a class");
    check_largest_difference(diagnostics.edge_ties, "that the edges ", " -- ", " are tied");
  }

  void check_best_model() {
    if (summary_.diagnostics.unrecorded_odds <= thresholds::kUnrecordedOdds) return;
    verdict_.separate_modes = true;
    fail(
        "The best model visited is in none of the draws, though by its score it holds much of the "
        "posterior.",
        2.0);
  }

  void note_lagging_chain() {
    const auto [low, high] = std::minmax_element(
        summary_.chains.begin(), summary_.chains.end(),
        [](const auto& a, const auto& b) { return a.mean_log_posterior < b.mean_log_posterior; });
    const double gap = high->mean_log_posterior - low->mean_log_posterior;
    if (!verdict_.separate_modes || gap < thresholds::kLaggingChain) return;
    verdict_.notes.push_back("The mean log posterior of chain " + std::to_string(low->number) +
                             " is " + verdict_figure(gap, 1) + " below that of chain " +
                             std::to_string(high->number) + ".");
  }

  void add_notes() {
    std::vector<std::string>& notes = verdict_.notes;
    if (single_) {
      notes.emplace_back(
          "A single chain is compared with itself, half against half, so it cannot reveal a mode "
          "that it never found.");
    }
    if (summary_.numerical_failures > 0) {
      notes.push_back("Proposals rejected because they could not be scored reliably: " +
                      std::to_string(summary_.numerical_failures) +
                      ". Look for collinear columns, or a scale matrix far from the data's units.");
    }
    double lowest_rate = 1.0;
    for (const ChainSummary& chain : summary_.chains) {
      for (const double rate : chain.swap_rates) lowest_rate = std::min(lowest_rate, rate);
    }
    if (summary_.draws > 0 && lowest_rate < thresholds::kLowSwapRate) {
      notes.push_back("Two neighboring temperatures swap only " +
                      verdict_figure(100 * lowest_rate, 1) +
                      "% of the time, so tempering does little to carry a chain between modes.");
    }
    if (summary_.diagnostics.stride > 1) {
      notes.push_back("R-hat and effective sample sizes are those of one draw in " +
                      std::to_string(summary_.diagnostics.stride) +
                      "; the probabilities use all draws.");
    }
  }

  std::string headline() const {
    if (verdict_.converged) return "Converged: the " + parts_ + " agree.";
    if (verdict_.separate_modes) {
      return "Not converged: the " + parts_ +
             " do not move between the modes, so do not trust the probabilities.";
    }
    return "Not converged: the probabilities are still rough.";
  }

  const Summary& summary_;
  bool single_;
  std::string parts_;
  Verdict verdict_;
};

}  // namespace

bool are_stuck(const Summary& summary) {
  return summary.verdict.separate_modes &&
         std::ranges::none_of(summary.chains, [](const ChainSummary& chain) {
           return chain.rise > thresholds::kRisingChain;
         });
}

Verdict judge_convergence(const Summary& summary) { return ConvergenceJudge(summary).decide(); }

void judge_further(Verdict& verdict, const FurtherChecks& checks, bool single) {
  Summary chains;
  chains.chains.resize(single ? 1 : 2);
  ConvergenceJudge(chains).extend(verdict, checks);
}

}  // namespace cerise
