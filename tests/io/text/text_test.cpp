// Names stay text, and numbers round-trip.
#include <cmath>
#include <nlohmann/json.hpp>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("a name cannot act on a terminal") {
  CHECK(terminal_text("\x1b[2Jx\n") == "\\u001b[2Jx\\n");
  CHECK(terminal_text("a\xc2\x9b") == "a\\u009b");
  CHECK(terminal_text(std::string{'\xe2', '\x80', '\xae'}) == "\\u202e");
  CHECK(terminal_text("\xff\xe2\x82") == "\\xff\\xe2\\x82");
  CHECK(terminal_text("wzrost łokcia 身長") == "wzrost łokcia 身長");
}

TEST_CASE("a name is never a formula in a spreadsheet") {
  CHECK(csv_field("algebra") == "algebra");
  CHECK(csv_field("=1+1") == "\"'=1+1\"");
  CHECK(csv_field("'@x") == "\"''@x\"");
  CHECK(csv_field("-3") == "\"-3\"");
  CHECK(csv_field("-3+A1") == "\"'-3+A1\"");
  CHECK(csv_field("'quoted'") == "\"'quoted'\"");
  CHECK(csv_field("a,\"b\"") == "\"a,\"\"b\"\"\"");
  CHECK(csv_field("2020") == "\"2020\"");
}

TEST_CASE("a name is never markup or code") {
  CHECK(xml_text("<b a=\"'\">&\x01") == "&lt;b a=&quot;&#39;&quot;&gt;&amp;\\u0001");
  CHECK(dot_string("a\"\\N&lt;") == R"("a\"\\N&amp;lt;")");
  CHECK(r_string("\"\\ł😀") == "\"\\\"\\\\\\u0142\\U{1f600}\"");
  CHECK(shell_word("runs/a-1") == "runs/a-1");
  CHECK(shell_word("it's $x") == R"('it'\''s $x')");
  const std::string name = "</script>\"\\\n身";
  CHECK(json_string(name).find('<') == std::string::npos);
  CHECK(nlohmann::json::parse(json_string(name)) == name);
  CHECK(nlohmann::json::parse(json_string("\xff")) == "\xef\xbf\xbd");
}

TEST_CASE("numbers are written exactly, or for people") {
  for (const double value : {0.1, -1234.5678901234567, 1e-300, 1.0 / 3, 1e22}) {
    CHECK(std::stod(exact_text(value)) == value);
  }
  CHECK(exact_text(100000) == "100000");
  CHECK(exact_text(-0.0) == "0");
  CHECK(exact_text(std::nan("")) == "NA");
  CHECK(fixed_text(-0.001, 2) == "0.00");
  CHECK(counted(1, "class") == "1 class");
  CHECK(counted(1234567, "class") == "1,234,567 classes");
}
