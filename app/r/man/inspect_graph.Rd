\name{inspect_graph}
\alias{inspect_graph}
\alias{graph_constant}
\alias{simulate_graph}
\title{A Graph Without Data}
\description{
\code{inspect_graph} says whether a colored graph is decomposable, and whether it is color
elimination-regular (CER): one whose marginal likelihood has a closed form. \code{graph_constant}
gives the log normalizing constant of the prior on a CER graph. \code{simulate_graph} draws normal
rows on a given or a random graph.
}
\usage{
inspect_graph(graph = NULL, ...)
graph_constant(graph = NULL, ...)
simulate_graph(graph = NULL, ...)
}
\arguments{
  \item{graph}{A graph or a permutation, in any form of \code{\link{cerise_options}}.}
  \item{...}{Options, which \code{cerise_options} lists under \code{"inspect"}, \code{"constant"} and
    \code{"simulate"}: for example \code{delta} and \code{scale}, or \code{rows}, \code{precision} and
    \code{planted}.}
}
\value{
A list: of \code{decomposable}, \code{cer}, \code{symmetric} and a \code{reason}; of
\code{log_constant} and \code{mean_precision}; or of \code{data}, \code{colors} and \code{precision}.
}
\examples{
inspect_graph("(1,2,3,4,5)")$symmetric
graph_constant("(1,2,3)", delta = 3)

truth <- simulate_graph(planted = "sparse", variables = 8, rows = 300, seed = 1)
fit <- cerise(truth$data, space = "general", seed = 1)
summary(fit, truth = truth)$comparison$f1
}
