// One chain's values of all that a table leaves unobserved, and their Gibbs steps given K.
#pragma once

#include <vector>

#include "sampler/augment/cells/latent_table.hpp"

namespace cerise {

class Completion {
 public:
  // The table must outlive it.
  explicit Completion(const LatentTable& table);

  // Draws the means given K and the completed rows, then each row's gaps together, then the latent
  // values of each ordinal variable. The means are forgotten again, so this keeps the posterior
  // that has them integrated out. Returns false when rounding has spoiled K, and made it stop.
  bool redraw(const PaddedMatrix& precision, Random& random);

  // Multiplies the latent values of an ordinal variable, and takes off their idle mean.
  void rescale(int variable, double factor);

  // Of the completed rows about their means.
  Matrix scatter();

  const double* column(int variable) const { return cells_[variable]; }

  // All values that are not the table's own. What follows depends on them alone, bit for bit.
  std::vector<double> latents() const;
  // Throws DamageError unless they fit the table.
  void load(const std::vector<double>& latents);

 private:
  template <class Cells, class Visit>
  void for_each_latent(Cells& cells, Visit visit) const;
  void update_products();
  bool draw_means(const PaddedMatrix& precision, Random& random);
  void list_pulls(const PaddedMatrix& precision);
  double pull_of_level(int row, int variable) const;
  bool fill_gaps(const GapPattern& pattern, const PaddedMatrix& precision, Random& random);

  // K_vv times the conditional mean of v is minus the sum of these weights times their cells.
  struct Pull {
    int column;
    double weight;
  };

  const LatentTable& table_;
  PaddedMatrix cells_;
  PaddedMatrix products_;  // minus the cross products, as in the table
  bool products_are_stale_ = true;
  PaddedMatrix factor_;      // of K
  PaddedMatrix mean_pulls_;  // the coefficients times K, by term
  std::vector<std::vector<Pull>> pulls_;
  std::vector<double> lower_, reciprocals_, unknowns_;
  AlignedDoubles means_;
  RankMoves rank_moves_;
};

// Writes K into a matrix of its size, or else the K of one of several groups.
void write_precision(const ColoredGraph& graph, const std::vector<double>& values,
                     PaddedMatrix& precision, int group = 0, int groups = 1);

}  // namespace cerise
