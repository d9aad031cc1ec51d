#include "app/cli/option_values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>

#include "cerise/error.hpp"
#include "io/write/numbers.hpp"
#include "io/write/words.hpp"

namespace cerise {
namespace {

template <typename T>
class ParsedValue : public po::typed_value<T> {
 public:
  ParsedValue(const std::string& name, std::function<T(const std::string&)> parse)
      : po::typed_value<T>(nullptr), parse_(std::move(parse)) {
    this->value_name(name);
  }

  void xparse(boost::any& value, const std::vector<std::string>& tokens) const override {
    if (tokens.empty()) {
      po::typed_value<T>::xparse(value, tokens);
    } else {
      value = parse_(tokens.front());
    }
  }

 private:
  std::function<T(const std::string&)> parse_;
};

class ChoiceValue : public ParsedValue<std::string> {
 public:
  ChoiceValue(const std::vector<std::string>& words, const std::string& name)
      : ParsedValue(name, [this](const std::string& text) { return checked(text); }),
        choices(words) {}

  std::vector<std::string> choices;

 private:
  std::string checked(const std::string& text) const {
    if (std::find(choices.begin(), choices.end(), text) != choices.end()) return text;
    throw InputError("'" + text + "' is not one of " + listed(choices, ", ", choices.size()));
  }
};

struct PathMarker {
  explicit PathMarker(PathTest test) : is_path(test) {}
  virtual ~PathMarker() = default;
  PathTest is_path;
};

template <typename T>
class PathValue : public po::typed_value<T>, public PathMarker {
 public:
  explicit PathValue(PathTest test) : po::typed_value<T>(nullptr), PathMarker(test) {
    this->value_name("FILE");
  }

  void xparse(boost::any& value, const std::vector<std::string>& tokens) const override {
    if (!tokens.empty() && tokens.front().empty()) throw InputError("the path is empty");
    po::typed_value<T>::xparse(value, tokens);
  }
};

template <typename T>
std::optional<T> option_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  T value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

// Scientific notation counts only while doubles hold every whole number. "1.000" does not count:
// it may mean a thousand.
std::optional<std::uint64_t> whole_option_number(const std::string& text) {
  if (const auto digits = option_number<std::uint64_t>(text)) return digits;
  if (text.find_first_of("eE") == std::string::npos && !text.ends_with(".0")) return std::nullopt;
  const auto real = option_number<double>(text);
  if (!real || !(*real >= 0.0 && *real <= 0x1p53) || *real != std::floor(*real)) {
    return std::nullopt;
  }
  return static_cast<std::uint64_t>(*real);
}

std::string bounds_in_words(const std::string& least, const std::string& most) {
  if (least.empty()) return most.empty() ? "" : " of at most " + most;
  return most.empty() ? " of at least " + least : " from " + least + " to " + most;
}

double parse_bounded_number(const std::string& text, double least, double most) {
  const auto value = option_number<double>(text);
  if (value && *value >= least && *value <= most) return *value;
  using Limits = std::numeric_limits<double>;
  throw InputError("'" + text + "' is not a number" +
                   bounds_in_words(least == Limits::lowest() ? "" : exact_text(least),
                                   most == Limits::max() ? "" : exact_text(most)));
}

bool parse_truth(const std::string& text) {
  std::string word = text;
  for (char& c : word) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  throw InputError("'" + text + "' is neither true nor false");
}

}  // namespace

std::uint64_t parse_count(const std::string& text, std::uint64_t least, std::uint64_t most) {
  const auto value = whole_option_number(text);
  if (value && *value >= least && *value <= most) return *value;
  const bool unbounded = most == std::numeric_limits<std::uint64_t>::max();
  throw InputError("'" + text + "' is not a whole number" +
                   bounds_in_words(std::to_string(least), unbounded ? "" : std::to_string(most)));
}

po::typed_value<std::uint64_t>* count_value(std::uint64_t least, std::uint64_t most) {
  return new ParsedValue<std::uint64_t>(
      "N", [=](const std::string& text) { return parse_count(text, least, most); });
}

po::typed_value<double>* number_value(double least, double most) {
  return new ParsedValue<double>(
      "X", [=](const std::string& text) { return parse_bounded_number(text, least, most); });
}

po::typed_value<bool>* truth_value() { return new ParsedValue<bool>("true|false", parse_truth); }

po::typed_value<std::string>* choice_value(const std::vector<std::string>& choices) {
  const std::string name = listed(choices, "|", choices.size());
  return new ChoiceValue(choices, name.size() <= 30 ? name : "NAME");
}

po::typed_value<std::string>* path_value(PathTest is_path) {
  return new PathValue<std::string>(is_path);
}

po::typed_value<std::vector<std::string>>* path_list_value(PathTest is_path) {
  return new PathValue<std::vector<std::string>>(is_path);
}

bool takes_path(const po::option_description& option) {
  return dynamic_cast<const PathMarker*>(option.semantic().get()) != nullptr;
}

bool names_path(const po::option_description& option, const std::string& text) {
  const auto* marker = dynamic_cast<const PathMarker*>(option.semantic().get());
  return marker != nullptr && !text.empty() && text != "-" &&
         (marker->is_path == nullptr || marker->is_path(text));
}

std::vector<std::string> option_choices(const po::option_description& option) {
  const po::value_semantic* value = option.semantic().get();
  if (dynamic_cast<const ParsedValue<bool>*>(value) != nullptr) return {"true", "false"};
  const auto* choice = dynamic_cast<const ChoiceValue*>(value);
  return choice != nullptr ? choice->choices : std::vector<std::string>();
}

}  // namespace cerise
