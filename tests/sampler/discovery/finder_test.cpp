// The search for symmetry, on samples whose symmetry is known.
#include "sampler/discovery/finder.hpp"

#include <map>
#include <numeric>

#include "core/model/gaussian.hpp"
#include "core/model/planted.hpp"
#include "sampler/discovery/candidate.hpp"
#include "sampler/target/random.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// With names that suggest nothing.
Sample sample_of_model(const PlantedModel& model, int rows, std::uint64_t seed) {
  const int size = model.graph.size();
  Sample sample{{}, rows, false, {}, {}, Matrix(size, size)};
  for (int v = 0; v < size; ++v) sample.variables.emplace_back(v + 1, '_');
  DrawEngine engine(seed);
  const SparseGaussian law(model.graph, model.precision);
  for (int i = 0; i < rows; ++i) {
    const std::vector<double> row = law.draw_row(engine);
    for (int u = 0; u < size; ++u) {
      for (int v = 0; v < size; ++v) sample.scatter(u, v) += row[u] * row[v];
    }
  }
  return sample;
}

using EdgeValues = std::map<std::pair<int, int>, double>;

PlantedModel model_of_values(int size, const EdgeValues& values) {
  std::vector<Edge> edges;
  ClassValues precision{{1.5}, {}};
  for (const auto& [pair, value] : values) {
    edges.push_back({pair.first, pair.second, static_cast<int>(edges.size())});
    precision.edge.push_back(value);
  }
  return {ColoredGraph(std::vector<int>(size), edges), precision};
}

double some_edge_value(Random& random) {
  return (random.chance(0.5) ? 1 : -1) * (0.15 + 0.3 * random.uniform());
}

// A path with random chords.
EdgeValues path_with_chords(int size, Random& random) {
  EdgeValues values;
  for (int v = 1; v < size; ++v) values[{v - 1, v}] = some_edge_value(random);
  while (std::ssize(values) < 3 * size / 2) {
    const int v = 1 + random.index(size - 1);
    values[{random.index(v), v}] = some_edge_value(random);
  }
  return values;
}

// Variable 2v is the twin of 2v + 1. Every eighth edge has no image, and every eighth another
// value.
PlantedModel mirror_in_part(int half, std::uint64_t seed) {
  Random random(seed, 0, 0);
  EdgeValues values;
  int count = 0;
  for (const auto& [pair, value] : path_with_chords(half, random)) {
    values[{2 * pair.first, 2 * pair.second}] = value;
    if (++count % 8 == 0) continue;
    values[{2 * pair.first + 1, 2 * pair.second + 1}] = count % 8 == 4 ? -value : value;
  }
  return model_of_values(2 * half, values);
}

SymmetrySearch searched_sample(const Sample& sample, const std::vector<int>& labels = {}) {
  const Wishart prior{3.0, variances_scale(sample)};
  SymmetryFinder finder(sample, prior, labels);
  while (!finder.finished()) finder.step([] {});
  return finder.result();
}

std::vector<int> neighbors_swapped(int size) {
  std::vector<int> image(size);
  for (int v = 0; v < size; ++v) image[v] = v ^ 1;
  return image;
}

}  // namespace

TEST_CASE("a mirror that holds in part is found on a graph with chordless cycles") {
  const SymmetrySearch search = searched_sample(sample_of_model(mirror_in_part(10, 1), 2000, 1));
  REQUIRE(search.found());
  CHECK(search.best.source == SymmetrySource::data);
  CHECK(search.best.generators == std::vector{Permutation(neighbors_swapped(20))});
}

TEST_CASE("names that give the mirror save the price of the search") {
  Sample sample = sample_of_model(mirror_in_part(10, 1), 2000, 1);
  const SymmetrySearch unnamed = searched_sample(sample);
  for (int v = 0; v < 20; ++v)
    sample.variables[v] = (v % 2 ? "R" : "L") + sample.variables[v / 2 * 2].substr(v % 2);
  const SymmetrySearch named = searched_sample(sample);
  CHECK(named.best.source == SymmetrySource::names);
  CHECK(named.best.generators == unnamed.best.generators);
  // The unnamed one gains a little from its variants.
  CHECK(named.best.log_odds - unnamed.best.log_odds ==
        Approx(price_of_cycles(20, 2, 10)).margin(1.0));
}

TEST_CASE("graphs without symmetry give none, though their diagonal is equal", "[slow]") {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    Random random(seed, 0, 0);
    const PlantedModel model = model_of_values(20, path_with_chords(20, random));
    CAPTURE(seed);
    CHECK_FALSE(searched_sample(sample_of_model(model, 800, seed)).found());
  }
  Sample noise = sample_of_model(model_of_values(20, {}), 400, 1);
  for (int v = 0; v < 20; ++v) noise.variables[v] = "x" + std::to_string(v + 1);
  CHECK_FALSE(searched_sample(noise).found());
}

TEST_CASE("chains, grids and factors with unrelated values give none", "[slow]") {
  constexpr int size = 30, side = 5;
  Random random(1, 0, 0);
  EdgeValues chain, grid, factors;
  std::vector<double> loadings;
  for (int v = 0; v < size; ++v) {
    loadings.push_back(0.3 + 0.3 * random.uniform());
    if (v > 0) chain[{v - 1, v}] = -0.2 - 0.5 * random.uniform();
    if (v % side > 0) grid[{v - 1, v}] = some_edge_value(random);
    if (v >= side) grid[{v - side, v}] = some_edge_value(random);
    for (int u = v - v % side; u < v; ++u) factors[{u, v}] = -loadings[u] * loadings[v];
  }
  for (const EdgeValues& values : {chain, grid, factors}) {
    CAPTURE(values.size());
    Sample sample = sample_of_model(model_of_values(size, values), 600, 1);
    for (int i = 0; i < size * size && values == factors; ++i) {
      // Items with higher loadings have less of a variance of their own.
      sample.scatter(i / size, i % size) *= (1 - loadings[i / size]) * (1 - loadings[i % size]);
    }
    CHECK_FALSE(searched_sample(sample).found());
  }
}

TEST_CASE("a grid whose values are mirrored too is found", "[slow]") {
  constexpr int size = 30, side = 6;
  const auto across = [](int v) { return v + side - 1 - 2 * (v % side); };
  Random random(1, 0, 0);
  EdgeValues values;
  for (int v = 0; v < size; ++v) {
    for (const int u : {v % side > 0 ? v - 1 : -1, v - side}) {
      if (u < 0) continue;
      const std::pair image(std::min(across(u), across(v)), std::max(across(u), across(v)));
      values[{u, v}] = values[image] = some_edge_value(random);
    }
  }
  const SymmetrySearch search =
      searched_sample(sample_of_model(model_of_values(size, values), 3000, 1));
  REQUIRE(search.found());
  for (int v = 0; v < size; ++v) CHECK(search.best.generators[0](v) == across(v));
}

TEST_CASE("a ring among other variables is found", "[slow]") {
  Random random(2, 0, 0);
  EdgeValues values = path_with_chords(10, random);
  const std::vector<int> ring{10, 13, 17, 11, 15, 18, 12, 16, 14};
  for (std::size_t i = 0; i < ring.size(); ++i) {
    values[std::minmax(ring[i], ring[(i + 1) % ring.size()])] = -0.6;
    values[std::minmax(ring[i], ring[(i + 2) % ring.size()])] = 0.25;
  }
  const SymmetrySearch search =
      searched_sample(sample_of_model(model_of_values(19, values), 2000, 1));
  REQUIRE(search.found());
  REQUIRE(search.best.generators.size() == 1);
  const Permutation& turn = search.best.generators[0];
  CHECK(cycles_of_permutation(turn).size() == 1);
  CHECK(turn.moved().size() == ring.size());
  for (const auto& [pair, value] : values) {
    CHECK(values.at(std::minmax(turn(pair.first), turn(pair.second))) == value);
  }
}

TEST_CASE("exchangeable sets are found in few rows and in many", "[slow]") {
  DrawEngine engine(4);
  const PlantedModel model = planted_model("blocks", 20, engine);
  const int rows = GENERATE(60, 400, 20'000);
  const SymmetrySearch search = searched_sample(sample_of_model(model, rows, 1));
  REQUIRE(search.found());
  const std::vector<int> leaders = orbit_leaders(search.best.generators, 20);
  for (const Edge& edge : model.graph.edges()) CHECK(leaders[edge.u] == leaders[edge.v]);
  for (const Permutation& generator : search.best.generators) {
    for (const Edge& edge : model.graph.edges()) {
      CHECK(model.graph.edge_class(generator(edge.u), generator(edge.v)) >= 0);
    }
  }
}

TEST_CASE("two variables that could each be the partner make a rival") {
  const PlantedModel mirror = mirror_in_part(10, 1);
  EdgeValues values;
  for (const auto& [u, v, color] : mirror.graph.edges())
    values[{u, v}] = mirror.precision.edge[color];
  // One leaf on the left, and two like it on the right.
  values[{0, 20}] = values[{1, 21}] = values[{1, 22}] = 0.4;
  const SymmetrySearch search =
      searched_sample(sample_of_model(model_of_values(23, values), 4000, 1));
  REQUIRE(search.found());
  REQUIRE_FALSE(search.rivals.empty());
  CHECK(search.best.generators[0](20) + search.rivals[0].generators[0](20) == 21 + 22);
}

TEST_CASE("only variables with one label are exchanged") {
  std::vector<int> labels(30);
  labels[0] = 1;
  const SymmetrySearch search =
      searched_sample(sample_of_model(mirror_in_part(15, 1), 2000, 1), labels);
  REQUIRE(search.found());
  for (const Permutation& generator : search.best.generators) CHECK(generator(0) == 0);
}

TEST_CASE("a search that is cut off and restored ends as one that is not", "[slow]") {
  const Sample sample = sample_of_model(mirror_in_part(6, 3), 1000, 1);
  const Wishart prior{3.0, variances_scale(sample)};
  std::string saved;
  SymmetrySearch resumed;
  int cuts = 0;
  for (bool finished = false; !finished; ++cuts) {
    SymmetryFinder finder(sample, prior, {}, saved);
    for (int step = 0; step < 3 && !finder.finished(); ++step) finder.step([] {});
    finished = finder.finished();
    int polls = 0;
    try {
      if (!finished) finder.step([&] { Unpacker::require(++polls < 3); });
    } catch (const DamageError&) {
      CHECK(polls == 3);
    }
    saved = finder.save();
    if (finished) resumed = finder.result();
  }
  CHECK(cuts > 5);
  CHECK((resumed == searched_sample(sample)));
  CHECK_THROWS_AS(SymmetryFinder(sample, prior, {}, saved.substr(0, saved.size() / 2)),
                  DamageError);
}

TEST_CASE("tables of few variables, few rows or repeated columns are searched without harm") {
  const auto [size, rows] =
      GENERATE(std::pair(1, 5), std::pair(2, 1), std::pair(3, 2), std::pair(5, 40));
  Sample sample = sample_of_model(model_of_values(size, {}), rows, 1);
  for (int v = 0; v < size; ++v) sample.scatter(v, size - 1) = sample.scatter(v, 0);
  for (int v = 0; v < size; ++v) sample.scatter(size - 1, v) = sample.scatter(0, v);
  const SymmetrySearch search = searched_sample(sample);
  CHECK(std::isfinite(search.best.log_odds));
  CHECK(search.best.generators.empty() == (size == 1));
}
