// The kinds of values that options take, parsed strictly. Each is a Boost.Program_options value,
// so `count_value(1)->default_value(4)` and `path_value()->required()` work as usual.
#pragma once

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace cerise {

namespace po = boost::program_options;

// A whole number within the bounds; 1e6 and 2.5e6 are fine.
po::typed_value<std::uint64_t>* count_value(
    std::uint64_t least = 0, std::uint64_t most = std::numeric_limits<std::uint64_t>::max());

// A finite number within the bounds.
po::typed_value<double>* number_value(double least = std::numeric_limits<double>::lowest(),
                                      double most = std::numeric_limits<double>::max());

// true or false (also yes, no, on, off, 1, 0). For an option without a value, see po::bool_switch.
po::typed_value<bool>* truth_value();

// One of the given words.
po::typed_value<std::string>* choice_value(const std::vector<std::string>& choices);

// Whether a text names a file, for an option that also takes keywords or numbers.
using PathTest = bool (*)(const std::string& text);

// A file or folder. In a config it is relative to the config, unless it is "-" or fails the test.
po::typed_value<std::string>* path_value(PathTest is_path = nullptr);
// The same, for an option that may be repeated.
po::typed_value<std::vector<std::string>>* path_list_value(PathTest is_path = nullptr);

// For config files, shell completion and the manual page.
bool takes_path(const po::option_description& option);
bool names_path(const po::option_description& option, const std::string& text);
std::vector<std::string> option_choices(const po::option_description& option);

// What count_value() does to a text. Throws InputError, saying what was expected.
std::uint64_t parse_count(const std::string& text, std::uint64_t least, std::uint64_t most);

}  // namespace cerise
