// Priors on colored graphs, and how a program adds its own.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

struct GraphTotals;  // internal

// The prior of a run that names none.
inline constexpr const char* kDefaultPrior = "patterns";

// The graph that a prior is asked about. The counts cost nothing; graph() copies the whole graph.
class GraphView {
 public:
  virtual ~GraphView() = default;
  virtual int size() const = 0;
  virtual int edge_count() const = 0;
  virtual int vertex_class_count() const = 0;
  virtual int edge_class_count() const = 0;
  virtual bool has_edge(int u, int v) const = 0;
  virtual bool same_class(int u, int v) const = 0;
  virtual ColoredGraph graph() const = 0;
  // Internal: the running sums behind the built-in priors.
  virtual const GraphTotals& totals() const = 0;
};

// An unnormalized log weight on symmetric CER graphs; minus infinity excludes a graph. It must
// depend on the graph alone, and several threads call it at once. A proposal may be weighed before
// it is known to be symmetric CER; such a weight is then discarded.
class Prior {
 public:
  virtual ~Prior() = default;
  virtual double log_weight(const GraphView& graph) const = 0;
};

// A prior's parameters by name.
using PriorParameters = std::map<std::string, double>;

struct PriorDefinition {
  std::string name;
  std::string summary;
  // Every parameter that the prior takes, with its default for this number of variables.
  std::function<PriorParameters(int size)> defaults;
  // Receives all parameters. Throws InputError on a value out of range.
  std::function<std::unique_ptr<Prior>(int size, const PriorParameters&)> make;
};

// Makes a prior available by name. Call it before a run that uses the prior starts or resumes.
// Throws InputError when the name is taken.
void register_prior(PriorDefinition definition);

// The built-in priors, then the registered ones.
std::vector<PriorDefinition> prior_definitions();

}  // namespace cerise
