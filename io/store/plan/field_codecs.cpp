#include "io/store/plan/field_codecs.hpp"

#include "core/bytes/packed_values.hpp"

namespace cerise {
namespace {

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

}  // namespace

void pack_field(Packer& out, double value, const PlanView& /*at*/) { out.real(value); }

void unpack_field(Unpacker& in, double& value, const PlanView& /*at*/) { value = in.real(); }

void pack_field(Packer& out, const std::string& text, const PlanView& /*at*/) { out.text(text); }

void unpack_field(Unpacker& in, std::string& text, const PlanView& /*at*/) { text = in.text(); }

void pack_field(Packer& out, Space space, const PlanView& at) {
  if (at.format == 1) return out.count(space == Space::colored);
  out.text(space_name(space));
}

void unpack_field(Unpacker& in, Space& space, const PlanView& at) {
  if (at.format == 1) {
    space = in.flag() ? Space::colored : Space::uncolored;
    return;
  }
  const std::optional<Space> named = space_named(in.text());
  if (!named) throw InputError("the run samples a space that this cerise lacks. Upgrade cerise");
  space = *named;
}

void pack_field(Packer& out, const Matrix& matrix, const PlanView& /*at*/) {
  pack_entries(out, matrix, matrix.rows(),
               matrix.empty() ? MatrixShape::absent : MatrixShape::triangle);
}

void unpack_field(Unpacker& in, Matrix& matrix, const PlanView& at) {
  matrix = unpack_matrix(in, at.part.size(), unpack_shape(in));
}

void pack_field(Packer& out, const Scale& scale, const PlanView& /*at*/) {
  pack_entries(out, scale, scale.size(),
               scale.is_diagonal() ? MatrixShape::diagonal : MatrixShape::triangle);
}

void unpack_field(Unpacker& in, Scale& scale, const PlanView& at) {
  const MatrixShape shape = unpack_shape(in);
  Unpacker::require(shape != MatrixShape::absent);
  if (shape != MatrixShape::diagonal) {
    scale = Scale(unpack_matrix(in, at.part.size(), shape));
    return;
  }
  std::vector<double> diagonal(at.part.size());
  for (double& entry : diagonal) entry = in.real();
  scale = Scale(std::move(diagonal));
}

void pack_field(Packer& out, const std::vector<Pair>& pairs, const PlanView& /*at*/) {
  pack_pairs(out, pairs);
}

void unpack_field(Unpacker& in, std::vector<Pair>& pairs, const PlanView& at) {
  pairs = unpack_pairs(in, at.part.size());
}

void pack_field(Packer& out, const std::vector<Permutation>& permutations, const PlanView& /*at*/) {
  pack_permutations(out, permutations);
}

void unpack_field(Unpacker& in, std::vector<Permutation>& permutations, const PlanView& at) {
  permutations = unpack_permutations(in, at.part.size());
}

void pack_field(Packer& out, const ColoredGraph& graph, const PlanView& /*at*/) {
  for (const int label : graph.vertex_classes()) out.count(label);
  out.list(graph.edges(), [&](const Edge& edge) {
    for (const int part : {edge.u, edge.v, edge.color}) out.count(part);
  });
}

void unpack_field(Unpacker& in, ColoredGraph& graph, const PlanView& at) {
  std::vector<int> labels(at.part.size());
  for (int& label : labels) label = in.integer();
  graph = ColoredGraph(std::move(labels), in.list([&] {
    return Edge{in.integer(), in.integer(), in.integer()};
  }));
}

void pack_field(Packer& out, const PriorParameters& parameters, const PlanView& at) {
  out.list(parameters, [&](const auto& parameter) { pack_field(out, parameter, at); });
}

void unpack_field(Unpacker& in, PriorParameters& parameters, const PlanView& /*at*/) {
  for (std::size_t left = in.length(); left > 0; --left) {
    const std::string name = in.text();
    parameters[name] = in.real();
  }
}

}  // namespace cerise
