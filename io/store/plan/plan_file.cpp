#include "io/store/plan/plan_file.hpp"

#include <algorithm>

#include "core/bytes/packed_values.hpp"
#include "core/bytes/packing.hpp"
#include "core/data/sample.hpp"
#include "io/store/codec/envelope.hpp"
#include "io/store/layout.hpp"
#include "io/store/plan/rows_codec.hpp"
#include "io/system/disk_file.hpp"

namespace cerise {
namespace {

constexpr StoredFormat kPlanFormat = {"plan", kLatestPlanFormat};

void pack_texts(Packer& out, const std::vector<std::string>& texts) {
  out.list(texts, [&](const std::string& text) { out.text(text); });
}

std::vector<std::string> unpack_texts(Unpacker& in) {
  return in.list([&] { return in.text(); });
}

std::vector<double> unpack_reals_or_none(Unpacker& in, int size) {
  std::vector<double> values = unpack_reals(in);
  Unpacker::require(values.empty() || values.size() == size);
  return values;
}

// A matrix takes the least room that gives it back bit for bit.
enum class MatrixShape { absent, diagonal, triangle, square };

int first_stored_column(MatrixShape shape, int row) {
  return shape == MatrixShape::diagonal ? row : 0;
}

int last_stored_column(MatrixShape shape, int row, int size) {
  return shape == MatrixShape::square ? size - 1 : row;
}

template <class Entries>
void pack_entries(Packer& out, const Entries& entries, int size, MatrixShape shape) {
  for (int i = 0; i < size && shape == MatrixShape::triangle; ++i) {
    for (int j = 0; j < i; ++j) {
      if (entries(i, j) != entries(j, i)) shape = MatrixShape::square;
    }
  }
  out.count(static_cast<std::uint64_t>(shape));
  for (int i = 0; i < size && shape != MatrixShape::absent; ++i) {
    for (int j = first_stored_column(shape, i); j <= last_stored_column(shape, i, size); ++j) {
      out.real(entries(i, j));
    }
  }
}

void pack_matrix(Packer& out, const Matrix& matrix) {
  pack_entries(out, matrix, matrix.rows(),
               matrix.empty() ? MatrixShape::absent : MatrixShape::triangle);
}

MatrixShape unpack_shape(Unpacker& in) {
  return static_cast<MatrixShape>(in.count(static_cast<std::uint64_t>(MatrixShape::square)));
}

Matrix unpack_matrix(Unpacker& in, int size, MatrixShape shape) {
  if (shape == MatrixShape::absent) return {};
  Unpacker::require(shape != MatrixShape::diagonal && in.rest().size() / size / 4 >= size);
  Matrix matrix(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= last_stored_column(shape, i, size); ++j) {
      matrix(i, j) = in.real();
      if (shape == MatrixShape::triangle) matrix(j, i) = matrix(i, j);
    }
  }
  return matrix;
}

void pack_sample(Packer& out, const Sample& sample) {
  pack_texts(out, sample.variables);
  out.count(sample.rows);
  out.count(sample.centered);
  pack_reals(out, sample.mean);
  pack_reals(out, sample.spread);
  pack_matrix(out, sample.scatter);
}

Sample unpack_sample(Unpacker& in) {
  Sample sample;
  sample.variables = unpack_texts(in);
  Unpacker::require(sample.size() > 0);
  sample.rows = static_cast<std::int64_t>(in.count(std::numeric_limits<std::int64_t>::max()));
  sample.centered = in.flag();
  sample.mean = unpack_reals_or_none(in, sample.size());
  sample.spread = unpack_reals_or_none(in, sample.size());
  sample.scatter = unpack_matrix(in, sample.size(), unpack_shape(in));
  Unpacker::require(!sample.scatter.empty());
  return sample;
}

void pack_wishart(Packer& out, const Wishart& wishart) {
  out.real(wishart.delta);
  pack_entries(out, wishart.scale, wishart.scale.size(),
               wishart.scale.is_diagonal() ? MatrixShape::diagonal : MatrixShape::triangle);
}

Wishart unpack_wishart(Unpacker& in, int size) {
  const double delta = in.real();
  const MatrixShape shape = unpack_shape(in);
  Unpacker::require(shape != MatrixShape::absent);
  if (shape != MatrixShape::diagonal) return {delta, Scale(unpack_matrix(in, size, shape))};
  std::vector<double> diagonal(size);
  for (double& entry : diagonal) entry = in.real();
  return {delta, Scale(std::move(diagonal))};
}

void pack_space(Packer& out, Space space, int format) {
  if (format == 1) return out.count(space == Space::colored);
  out.text(space_name(space));
}

Space unpack_space(Unpacker& in, int format) {
  if (format == 1) return in.flag() ? Space::colored : Space::uncolored;
  const std::optional<Space> space = space_named(in.text());
  if (!space) throw InputError("the run samples a space that this cerise lacks. Upgrade cerise");
  return *space;
}

void pack_target(Packer& out, const TargetSettings& target, int format) {
  pack_space(out, target.space, format);
  out.text(target.prior);
  out.list(target.prior_parameters, [&](const auto& parameter) {
    out.text(parameter.first);
    out.real(parameter.second);
  });
  const Knowledge& knowledge = target.knowledge;
  pack_pairs(out, knowledge.required);
  pack_pairs(out, knowledge.forbidden);
  pack_matrix(out, knowledge.edge_probabilities);
  out.list(knowledge.groups, [&](int group) { out.count(group); });
  out.count(knowledge.fixed_graph.has_value());
  if (knowledge.fixed_graph) pack_pairs(out, *knowledge.fixed_graph);
}

TargetSettings unpack_target(Unpacker& in, int size, int format) {
  TargetSettings target;
  target.space = unpack_space(in, format);
  target.prior = in.text();
  for (std::size_t left = in.length(); left > 0; --left) {
    const std::string name = in.text();
    target.prior_parameters[name] = in.real();
  }
  Knowledge& knowledge = target.knowledge;
  knowledge.required = unpack_pairs(in, size);
  knowledge.forbidden = unpack_pairs(in, size);
  knowledge.edge_probabilities = unpack_matrix(in, size, unpack_shape(in));
  knowledge.groups = in.list([&] { return in.integer(); });
  Unpacker::require(knowledge.groups.empty() || knowledge.groups.size() == size);
  if (in.flag()) knowledge.fixed_graph = unpack_pairs(in, size);
  return target;
}

void pack_chain_settings(Packer& out, const ChainSettings& chain) {
  out.count(chain.seed);
  out.count(chain.warmup);
  out.count(chain.thin);
  out.count(chain.search);
  out.count(chain.temperatures);
  pack_texts(out, chain.moves);
  out.count(chain.start.has_value());
  if (!chain.start) return;
  for (const int label : chain.start->vertex_classes()) out.count(label);
  out.list(chain.start->edges(), [&](const Edge& edge) {
    for (const int part : {edge.u, edge.v, edge.color}) out.count(part);
  });
}

ChainSettings unpack_chain_settings(Unpacker& in, int size) {
  ChainSettings chain;
  chain.seed = in.count();
  chain.warmup = in.count(kMostIterations);
  chain.thin = in.count(kMostIterations);
  Unpacker::require(chain.thin > 0);
  chain.search = in.flag();
  chain.temperatures = in.integer();
  chain.moves = unpack_texts(in);
  if (!in.flag()) return chain;
  std::vector<int> labels(size);
  for (int& label : labels) label = in.integer();
  chain.start.emplace(std::move(labels), in.list([&] {
    return Edge{in.integer(), in.integer(), in.integer()};
  }));
  return chain;
}

void pack_rectangle(Packer& out, const Matrix& matrix) {
  const std::size_t entries = static_cast<std::size_t>(matrix.rows()) * matrix.columns();
  pack_reals(out, std::vector<double>(matrix.data(), matrix.data() + entries));
}

Matrix unpack_rectangle(Unpacker& in, int rows, std::size_t columns) {
  const std::vector<double> entries = unpack_reals(in);
  Unpacker::require(entries.size() == rows * columns);
  Matrix matrix(rows, static_cast<int>(columns));
  std::copy(entries.begin(), entries.end(), matrix.data());
  return matrix;
}

void pack_preparation(Packer& out, const Sample& sample) {
  out.list(sample.normal_scores, [&](const ScoreMap& map) {
    pack_reals(out, map.values);
    pack_reals(out, map.scores);
  });
  const Adjustment& adjustment = sample.adjustment;
  out.list(adjustment.covariates, [&](const Covariate& covariate) {
    out.text(covariate.name);
    pack_texts(out, covariate.levels);
  });
  if (adjustment.covariates.empty()) return;
  out.count(adjustment.rank);
  pack_reals(out, adjustment.mean);
  pack_rectangle(out, adjustment.basis);
  pack_rectangle(out, adjustment.coefficients);
}

void unpack_preparation(Unpacker& in, Sample& sample) {
  sample.normal_scores = in.list([&] { return ScoreMap{unpack_reals(in), unpack_reals(in)}; });
  Unpacker::require(sample.normal_scores.empty() || sample.normal_scores.size() == sample.size());
  for (const ScoreMap& map : sample.normal_scores) {
    Unpacker::require(map.values.size() >= 2 && map.values.size() == map.scores.size());
  }
  Adjustment& adjustment = sample.adjustment;
  adjustment.covariates = in.list([&] { return Covariate{in.text(), unpack_texts(in)}; });
  if (adjustment.covariates.empty()) return;
  std::size_t terms = 0;
  for (const Covariate& covariate : adjustment.covariates) terms += covariate.terms();
  adjustment.rank = static_cast<int>(in.count(terms));
  adjustment.mean = unpack_reals(in);
  Unpacker::require(adjustment.mean.size() == terms && sample.degrees_of_freedom() > 0);
  adjustment.basis = unpack_rectangle(in, adjustment.rank, terms);
  adjustment.coefficients = unpack_rectangle(in, adjustment.rank, sample.size());
}

// What format 2 appends. A plan of format 1 keeps the defaults of these members.
void pack_additions(Packer& out, const RunPlan& plan) {
  pack_permutations(out, plan.target.symmetry);
  pack_texts(out, plan.input_warnings);
  pack_preparation(out, plan.sample.parts().front());
}

void unpack_additions(Unpacker& in, RunPlan& plan) {
  plan.target.symmetry = unpack_permutations(in, plan.sample.size());
  plan.input_warnings = unpack_texts(in);
  unpack_preparation(in, plan.sample);
}

// What format 3 appends. The first group, if there are groups, has stood for the sample so far.
void pack_rows_and_groups(Packer& out, const Sample& sample) {
  pack_kept_rows(out, sample.parts().front());
  if (sample.groups.empty()) return;
  out.list(sample.groups, [&](const Sample& group) { out.text(group.group_name); });
  out.text(sample.by);
  for (const Sample& group : sample.parts().subspan(1)) {
    pack_sample(out, group);
    pack_preparation(out, group);
    pack_kept_rows(out, group);
  }
}

bool may_be_pooled(const Sample& a, const Sample& b) {
  return a.variables == b.variables && a.centered == b.centered && a.spread == b.spread &&
         a.spread.size() == a.size() && a.mean.size() == a.size() && a.degrees_of_freedom() > 0 &&
         a.rows <= std::numeric_limits<int>::max() &&
         a.adjustment.covariates == b.adjustment.covariates && !a.kept == !b.kept &&
         (!a.kept || a.kept->ordinal == b.kept->ordinal);
}

void unpack_rows_and_groups(Unpacker& in, RunPlan& plan) {
  unpack_kept_rows(in, plan.sample);
  if (in.rest().empty()) return;
  const std::vector<std::string> names = unpack_texts(in);
  Unpacker::require(names.size() > 1 && plan.target.space == Space::general &&
                    plan.target.symmetry.empty());
  std::string by = in.text();
  std::vector<Sample> groups{std::move(plan.sample)};
  while (groups.size() < names.size()) {
    Sample& group = groups.emplace_back(unpack_sample(in));
    unpack_preparation(in, group);
    unpack_kept_rows(in, group);
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    Unpacker::require(may_be_pooled(groups[i], groups.front()));
    groups[i].group_name = names[i];
  }
  plan.sample = pooled_sample(std::move(by), std::move(groups));
}

Packer plan_head(RunLength length, int format) {
  Packer out{format_line({kPlanFormat.kind, format})};
  out.count(length.iterations);
  out.count(length.until_converged);
  return out;
}

RunLength unpack_length(Unpacker& in) { return {in.count(kMostIterations), in.flag()}; }

PlanFile unpack_plan_contents(const Unsealed& stored) {
  Unpacker in(stored.contents);
  PlanFile file;
  file.format = stored.version;
  file.length = unpack_length(in);
  file.identity = checksum_of(in.rest());
  file.version = in.text();
  RunPlan& plan = file.plan;
  plan.chains = static_cast<int>(in.count(kMostChains));
  plan.sources = in.list([&] { return std::pair{in.text(), in.text()}; });
  plan.sample = unpack_sample(in);
  plan.wishart = unpack_wishart(in, plan.sample.size());
  plan.target = unpack_target(in, plan.sample.size(), file.format);
  plan.chain = unpack_chain_settings(in, plan.sample.size());
  if (file.format >= 2) unpack_additions(in, plan);
  if (file.format >= 3) unpack_rows_and_groups(in, plan);
  Unpacker::require(plan.chains > 0 && in.rest().empty());
  return file;
}

}  // namespace

std::string pack_plan(PlanFile& file) {
  Packer out = plan_head(file.length, file.format);
  const std::size_t head = out.bytes.size();
  out.text(file.version);
  out.count(file.plan.chains);
  out.list(file.plan.sources, [&](const auto& source) {
    out.text(source.first);
    out.text(source.second);
  });
  pack_sample(out, file.plan.sample.parts().front());
  pack_wishart(out, file.plan.wishart);
  pack_target(out, file.plan.target, file.format);
  pack_chain_settings(out, file.plan.chain);
  if (file.format >= 2) pack_additions(out, file.plan);
  if (file.format >= 3) pack_rows_and_groups(out, file.plan.sample);
  file.identity = checksum_of(std::string_view(out.bytes).substr(head));
  return sealed(std::move(out.bytes));
}

std::string with_length(std::string_view bytes, RunLength length) {
  const Unsealed stored = unsealed(bytes, kPlanFormat, kPlanName);
  Unpacker in(stored.contents);
  unpack_length(in);
  return sealed(plan_head(length, stored.version).bytes.append(in.rest()));
}

PlanFile unpack_plan(std::string_view bytes, const std::string& name) {
  try {
    return unpack_plan_contents(unsealed(bytes, kPlanFormat, name));
  } catch (const DamageError& damage) {
    throw InputError(name + " is damaged: " + damage.what() +
                     ". Restore it from a copy, or run again with the settings in " + kConfigName);
  }
}

void require_run_directory(const std::filesystem::path& directory) {
  if (path_exists(directory / kPlanName)) return;
  const std::string problem = path_exists(directory)
                                  ? " is not a cerise run: it holds no " + std::string(kPlanName)
                                  : " does not exist";
  throw InputError(directory.string() + problem + ". Name a folder that `cerise run --out` made");
}

PlanFile read_plan(const std::filesystem::path& directory) {
  require_run_directory(directory);
  const std::filesystem::path path = directory / kPlanName;
  return unpack_plan(read_whole_file(path).value_or(""), path.string());
}

}  // namespace cerise
