# check_notes.R LOG: fails unless R CMD check has ended, and said nothing but what is listed here.
allowed <- list(
  # Without LaTeX there is no PDF manual, which R wants of pages that list the library's options.
  "CRAN incoming feasibility" = "^(Maintainer: .*|New submission|.* no prebuilt PDF manual.|)$",
  # Debian's BH is empty, and relies on the system's Boost.
  "DESCRIPTION meta-information" = "^'LinkingTo' for .{1,3}BH.{1,3} is unused as it has no",
  "installed package size" = "^ *(installed size is .*|sub-directories of 1Mb or more:|libs .*)$"
)

log <- commandArgs(TRUE)[1]
stopifnot(any(startsWith(readLines(log), "Status: ")))
found <- tools::check_packages_in_dir_details(logs = log)
found <- found[found$Status != "OK", ]
is_allowed <- function(check, status, output) {
  is_note <- status %in% c("NOTE", "INFO", "Note_to_CRAN_maintainers")
  is_note && check %in% names(allowed) && all(grepl(allowed[[check]], strsplit(output, "\n")[[1]]))
}
print(found)
stopifnot(all(as.logical(Map(is_allowed, found$Check, found$Status, found$Output))))
