\name{cerise_options}
\alias{cerise_options}
\title{The Options, and How to Give Them}
\description{
Lists the options as the library defines them. They are those of the program, with underscores.
}
\usage{
cerise_options(operation = "run")
}
\arguments{
  \item{operation}{A command of the program, such as \code{"run"}, \code{"resume"},
    \code{"summarize"} or \code{"score"}.}
}
\details{
Any option takes the text that the command line takes, or a file where that takes one. Besides:
\describe{
  \item{A graph}{(\code{graph}, \code{start}, \code{truth}, \code{symmetry_from}) is a color matrix,
    in which 0 is no edge and equal numbers are tied; a fit, which stands for its best model; one of
    its models; an igraph graph; gRc's \code{list(vcc = , ecc = )}; or a permutation, whose orbits
    color the complete graph. A matrix with names is matched to the data by them.}
  \item{A permutation}{(\code{symmetry}, \code{generators}) is written as gips prints it,
    \code{"(1,5)(2,4)"} or \code{"(15)(24)"}, or with names. A gips object will do too.}
  \item{Edges}{(\code{require_edges}, \code{forbid_edges}, \code{fixed_graph}) are a list of pairs of
    names, two columns of names, an adjacency matrix or a graph.}
  \item{Columns}{(\code{columns}, \code{exclude}, \code{adjust_for}, \code{by}, \code{ordinal},
    \code{subject}, \code{time}, \code{day}, \code{weights}, \code{cluster}, \code{left},
    \code{right}) are a vector of names, positions or patterns such as \code{"*_1960"}; a
    logical vector; or a formula such as \code{~ age + factor(site)}.}
  \item{\code{groups}}{is a list of vectors of names, or a vector of labels named by the variables.}
}
}
\value{A data frame of \code{name}, \code{default}, \code{group} and \code{help}.}
\examples{
head(cerise_options()[c("name", "default")], 10)
cerise_options("summarize")$name
}
