// Pieces of HTML. Every argument is plain text, so a variable's name never becomes markup.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/write/tables.hpp"
#include "sampler/target/constraints.hpp"

namespace cerise {

// assets/page.html with its style sheet and scripts, and a <!--slot NAME--> for each variable part.
std::string_view report_page();

std::string html_text(std::string_view text);
std::string html_element(std::string_view tag, std::string_view text);

// Turns a sentence that may speak of the command line into the words of the reader's language.
using Reword = std::function<std::string(const std::string&)>;
std::vector<std::string> reworded_all(std::vector<std::string> sentences, const Reword& reword);

// Empty when there are no items.
std::string html_list(const std::vector<std::string>& items);

// The first row is the header. `alignment` is as in write_text_table().
std::string html_table(const TextRows& rows, std::string_view alignment);

// Plain text: the two names around a dash, or one name if they are the same.
std::string pair_label(Pair pair, const std::vector<std::string>& variables);

}  // namespace cerise
