// The program's commands as functions. Each takes the settings that setting_groups() lists under
// its name, and throws InputError on bad ones. None writes a file unless a setting names it.
// One that the callbacks or its `time-limit` stop throws Stopped.
#pragma once

#include <iosfwd>
#include <vector>

#include "cerise/matrix.hpp"
#include "cerise/messages.hpp"
#include "cerise/result.hpp"
#include "cerise/run.hpp"
#include "cerise/settings.hpp"

namespace cerise {

// Several runs of the same data and model, with different seeds, are pooled.
Result summarize(const std::vector<Run>& runs, const Settings& settings = {},
                 const Callbacks& callbacks = {});

// The HTML page, in the file `out` or else in the run's directory. Gives `report` and `converged`.
Result save_report(const Run& run, const Settings& settings = {}, const Callbacks& callbacks = {});
// The same page, on a stream.
void write_report(std::ostream& out, const Run& run, const Settings& settings = {},
                  const Callbacks& callbacks = {});

// Repeats the run in memory under other priors, and compares the findings. When the callbacks stop
// its chains, it throws std::runtime_error.
Result sensitivity(const Run& run, const Settings& settings = {}, const Callbacks& callbacks = {});

enum class ExportStyle { plain, json };

// Streams the export `what` to the file `out`, or else to the stream.
void write_export(std::ostream& out, const std::vector<Run>& runs, const Settings& settings = {},
                  ExportStyle style = ExportStyle::plain, const Callbacks& callbacks = {});
// The values of its JSON: a record for a matrix or a model, and a list of records for the others.
Value export_values(const std::vector<Run>& runs, const Settings& settings = {},
                    const Callbacks& callbacks = {});
// The completed tables of the export `imputed`, each with a column for each variable. It takes the
// settings of an export, such as `imputations`.
std::vector<Matrix> imputed_tables(const std::vector<Run>& runs, const Settings& settings = {},
                                   const Callbacks& callbacks = {});

Result enumerate(const Settings& settings, const Callbacks& callbacks = {});
Result score(const Settings& settings, const Callbacks& callbacks = {});
Result fit(const Settings& settings, const Callbacks& callbacks = {});
// The draws of K that fit() would write to `out`, as a matrix with named columns.
Value fit_draws(const Settings& settings, const Callbacks& callbacks = {});

// With `totals`, memory does not grow with the new rows, and the result lacks their own values.
enum class Keep { rows, totals };

// Averages over the graphs of the runs; without runs, it takes `data` and `graph`.
Result predict(const std::vector<Run>& runs, const Settings& settings,
               const Callbacks& callbacks = {}, Keep keep = Keep::rows);

// At the posterior means: the `log_likelihood` of the runs' data, with the mean number of its
// `parameters`. Of `newdata`, or else of the rows that the runs keep, if any: their numbers in
// `rows`, each cell's mean given the others of its row in `fitted`, and the `residuals`.
Value residuals(const std::vector<Run>& runs, const Settings& settings = {},
                const Callbacks& callbacks = {});

Result inspect(const Settings& settings, const Callbacks& callbacks = {});
Result constant(const Settings& settings, const Callbacks& callbacks = {});
// Unless `out` takes them, the rows are the result's `data`, and its text.
Result simulate(const Settings& settings, const Callbacks& callbacks = {});
// New tables from the posterior predictive law of the runs, in the data's units: a list of matrices
// with named columns. Each table has its own draw of the graph, of K and of the means.
Value replicate(const std::vector<Run>& runs, const Settings& settings = {},
                const Callbacks& callbacks = {});

}  // namespace cerise
