#include "app/api/settings/data_settings.hpp"

#include <algorithm>
#include "app/api/settings/design_settings.hpp"
#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "io/text/text.hpp"
#include "sampler/augment/estimate/first_fit.hpp"
#include "sampler/target/space_traits.hpp"

namespace cerise {
namespace {

// A value in memory is recorded whole up to so many bytes; the plan holds what it meant anyway.
constexpr std::size_t kLongestRecordedValue = 100'000;

char separator_of_option(const std::string& text) {
  const std::string word = ascii_lowercase(text);
  if (word == "comma") return ',';
  if (word == "semicolon") return ';';
  if (word == "tab" || word == "\\t") return '\t';
  if (word == "blank" || word == "space") return ' ';
  if (text.size() == 1 && text != "\"" && text != "\n") return text.front();
  throw InputError("--separator takes comma, semicolon, tab, blank or one character, not " +
                   cited(text));
}

char decimal_of_option(const std::string& text) {
  const std::string word = ascii_lowercase(text);
  if (is_one_of(word, {".", "point", "dot"})) return '.';
  if (is_one_of(word, {",", "comma"})) return ',';
  throw InputError("--decimal takes point or comma, not " + cited(text));
}

bool gives_ordinal(const Options& options) {
  return options.given("ordinal") && options.texts("ordinal") != std::vector<std::string>{"none"};
}

DataOptions data_options_given(const Options& given) {
  const bool covariance = given.given("covariance");
  if (covariance == given.given("data")) {
    throw InputError(covariance ? "--covariance takes the place of --data; give one of them"
                                : "--data is missing; give a table with one observation a row, or "
                                  "--covariance with --observations");
  }
  if (covariance != given.given("observations")) {
    throw InputError(covariance ? "--covariance needs --observations, the number of rows that the "
                                  "matrix was computed from"
                                : "--observations goes with --covariance in place of --data");
  }
  DataOptions options;
  const std::string source = covariance ? "covariance" : "data";
  options.matrix = given.matrix(source);
  if (options.matrix == nullptr) options.path = given.text(source);
  options.format = table_format(given);
  options.center = given.flag("center");
  options.standardize = given.flag("standardize");
  options.transpose = given.flag("transpose");
  options.drop_missing = given.flag("drop-missing") || given.text("missing") == "drop";
  options.impute = given.text("missing") == "impute";
  if (given.flag("drop-missing") && given.given("missing") && given.text("missing") != "drop") {
    throw InputError("--drop-missing means --missing drop; give one of them");
  }
  // With groups or a symmetry, the user has said which columns are in the same units.
  const Space space = space_named(given.text("space")).value_or(kDefaultSpace);
  options.units_matter = traits_of(space).has_free_ties() && !given.given("groups");
  options.columns = given.texts("columns");
  options.exclude = given.texts("exclude");
  options.adjust_for = given.texts("adjust-for");
  options.by = given.text("by");
  options.normal_scores = given.flag("normal-scores");
  if (gives_ordinal(given)) options.ordinal = given.texts("ordinal");
  options.design = design_given(given);
  options.format.has_weights = !options.design.weights.empty();
  options.observations = given.find<std::uint64_t>("observations");
  return options;
}

// Those that describe a file stay free, since they also serve the new rows of a prediction.
void refuse_reading_again(const Options& options) {
  for (const SettingDefinition& setting : data_group().settings) {
    if (setting.name == "separator") return;
    if (!options.given(setting.name)) continue;
    throw InputError("the data are read already, so give --" + setting.name + " when reading them");
  }
}

}  // namespace

SettingGroup data_group() {
  using enum SettingType;
  SettingGroup group{
      "Data",
      {
          {.name = "data",
           .type = table,
           .help = "a table with one observation a row: text, gzip, .xlsx, or a file of SPSS, "
                   "Stata or SAS; - is standard input"},
          {.name = "covariance", .type = table, .help = "a covariance matrix, in place of --data"},
          {.name = "observations",
           .type = count,
           .help = "the number of rows that the covariance matrix was computed from",
           .least = 1,
           .most = 0x1p53},
          {.name = "center",
           .type = truth,
           .help = "subtract the column means, and use n - 1 in place of n",
           .default_text = "true"},
          {.name = "standardize",
           .type = truth,
           .help = "divide each column by its standard deviation"},
          {.name = "columns",
           .type = list,
           .help = "analyse only these: names, positions, ranges (2-5, a:d) or patterns (lh-*), "
                   "with commas",
           .repeats = true},
          {.name = "exclude",
           .type = list,
           .help = "leave out these columns, given as for --columns",
           .repeats = true},
          {.name = "adjust-for",
           .type = list,
           .help = "covariates, given as for --columns, whose effect is integrated out; text holds "
                   "categories, and so does a column given as factor(NAME)",
           .repeats = true},
          {.name = "by",
           .help =
               "compare the groups of rows that this column names, in a run in the general space",
           .value_name = "COLUMN"},
          {.name = "normal-scores",
           .type = truth,
           .help = "replace each variable by the normal quantiles of its ranks"},
          {.name = "ordinal",
           .type = list,
           .help = "variables of which only the order counts, all or none: a Gaussian copula, for "
                   "a run "
                   "in the general space",
           .repeats = true},
          {.name = "transpose", .type = truth, .help = "the variables are in rows"},
          {.name = "missing",
           .type = choice,
           .help = "what to do with a row that has a missing value; a run can impute it, and then "
                   "stores the rows",
           .default_text = "refuse",
           .choices = {"refuse", "drop", "impute"}},
          {.name = "drop-missing", .type = truth, .help = "the same as --missing drop"},
          // From here on, how a file is written. All are detected unless given.
          {.name = "separator",
           .help = "comma, semicolon, tab, blank, or one character",
           .value_name = "MARK"},
          {.name = "decimal",
           .help = "point or comma; the other may group thousands",
           .value_name = "MARK"},
          {.name = "encoding", .help = "such as UTF-8, UTF-16 or CP1250"},
          {.name = "header", .type = truth, .help = "whether the first row holds names"},
          {.name = "row-names", .type = truth, .help = "whether the first column labels the rows"},
          {.name = "skip", .type = count, .help = "lines to pass over at the top", .most = 1e9},
          {.name = "sheet",
           .help = "of an .xlsx workbook, or the table of an .xpt file, by name or number "
                   "(default: the first table of a workbook)"},
          {.name = "missing-codes",
           .type = list,
           .help = "numbers or words that mean a missing value, such as -99,999; none says that "
                   "there are none",
           .repeats = true},
      }};
  const std::vector<SettingDefinition> design = design_settings();
  group.settings.insert(std::ranges::find(group.settings, "transpose", &SettingDefinition::name),
                        design.begin(), design.end());
  return group;
}

TableFormat table_format(const Options& options) {
  TableFormat format;
  if (options.given("separator")) format.separator = separator_of_option(options.text("separator"));
  if (options.given("decimal")) format.decimal = decimal_of_option(options.text("decimal"));
  format.encoding = options.text("encoding");
  format.header = options.find<bool>("header");
  format.row_names = options.find<bool>("row-names");
  format.sheet = options.text("sheet");
  format.missing_codes = options.texts("missing-codes");
  format.skip = options.find<std::uint64_t>("skip").value_or(0);
  return format;
}

void log_read_report(const ReadReport& report, const Log& log) {
  log.note(report.statement);
  for (const std::string& warning : report.warnings) log.warning(warning);
}

LoadedData load_data_for_chains(const Options& options) {
  const std::optional<Data>& read = options.data();
  if (read) refuse_reading_again(options);
  LoadedData data = read ? DataContents::of(*read).loaded : load_data(data_options_given(options));
  log_read_report(data.report, options.log());
  fit_design(data.sample);
  return data;
}

LoadedData load_data(const Options& options) {
  const std::optional<Data>& read = options.data();
  const Sample none;
  const Sample& sample = read ? DataContents::of(*read).loaded.sample : none;
  if (gives_ordinal(options) || sample.has_ordinal()) {
    throw InputError(
        "--ordinal needs the chains of `cerise run`, which sample the latent values; here, give "
        "--normal-scores in its place");
  }
  if (options.given("by") || !sample.groups.empty()) {
    throw InputError(
        "--by needs the chains of `cerise run --space general`; here, give the rows of one group, "
        "or pool the groups with --adjust-for");
  }
  refuse_modelled_design(read ? sample.design : design_given(options));
  if (options.text("missing") == "impute" || sample.has_gaps()) {
    throw InputError(
        "--missing impute needs the chains of `cerise run`, which sample the missing values; here, "
        "give --missing drop, or a table from `cerise export --what imputed`");
  }
  return load_data_for_chains(options);
}

VariableIndex variables_of(const LoadedData& data) {
  return {data.sample.variables, data.left_out, data.named};
}

OptionTexts recorded_settings(const Options& options, const SettingGroups& groups) {
  const std::optional<Data>& read = options.data();
  OptionTexts sources = read ? DataContents::of(*read).sources : OptionTexts();
  for (const auto& [name, text, value] : options.all_given()) {
    const SettingDefinition* setting = find_setting(groups, name);
    if (setting == nullptr) continue;
    if (value.kind() == Value::Kind::matrix ||
        (setting->type == SettingType::input && text.size() > kLongestRecordedValue)) {
      sources.emplace_back(name, Options::kInMemory);
    } else if (setting->names_path(text)) {
      sources.emplace_back(name, std::filesystem::absolute(text).lexically_normal().string());
    } else {
      sources.emplace_back(name, text);
    }
  }
  return sources;
}

}  // namespace cerise
