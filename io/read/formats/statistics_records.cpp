// The records of an SPSS, Stata or SAS file: the names, and then a row for each case.
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "io/read/formats/record_source.hpp"
#include "io/read/formats/statistics_file.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// The shortest digits that give the number back, as an export to CSV has them.
std::string stored_cell_text(const StoredVariable& variable, std::size_t row) {
  if (!variable.has_values) return "";
  if (variable.is_text) return variable.texts[row];
  const double value = variable.numbers[row];
  if (std::isnan(value)) return "NA";
  if (variable.time.kind != TimeFormat::Kind::number) return variable.time.text_of(value);
  std::array<char, 32> digits{};
  char* const last = digits.data() + digits.size();
  const auto written = variable.is_single
                           ? std::to_chars(digits.data(), last, static_cast<float>(value))
                           : std::to_chars(digits.data(), last, value);
  return {digits.data(), written.ptr};
}

class StatisticsRecords final : public RecordSource {
 public:
  StatisticsRecords(ByteSource bytes, const TableFormat& format) : weighted_(format.has_weights) {
    name_ = bytes.name();
    file_ = read_statistics_file(std::move(bytes), format);
    read_head();
  }

  bool declares_names() const override { return true; }

  ValueLabels labels(std::size_t field) const override {
    return field < file_.variables.size() ? file_.variables[field].labels : ValueLabels();
  }

  std::vector<std::string> warnings() const override {
    if (file_.weights.empty() || weighted_) return {};
    return {name_ + " weights its cases by " + cited(file_.weights) +
            ", but each row counts once here; if those are survey weights, give them to --weights"};
  }

 private:
  // The names are row 0, so that the cases have the numbers that their program shows.
  bool read(Record& record) override {
    if (row_ > file_.rows) return false;
    record.line = static_cast<std::int64_t>(row_);
    record.storage.clear();
    ends_.clear();
    for (const StoredVariable& variable : file_.variables) {
      const std::string text = row_ == 0 ? variable.name : stored_cell_text(variable, row_ - 1);
      record.storage.insert(record.storage.end(), text.begin(), text.end());
      ends_.push_back(record.storage.size());
    }
    record.cells.resize(ends_.size());
    for (std::size_t field = 0, start = 0; field < ends_.size(); start = ends_[field++]) {
      const bool is_text = row_ == 0 || file_.variables[field].is_text;
      record.cells[field] = {unpadded({record.storage.data() + start, ends_[field] - start}),
                             is_text, !is_text};
    }
    ++row_;
    return true;
  }

  bool weighted_;
  StatisticsFile file_;
  std::size_t row_ = 0;
  std::vector<std::size_t> ends_;
};

}  // namespace

std::unique_ptr<RecordSource> statistics_records(ByteSource bytes, const TableFormat& format) {
  return std::make_unique<StatisticsRecords>(std::move(bytes), format);
}

}  // namespace cerise
