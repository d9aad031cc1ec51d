#include "tests/sampler/cer/fixtures.hpp"

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <fstream>
#include <sstream>

namespace cerise {

Sample sample_of_rows(const std::vector<std::vector<double>>& rows) {
  const int size = static_cast<int>(rows[0].size());
  std::vector<std::string> names(size);
  for (int i = 0; i < size; ++i) names[i] = "v" + std::to_string(i + 1);
  Sample sample{
      std::move(names),          static_cast<std::int64_t>(rows.size()), true,
      std::vector<double>(size), std::vector<double>(size, 1.0),         Matrix(size, size)};
  for (const auto& row : rows) {
    for (int i = 0; i < size; ++i) sample.mean[i] += row[i] / static_cast<double>(rows.size());
  }
  for (const auto& row : rows) {
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size; ++j) {
        sample.scatter(i, j) += (row[i] - sample.mean[i]) * (row[j] - sample.mean[j]);
      }
    }
  }
  return sample;
}

Sample correlated_sample(int size, int rows, std::uint64_t seed, double correlation) {
  boost::random::mt19937_64 engine(seed);
  boost::random::normal_distribution<double> normal;
  std::vector<std::vector<double>> table(rows, std::vector<double>(size));
  for (auto& row : table) {
    row[0] = normal(engine);
    for (int i = 1; i < size; ++i) {
      row[i] = correlation * row[i - 1] + std::sqrt(1 - correlation * correlation) * normal(engine);
    }
  }
  return sample_of_rows(table);
}

Sample example_sample(const std::string& name) {
  std::ifstream file(std::string(CERISE_SOURCE_DIR) + "/configs/" + name + ".csv");
  std::vector<std::vector<double>> table;
  std::string line;
  std::getline(file, line);
  while (std::getline(file, line)) {
    table.emplace_back();
    std::istringstream cells(line);
    for (std::string cell; std::getline(cells, cell, ',');) {
      table.back().push_back(std::stod(cell));
    }
  }
  return sample_of_rows(table);
}

std::shared_ptr<const Target> make_target(const Sample& sample, TargetSettings settings) {
  return std::make_shared<Target>(Model(sample, {3.0, variances_scale(sample)}),
                                  std::move(settings));
}

TargetSettings with_prior(const std::string& name) {
  TargetSettings settings;
  settings.prior = name;
  return settings;
}

ColoredGraph circulant_graph(const std::vector<int>& cycle) {
  const int size = static_cast<int>(cycle.size());
  std::vector<Edge> edges;
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i; ++j)
      edges.push_back({cycle[i], cycle[j], std::min(i - j, size - i + j)});
  }
  return {std::vector<int>(size, 0), edges};
}

ChainReport run_chain(const std::shared_ptr<const Target>& target, const ChainSettings& settings,
                      std::uint64_t iterations, const std::function<void(const Draw&)>& visit) {
  const Sampler sampler = cer_sampler(target, settings);
  Chain chain(sampler, 0);
  CallbackSink sink(visit);
  chain.advance(settings.warmup + iterations, sink);
  return chain.report();
}

ChainSettings chain_settings(std::uint64_t seed, std::uint64_t warmup, std::uint64_t thin) {
  ChainSettings settings;
  settings.seed = seed;
  settings.warmup = warmup;
  settings.thin = thin;
  return settings;
}

}  // namespace cerise
