#include "sampler/augment/subjects/pairing.hpp"

#include <cmath>

#include "sampler/augment/laws/slice_step.hpp"
#include "sampler/augment/subjects/subject_priors.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

Pairing::Law Pairing::law_given(std::size_t siblings, double correlation) {
  const auto count = static_cast<double>(siblings);
  const double share = correlation / (1.0 + (count - 1.0) * correlation);
  return {share, 1.0 / (1.0 - count * share * correlation)};
}

Pairing::Pairing(const std::vector<Series>& series, double correlation) : series_(series) {
  for (int siblings = 0; siblings <= series.back().group; ++siblings) {
    laws_.push_back(law_given(siblings, correlation));
  }
}

double Pairing::redrawn(const std::vector<Series>& series, double correlation, double entries,
                        const std::function<double(int, int)>& product, Random& random) {
  struct Sums {
    double count = 0.0, squares = 0.0, products = 0.0;
  };
  std::vector<Sums> by_siblings(series.back().group + 1);
  bool is_paired = false;
  for (int j = 0; j < std::ssize(series); ++j) {
    if (series[j].siblings.empty()) continue;
    is_paired = true;
    Sums& sums = by_siblings[series[j].siblings.size()];
    ++sums.count;
    sums.squares += product(j, j);
    for (const int sibling : series[j].siblings) sums.products += product(j, sibling);
  }
  if (!is_paired) return correlation;
  const auto log_density = [&](double tried) {
    if (tried <= 0.0 || tried >= subject_priors::closest_pairing) return impossible;
    double sum = 0.0;
    for (std::size_t siblings = 1; siblings < by_siblings.size(); ++siblings) {
      const Sums& sums = by_siblings[siblings];
      const Law law = law_given(siblings, tried);
      const auto others = static_cast<double>(siblings);
      const double log_determinant = others * std::log1p(-tried) + std::log1p(others * tried);
      sum += law.precision * (sums.squares - law.share * sums.products) +
             entries * sums.count / (others + 1.0) * log_determinant;
    }
    return -0.5 * sum;
  };
  return slice_step(correlation, 0.1, log_density, random);
}

}  // namespace cerise
