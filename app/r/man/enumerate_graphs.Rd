\name{enumerate_graphs}
\alias{enumerate_graphs}
\title{The Exact Posterior of a Few Variables}
\description{Scores every graph: up to 5 variables, or 7 with \code{space = "uncolored"}.}
\usage{
enumerate_graphs(data = NULL, ..., n = NULL)
}
\arguments{
  \item{data, n}{As in \code{\link{cerise}}.}
  \item{...}{The options of \code{\link{cerise}} for the data and the priors, and \code{top},
    \code{fdr} and \code{truth}; \code{cerise_options("enumerate")} lists all.}
}
\value{
A list that prints as text, with \code{count}, \code{log_evidence}, and the probabilities and models
of a fit without sampling error.
}
\examples{
exact <- enumerate_graphs(marks[1:4])
exact$count
round(exact$edge_probability, 2)
}
