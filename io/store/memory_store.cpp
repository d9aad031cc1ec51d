#include "io/store/memory_store.hpp"

#include "io/store/codec/envelope.hpp"

namespace cerise {
namespace {

constexpr StoredFormat kPackedRunFormat = {"run", 1};
constexpr const char* kPackedRunName = "the saved run";

}  // namespace

MemoryStore::MemoryStore(std::string_view bytes) {
  try {
    unpack(Unpacker(unsealed(bytes, kPackedRunFormat, kPackedRunName).contents));
  } catch (const DamageError& damage) {
    throw InputError(kPackedRunName + (" is damaged: " + std::string(damage.what())) +
                     ". Restore it from a copy");
  }
}

void MemoryStore::unpack(Unpacker in) {
  file_ = std::make_shared<PlanFile>(unpack_plan(in.text(), kPackedRunName));
  if (in.flag()) finished_ = in.count(kMostIterations);
  chains_.resize(file_->plan.chains);
  for (int chain = 0; chain < file_->plan.chains; ++chain) {
    if (!in.flag()) continue;
    Checkpoint checkpoint = unpack_checkpoint_of(in.text(), *file_, chain, kPackedRunName);
    *chains_[chain].trace = in.text();
    TraceReader(trace(chain), checkpoint.trace).verify();
    chains_[chain].checkpoint = std::move(checkpoint);
  }
  Unpacker::require(in.rest().empty());
}

std::string MemoryStore::bytes() const {
  Packer out{format_line(kPackedRunFormat)};
  PlanFile file = *file_;
  out.text(pack_plan(file));
  out.count(finished_.has_value());
  if (finished_) out.count(*finished_);
  for (const auto& [checkpoint, trace] : chains_) {
    out.count(checkpoint.has_value());
    if (!checkpoint) continue;
    out.text(pack_checkpoint(*checkpoint, file.identity));
    out.text(std::string_view(*trace).substr(0, checkpoint->trace.bytes));
  }
  return sealed(std::move(out.bytes));
}

void MemoryStore::create(PlanFile file) {
  pack_plan(file);
  chains_.clear();
  chains_.resize(file.plan.chains);
  finished_.reset();
  file_ = std::make_shared<PlanFile>(std::move(file));
}

void MemoryStore::continue_from(const std::vector<FoundCheckpoint>& /*found*/, RunLength length) {
  if (length == file_->length) return;
  // Those who read the run so far keep its old length.
  file_ = std::make_shared<PlanFile>(*file_);
  file_->length = length;
  finished_.reset();
}

FoundCheckpoint MemoryStore::checkpoint(int chain, TraceCheck /*check*/) const {
  return {chains_.at(chain).checkpoint, false, ""};
}

TraceFile MemoryStore::trace(int chain) const {
  TraceFile file = trace_file_of("", *file_, chain);
  file.memory = chains_.at(chain).trace;
  return file;
}

void MemoryStore::commit(const std::vector<Checkpoint>& checkpoints) {
  for (const Checkpoint& checkpoint : checkpoints) {
    chains_.at(checkpoint.chain).checkpoint = checkpoint;
  }
}

}  // namespace cerise
