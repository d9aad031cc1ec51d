#include "io/store/plan/plan_file.hpp"

#include <algorithm>
#include <limits>

#include "core/bytes/packing.hpp"
#include "core/data/sample.hpp"
#include "io/store/codec/envelope.hpp"
#include "io/store/layout.hpp"
#include "io/store/plan/field.hpp"
#include "io/system/disk_file.hpp"

namespace cerise {
namespace {

constexpr StoredFormat kPlanFormat = {"plan", kLatestPlanFormat};

// All fields of the format, with the first group standing for the sample; or those of one group.
enum class FieldsOf { plan, group };

bool is_stored(const PlanField& field, FieldsOf whose, int format) {
  return field.since <= format && (whose == FieldsOf::plan || field.of_each_group);
}

void pack_fields(Packer& out, FieldsOf whose, const PlanView& at) {
  for (const PlanField& field : plan_fields()) {
    if (is_stored(field, whose, at.format)) field.pack(out, at);
  }
}

// A model of the rows needs them, with the labels that it looks up.
bool fits_its_design(const Sample& part) {
  const RowDesign& design = part.design;
  if (!part.kept) return !design.is_modelled();
  const RowLabels& labels = part.kept->labels;
  const auto is_named = [&](int subject) { return subject < std::ssize(design.subject_names); };
  return design.has_subjects() != labels.subjects.empty() &&
         std::ranges::all_of(labels.subjects, is_named) &&
         (design.lags == 0 || !labels.follows.empty());
}

void unpack_fields(Unpacker& in, FieldsOf whose, PlanFile& file, Sample& part) {
  for (const PlanField& field : plan_fields()) {
    if (is_stored(field, whose, file.format)) field.unpack(in, file.plan, part, file.format);
  }
  Unpacker::require(fits_its_design(part));
}

// The earliest from the file's own on that leaves nothing of the plan out.
int sufficient_format(const PlanFile& file) {
  int format = file.format;
  for (const PlanField& field : plan_fields()) {
    for (const Sample& part : file.plan.sample.parts()) {
      if (field.since > format && !field.is_default({file.plan, part, kLatestPlanFormat})) {
        format = field.since;
      }
    }
  }
  return format;
}

void pack_groups(Packer& out, const PlanFile& file) {
  const Sample& sample = file.plan.sample;
  out.list(sample.groups, [&](const Sample& group) { out.text(group.group_name); });
  out.text(sample.by);
  for (const Sample& group : sample.parts().subspan(1)) {
    pack_fields(out, FieldsOf::group, {file.plan, group, file.format});
  }
}

bool may_be_pooled(const Sample& a, const Sample& b) {
  return a.variables == b.variables && a.centered == b.centered && a.spread == b.spread &&
         a.spread.size() == a.size() && a.mean.size() == a.size() && a.degrees_of_freedom() > 0 &&
         a.rows <= std::numeric_limits<int>::max() && a.design == b.design &&
         a.adjustment.covariates == b.adjustment.covariates && !a.kept == !b.kept &&
         (!a.kept || a.kept->ordinal == b.kept->ordinal);
}

void unpack_groups(Unpacker& in, PlanFile& file) {
  RunPlan& plan = file.plan;
  const std::vector<std::string> names = in.list([&] { return in.text(); });
  Unpacker::require(names.size() > 1 && plan.target.traits().takes_groups);
  std::string by = in.text();
  std::vector<Sample> groups{std::move(plan.sample)};
  while (groups.size() < names.size())
    unpack_fields(in, FieldsOf::group, file, groups.emplace_back());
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
  unpack_fields(in, FieldsOf::plan, file, file.plan.sample);
  if (file.format >= 3 && !in.rest().empty()) unpack_groups(in, file);
  Unpacker::require(in.rest().empty());
  return file;
}

}  // namespace

std::string pack_plan(PlanFile& file) {
  file.format = sufficient_format(file);
  Packer out = plan_head(file.length, file.format);
  const std::size_t head = out.bytes.size();
  out.text(file.version);
  pack_fields(out, FieldsOf::plan, {file.plan, file.plan.sample.parts().front(), file.format});
  if (!file.plan.sample.groups.empty()) pack_groups(out, file);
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
