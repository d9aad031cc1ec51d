// A run as one HTML page.
#include <algorithm>

#include "app/api/result_contents.hpp"
#include "app/api/runs/variants.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "io/text/escape.hpp"
#include "io/write/output_file.hpp"

namespace cerise {
namespace {

Verdict write_report_page(std::ostream& out, const Run& run, const Options& options,
                          const Callbacks& callbacks, const internal::Dialect* dialect = nullptr) {
  const StoredRun& stored = *stored_runs({run}, options.log()).front();
  std::optional<Sensitivity> varied;
  const SettingGroup variants = variant_group();
  if (options.flag("sensitivity") ||
      std::ranges::any_of(variants.settings, [&](const SettingDefinition& setting) {
        return setting.name != "threads" && options.given(setting.name);
      })) {
    varied = vary_priors(stored, options, callbacks);
  }
  const ResultOptions wanted{.selection = load_selection(options),
                             .evidence = load_evidence_options(options),
                             .communities = load_communities(options, run.variables())};
  Verdict verdict = write_report(out, stored, wanted, std::move(varied), dialect).verdict;
  if (!verdict.converged || !verdict.misfit.empty() || !verdict.input_warnings.empty()) {
    options.log().warning(terminal_text(verdict.headline));
  }
  return verdict;
}

Result save_report_page(const Run& run, const Settings& settings, const Callbacks& callbacks,
                        const internal::Dialect* dialect) {
  const Options options(settings, "report", callbacks);
  const auto chosen = options.find<std::string>("out");
  if (!chosen && run.directory().empty()) {
    throw InputError("a run in memory has no folder for its report; name a file with --out");
  }
  const std::string path = chosen.value_or((run.directory() / "report.html").string());
  // The run's own report is derived from it, so a newer one may always take its place.
  OutputFile file(path, !chosen || options.flag("overwrite"));
  const Verdict verdict = write_report_page(file.stream(), run, options, callbacks, dialect);
  file.commit();
  return plain_result({{"report", path}, {"converged", verdict.converged}},
                      terminal_text(path) + "\n");
}

}  // namespace

SettingGroups report_settings() {
  const SettingGroup group{"Output",
                           {{"out", SettingType::path,
                             "write this file in place of DIR/report.html; - is standard output"},
                            {"overwrite", SettingType::flag, "replace the file that --out names"},
                            communities_setting()}};
  SettingGroup variants = variant_group();
  variants.settings.insert(
      variants.settings.begin(),
      {"sensitivity", SettingType::flag,
       "add what `cerise sensitivity` finds; naming other priors does so too"});
  return {group, selection_group(), evidence_group(), variants};
}

void write_report(std::ostream& out, const Run& run, const Settings& settings,
                  const Callbacks& callbacks) {
  const Options options(settings, "report", callbacks);
  if (options.given("out")) throw InputError("this report goes to a stream; leave out --out");
  write_report_page(out, run, options, callbacks);
}

Result save_report(const Run& run, const Settings& settings, const Callbacks& callbacks) {
  return save_report_page(run, settings, callbacks, nullptr);
}

Result internal::save_report(const Run& run, const Settings& settings, const Callbacks& callbacks,
                             const Dialect& dialect) {
  return save_report_page(run, settings, callbacks, &dialect);
}

}  // namespace cerise
