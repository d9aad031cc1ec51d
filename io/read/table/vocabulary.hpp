// The words by which people name identifiers, annotations and rows of summaries.
#pragma once

#include <string_view>

namespace cerise {

// id, Subject, SubjectID, Entrez_Gene_Id, probe
bool names_an_identifier(std::string_view name);

// id, subj_id, PatientNo, couple
bool names_a_subject(std::string_view name);
// day, dayno, date
bool names_a_day(std::string_view name);
// time, beep, wave, trial_nr
bool names_a_time(std::string_view name);

// site, school, batch, or a subject
bool names_a_category(std::string_view name);

// Don't know, Refused, Not applicable, and their like in a few languages.
bool means_no_answer(std::string_view label);

// What tables of genes say about each: Chr, Start, End, Length.
bool names_an_annotation(std::string_view name);

enum class SummaryWord {
  none,
  letter,    // M and N, which are also a sex and a direction
  doubtful,  // SD and Max, which are also a state and a name
  plain,     // Total, Mean, Std. Dev.
};

SummaryWord summary_word(std::string_view label);

bool names_standard_deviations(std::string_view label);

}  // namespace cerise
