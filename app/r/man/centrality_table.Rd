\name{centrality_table}
\alias{centrality_table}
\alias{centrality_differences}
\alias{methods_text}
\title{Centralities and Methods for a Paper}
\description{
A variable's strength is the sum of its absolute partial correlations, and its expected influence is
that sum with the signs. Their bridge versions count only its edges to other communities. The global
strength counts each edge of the network once. All are computed within each draw, so their intervals
allow for the doubt about the graph.
}
\usage{
centrality_table(fit, communities = NULL, ...)
centrality_differences(fit, communities = NULL, ...)
methods_text(fit, ...)
}
\arguments{
  \item{fit}{A fit of \code{\link{cerise}}; for the differences, one with \code{by}.}
  \item{communities}{A label for each variable, in their order or under their names; a list of the
    names or positions in each community, as for qgraph; or a data frame of names and labels.}
  \item{...}{Options of \code{\link{export_run}}, such as \code{level}. Give \code{methods_text} the
    \code{level} and the \code{communities} that gave your numbers.}
}
\value{
\item{centrality_table}{A data frame of \code{measure}, \code{variable}, \code{mean}, \code{lower} and
  \code{upper}; with \code{by}, for each \code{group}.}
\item{centrality_differences}{The same for each pair of groups, with the \code{difference} of the
  \code{second} less the \code{first}.}
\item{methods_text}{A list of the paragraph's \code{text} and its \code{references}, which prints as text.}
}
\examples{
fit <- cerise(marks, space = "general", seed = 1)
centrality_table(fit, communities = list(closed_book = 1:2, open_book = 3:5))
methods_text(fit)
}
