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
                          const Callbacks& callbacks) {
  const StoredRun& stored = *stored_runs({run}, options.log()).front();
  std::optional<Sensitivity> varied;
  const SettingGroup variants = variant_group();
  if (options.flag("sensitivity") ||
      std::ranges::any_of(variants.settings, [&](const SettingDefinition& setting) {
        return setting.name != "threads" && options.given(setting.name);
      })) {
    varied = vary_priors(stored, options, callbacks);
  }
  Verdict verdict = write_report(out, stored, load_selection(options),
                                 load_evidence_options(options), std::move(varied))
                        .verdict;
  if (!verdict.converged || !verdict.misfit.empty() || !verdict.input_warnings.empty()) {
    options.log().warning(terminal_text(verdict.headline));
  }
  return verdict;
}

}  // namespace

SettingGroups report_settings() {
  const SettingGroup group{"Output",
                           {{"out", SettingType::path,
                             "write this file in place of DIR/report.html; - is standard output"},
                            {"overwrite", SettingType::flag, "replace the file that --out names"}}};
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
  const Options options(settings, "report", callbacks);
  const auto chosen = options.find<std::string>("out");
  if (!chosen && run.directory().empty()) {
    throw InputError("a run in memory has no folder for its report; name a file with --out");
  }
  const std::string path = chosen.value_or((run.directory() / "report.html").string());
  // The run's own report is derived from it, so a newer one may always take its place.
  OutputFile file(path, !chosen || options.flag("overwrite"));
  const Verdict verdict = write_report_page(file.stream(), run, options, callbacks);
  file.commit();
  return plain_result({{"report", path}, {"converged", verdict.converged}},
                      terminal_text(path) + "\n");
}

}  // namespace cerise
