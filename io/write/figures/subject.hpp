// What all figures of a run share: its summary, the variables on show, their names and the layout.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/write/figures/layout/choice.hpp"
#include "io/write/figures/scene/page.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise::figures {

// Beyond this many variables, the figures show those with the most edges.
inline constexpr int kMostDrawnVariables = 1000;

// What the run was told of its variables.
struct Suspicions {
  std::vector<Permutation> symmetry = {};
  CandidateClasses candidate_classes = {};
};

struct NodeGroup {
  std::string name;
  std::vector<int> members;
};

// What a user may choose for all figures.
struct Style {
  Typeface typeface = {};
  std::vector<std::string> labels = {};  // in place of the variables' names
  std::vector<NodeGroup> groups = {};
  // "auto", "spring", "circle", "mirror", "sequence" or "groups"; empty if none was asked for.
  std::string layout = {};
  Points points = {};  // in its place, for the variables on show or for all
};

class Subject {
 public:
  // The summaries must outlive it. The layout is that of `whole`, of which `summary` may be a
  // group.
  Subject(const RunSummary& summary, const RunSummary& whole, Suspicions suspicions, Style style);

  const RunSummary& summary() const { return summary_; }
  const Style& style() const { return style_; }

  // The variables on show, and the place of a variable among them, or -1.
  const std::vector<int>& drawn() const { return drawn_; }
  int size() const { return static_cast<int>(drawn_.size()); }
  int place(int variable) const { return place_[variable]; }

  // Safe to show. A label may have several lines, and a name has one.
  const std::string& label(int variable) const { return labels_[variable]; }
  const std::string& name(int variable) const { return names_[variable]; }
  std::string name(Pair entry) const;
  double widest_name() const { return ems_of_widest(names_); }

  // By place. Throws InputError if the run lacks what the chosen layout needs.
  const Points& layout() const;
  // With the warning that the run calls for.
  Page page(Point size, std::string title, std::string caption) const;

 private:
  LayoutClues clues() const;
  Points named_layout() const;

  const RunSummary& summary_;
  const RunSummary& whole_;
  Suspicions suspicions_;
  Style style_;
  std::vector<int> drawn_;
  std::vector<int> place_;
  Lines labels_;
  Lines names_;
  mutable Points layout_;
};

}  // namespace cerise::figures
