#include "cerise/data.hpp"

#include "app/api/settings/data_settings.hpp"

namespace cerise {
namespace {

Settings with_data_settings(Settings all, const DataSettings& settings) {
  if (!settings.center) all.set("center", false);
  if (settings.standardize) all.set("standardize", true);
  if (settings.drop_missing) all.set("drop-missing", true);
  return all.set("columns", settings.columns).set("exclude", settings.exclude);
}

}  // namespace

Data::Data(std::shared_ptr<const DataContents> contents) : contents_(std::move(contents)) {}

Data::Data(const std::filesystem::path& file, const DataSettings& settings)
    : Data(read(with_data_settings({{"data", file}}, settings))) {}

Data Data::from_rows(Matrix rows, std::vector<std::string> names, const DataSettings& settings) {
  return read(with_data_settings({{"data", Value(std::move(rows), std::move(names))}}, settings));
}

Data Data::from_covariance(Matrix covariance, std::int64_t observations,
                           std::vector<std::string> names, const DataSettings& settings) {
  const Value matrix(std::move(covariance), std::move(names));
  return read(
      with_data_settings({{"covariance", matrix}, {"observations", observations}}, settings));
}

Data Data::read(const Settings& settings) {
  const Options options(settings, "data");
  return Data(std::make_shared<const DataContents>(
      DataContents{load_data_for_chains(options), recorded_settings(options, options.groups())}));
}

const std::vector<std::string>& Data::variables() const {
  return contents_->loaded.sample.variables;
}

std::int64_t Data::rows() const { return contents_->loaded.sample.rows; }

const std::vector<std::string>& Data::warnings() const { return contents_->loaded.report.warnings; }

}  // namespace cerise
