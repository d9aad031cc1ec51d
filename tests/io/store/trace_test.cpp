// The trace gives back what it was given, in little room, and notices any damage.
#include <algorithm>
#include <numeric>
#include <random>

#include "io/store/trace_file.hpp"
#include "tests/io/store/small_runs.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// Any colored graph will do: the trace does not ask for more.
std::vector<ScoredGraph> arbitrary_models(int size, int count) {
  std::mt19937 random(size);
  std::vector<ScoredGraph> models;
  while (models.size() < count) {
    std::vector<int> labels(size);
    std::vector<Edge> edges;
    const unsigned density = random() % 5;
    for (int u = 0; u < size; ++u) {
      labels[u] = static_cast<int>(random() % size);
      for (int v = u + 1; v < size; ++v) {
        if (random() % 4 < density) edges.push_back({u, v, static_cast<int>(random() % size)});
      }
    }
    const ScoredGraph model{{labels, edges}, -1e-3 * random(), -1.0 / (1 + random() % 9)};
    models.insert(models.end(), 1 + random() % 3, model);
  }
  return models;
}

TraceMark write_models(const TraceFile& file, const std::vector<ScoredGraph>& models,
                       int flush_every) {
  TraceWriter writer(file, {});
  for (std::size_t i = 0; i < models.size(); ++i) {
    writer.record({(i + 1) * file.thin, models[i]});
    if ((i + 1) % flush_every == 0) writer = TraceWriter(file, writer.flush());
  }
  return writer.flush();
}

// How many draws are right before the reader ends or throws; -1 after a wrong one.
int sound_draws(const TraceFile& file, TraceMark end, const std::vector<ScoredGraph>& models) {
  TraceReader reader(file, end);
  int count = 0;
  try {
    for (; const Draw* draw = reader.next(); ++count) {
      const std::string text = model_text(models.at(count));
      const bool repeats = count > 0 && text == model_text(models[count - 1]);
      if (model_text(draw->model) != text || draw->iteration != (count + 1) * file.thin ||
          reader.repeated() != repeats) {
        return -1;
      }
    }
  } catch (const DamageError& damage) {
    CHECK_THAT(damage.what(), ContainsSubstring(file.path.string() + " is damaged"));
  }
  return count;
}

}  // namespace

TEST_CASE("a trace returns its draws, wherever its frames end") {
  const TemporaryDirectory folder;
  const int size = GENERATE(1, 2, 5, 40);
  const int flush_every = GENERATE(1, 7, 1000);
  const TraceFile file{folder / "trace", 1, size, 10};
  const std::vector<ScoredGraph> models = arbitrary_models(size, 150);
  CHECK(sound_draws(file, write_models(file, models, flush_every), models) == models.size());
}

TEST_CASE("a change that renumbers every class takes a few bytes") {
  constexpr int kSize = 1000;
  std::vector<int> labels(kSize);
  std::iota(labels.begin(), labels.end(), 0);
  std::vector<Edge> path;
  for (int v = 2; v < kSize; ++v) path.push_back({v - 1, v, v % 100});
  const ScoredGraph before{{labels, path}, -1.0, -2.0};
  labels[1] = 0;
  path.push_back({0, 1, kSize});
  const ScoredGraph after{{labels, path}, -3.0, -4.0};
  REQUIRE(before.graph.edges().back().color != after.graph.edges().back().color);

  ModelEncoder encoder;
  Packer first;
  Packer second;
  encoder.encode(before, first);
  encoder.encode(after, second);
  CHECK(second.bytes.size() <= 24);
}

TEST_CASE("what follows the mark is ignored, and then overwritten") {
  const TemporaryDirectory folder;
  const TraceFile file{folder / "trace", 1, 6, 1};
  std::vector<ScoredGraph> models = arbitrary_models(6, 20);
  const TraceMark mark = write_models(file, models, 8);
  set_file_contents(file.path, file_contents(file.path) + std::string(500, 'x'));
  CHECK(sound_draws(file, mark, models) == models.size());

  TraceWriter writer(file, mark);
  models.push_back(models.front());
  writer.record({models.size(), models.back()});
  const TraceMark next = writer.flush();
  CHECK(sound_draws(file, next, models) == models.size());
  CHECK(std::filesystem::file_size(file.path) == next.bytes);
}

TEST_CASE("a flipped bit or a cut anywhere in a trace is noticed before a wrong draw") {
  const TemporaryDirectory folder;
  const TraceFile file{folder / "trace", 1, 4, 5};
  const std::vector<ScoredGraph> models = arbitrary_models(4, 12);
  const TraceMark end = write_models(file, models, 5);
  const std::string whole = file_contents(file.path);
  for (std::size_t at = 0; at < whole.size(); ++at) {
    for (const std::string& bytes : {with_bit_flipped(whole, at), whole.substr(0, at)}) {
      std::filesystem::remove(file.path);
      set_file_contents(file.path, bytes);
      const int sound = sound_draws(file, end, models);
      REQUIRE(sound >= 0);
      REQUIRE(sound < models.size());
      REQUIRE_THROWS_AS(TraceReader(file, end).verify(), DamageError);
    }
  }
}

TEST_CASE("the trace of another chain is refused at its first frame") {
  const TemporaryDirectory folder;
  const std::vector<ScoredGraph> models = arbitrary_models(4, 12);
  const TraceMark end = write_models({folder / "trace", 1, 4, 5}, models, 5);
  CHECK(sound_draws({folder / "trace", 2, 4, 5}, end, models) == 0);
}

TEST_CASE("a draw out of step is not recorded") {
  const TemporaryDirectory folder;
  TraceWriter writer({folder / "trace", 1, 2, 10}, {});
  writer.record({10, {ColoredGraph::empty(2)}});
  CHECK_THROWS_AS(writer.record({10, {ColoredGraph::empty(2)}}), std::logic_error);
}
