# Runs lintr on the files named on the command line, and fails when it finds anything.
# The package's files call each other's functions, and its tests a helper.
for (file in list.files("app/r/R", full.names = TRUE)) source(file)
quietly <- identity
linters <- lintr::linters_with_defaults(line_length_linter = lintr::line_length_linter(100))
found <- lapply(commandArgs(trailingOnly = TRUE), lintr::lint, linters = linters)
invisible(lapply(found, print))
quit(status = as.integer(sum(lengths(found)) > 0))
