\name{open_run}
\alias{open_run}
\alias{save_run}
\alias{write_report}
\alias{export_run}
\title{Run Directories, the Report and Exports}
\description{
\code{open_run} reads a directory of the program, whether its run is finished, stopped or still
going. The fit holds a copy, and the directory stays as it is. \code{save_run} writes such a
directory. \code{write_report} writes the findings as one HTML page that needs no network.
\code{export_run} gives the tables of the program's \code{export}.
}
\usage{
open_run(directory)
save_run(fit, directory)
write_report(fit, file, ...)
export_run(fit, what, ...)
}
\arguments{
  \item{directory}{For \code{save_run}, a new or empty one.}
  \item{fit}{A fit of \code{\link{cerise}}.}
  \item{file}{It replaces another only with \code{overwrite = TRUE}.}
  \item{what}{The kind of export; see below.}
  \item{...}{The choice of draws, and for \code{export_run} any option below.}
}
\section{Options of an export}{
\Sexpr[stage=render,results=rd]{cerise:::options_rd("export", c("out", "overwrite", "format"))}
}
\value{
\code{open_run} gives a fit. \code{export_run} gives a data frame for a table, and else a list. The
others give their path, invisibly.
}
\examples{
fit <- cerise(marks, space = "general", seed = 1)
head(export_run(fit, "trace"))

folder <- save_run(fit, tempfile())
page <- write_report(open_run(folder), file.path(folder, "marks.html"))
if (interactive()) browseURL(page)
}
