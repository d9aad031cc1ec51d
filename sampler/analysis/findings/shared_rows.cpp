#include "sampler/analysis/findings/shared_rows.hpp"

#include <boost/dynamic_bitset.hpp>
#include <cmath>

namespace cerise {

std::vector<Pair> pairs_never_together(const Sample& sample) {
  if (!sample.has_gaps()) return {};
  std::vector<boost::dynamic_bitset<>> observed(sample.size());
  for (const Sample& part : sample.parts()) {
    for (int v = 0; v < sample.size(); ++v) {
      for (const double value : part.kept->variables[v]) observed[v].push_back(!std::isnan(value));
    }
  }
  std::vector<Pair> pairs;
  for (int u = 0; u < sample.size(); ++u) {
    for (int v = u + 1; v < sample.size(); ++v) {
      if (!observed[u].intersects(observed[v])) pairs.emplace_back(u, v);
    }
  }
  return pairs;
}

}  // namespace cerise
