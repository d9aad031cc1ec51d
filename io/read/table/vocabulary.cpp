#include "io/read/table/vocabulary.hpp"

#include <string>

#include "io/text/text.hpp"

namespace cerise {
namespace {

// "Std. Dev.:" is "stddev".
std::string bare_word(std::string_view label) {
  constexpr std::size_t longest = 32;
  if (label.size() > longest) return "";
  std::string word = ascii_lowercase(label);
  std::erase_if(word, [](char c) { return c == ' ' || c == '.' || c == ':' || c == '_'; });
  return word;
}

// "Day No." is "day".
std::string counted_word(std::string_view name) {
  std::string word = bare_word(name);
  for (const std::string_view ending : {"id", "no", "nr", "num", "number"}) {
    if (word.ends_with(ending)) word.resize(word.size() - ending.size());
  }
  return word;
}

}  // namespace

bool names_an_identifier(std::string_view name) {
  // Whether ID is a word of its own, as it is not in lipid and COVID.
  if (name.size() > 2 && ascii_lowercase(name.substr(name.size() - 2)) == "id") {
    const char before = name[name.size() - 3];
    const bool capital = name[name.size() - 2] == 'I' && before >= 'a' && before <= 'z';
    if (capital || before == '_' || before == ' ' || before == '.' || before == '-') return true;
  }
  if (is_one_of(bare_word(name), {"id", "idx", "index", "rownames", "date", "#", "idref", "pid",
                                  "uid", "eid", "seqn", "entrez"})) {
    return true;
  }
  return is_one_of(counted_word(name),
                   {"row", "obs", "case", "subject", "subj", "sample", "patient", "person",
                    "participant", "respondent", "record", "gene", "entrez", "entrezgene", "probe",
                    "probeset", "feature", "transcript"});
}

bool names_a_subject(std::string_view name) {
  if (names_a_day(name) || names_a_time(name)) return false;
  return names_an_identifier(name) ||
         is_one_of(counted_word(name), {"sub", "ppn", "individual", "user", "pupil", "animal",
                                        "mouse", "couple", "dyad", "litter", "cluster", "psu"});
}

bool names_a_day(std::string_view name) {
  return is_one_of(counted_word(name), {"day", "date", "studyday", "dayvar"});
}

bool names_a_time(std::string_view name) {
  return is_one_of(counted_word(name),
                   {"time", "t", "timepoint", "beep", "beepvar", "prompt", "wave", "occasion",
                    "trial", "visit", "session", "week", "month", "year"});
}

bool names_a_category(std::string_view name) {
  return names_a_subject(name) ||
         is_one_of(
             counted_word(name),
             {"site",     "center", "centre",  "school",  "class",     "hospital",    "clinic",
              "lab",      "batch",  "plate",   "scanner", "rater",     "interviewer", "region",
              "district", "state",  "country", "family",  "household", "group",       "cohort"});
}

bool means_no_answer(std::string_view label) {
  // Its words in small letters, each between blanks; apostrophes of any kind are dropped.
  std::string words = " ";
  for (const char c : ascii_lowercase(label)) {
    if (c >= 'a' && c <= 'z') {
      words += c;
    } else if (c != '\'' && c != '`' && static_cast<unsigned char>(c) < 0x80 &&
               words.back() != ' ') {
      words += ' ';
    }
  }
  if (words.back() != ' ') words += ' ';
  if (is_one_of(words, {" na ", " n a ", " dk ", " dk na ", " nap ", " iap ", " unknown "}))
    return true;
  for (const char* phrase :
       {" dont know ",       " do not know ",   " not know ",       " refus",
        " no answer ",       " not answered ",  " unanswered ",     " no response ",
        " not applicable ",  " inapplicable ",  " does not apply ", " not asked ",
        " not ascertained ", " not available ", " not stated ",     " no opinion ",
        " prefer not ",      " rather not ",    " cant choose ",    " cant say ",
        " cannot say ",      " declined to ",   " skipped ",        " missing ",
        " keine angabe ",    " wei nicht ",     " weiss nicht ",    " verweigert ",
        " ne sait pas ",     " no sabe ",       " no contesta ",    " weet niet ",
        " nie wiem "}) {
    if (words.find(phrase) != std::string::npos) return true;
  }
  return false;
}

bool names_an_annotation(std::string_view name) {
  return is_one_of(bare_word(name), {"chr", "chrom", "chromosome", "start", "end", "stop", "pos",
                                     "position", "strand", "length", "genelength", "width"});
}

bool names_standard_deviations(std::string_view label) {
  return is_one_of(bare_word(label),
                   {"sd", "std", "stdev", "stddev", "stddeviation", "standarddeviation"});
}

SummaryWord summary_word(std::string_view label) {
  // Most labels number their rows.
  if (label.empty() || (label.back() >= '0' && label.back() <= '9')) return SummaryWord::none;
  const std::string word = bare_word(label);
  if (is_one_of(word,
                {"total",    "totals",       "subtotal",          "grandtotal", "sum",
                 "mean",     "means",        "average",           "median",     "stdev",
                 "stddev",   "stddeviation", "standarddeviation", "stderror",   "standarderror",
                 "variance", "minimum",      "maximum",           "skewness",   "kurtosis"})) {
    return SummaryWord::plain;
  }
  if (is_one_of(word, {"sd", "std", "se", "sem", "var", "cv", "min", "max", "avg", "mdn", "mode",
                       "range", "iqr", "count", "skew", "25%", "50%", "75%"})) {
    return SummaryWord::doubtful;
  }
  return word == "m" || word == "n" ? SummaryWord::letter : SummaryWord::none;
}

}  // namespace cerise
