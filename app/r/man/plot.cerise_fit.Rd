\name{plot.cerise_fit}
\alias{plot.cerise_fit}
\title{Plot a Fit}
\description{Draws the findings, or the chains. Networks have the layout of the report.}
\usage{
\method{plot}{cerise_fit}(x, type = c("network", "evidence", "symmetry", "traces", "edges",
                 "differences", "temporal", "between"),
     group = NULL, main = NULL, labels = x$variables, cex = NULL, lag = 1, ...)
}
\arguments{
  \item{x}{A fit of \code{\link{cerise}}.}
  \item{type}{See the details.}
  \item{group}{Of a fit with \code{by}, the group whose network, evidence or edges to show.}
  \item{main}{A title in place of the usual one.}
  \item{labels}{What to call the variables.}
  \item{cex}{The size of names and vertices; by default, it falls with their number.}
  \item{lag}{Of the temporal network.}
  \item{...}{Not used.}
}
\details{
\describe{
  \item{network}{The average over all graphs. Width is the partial correlation, blue is positive and
    orange negative. Dashed edges have a probability between 0.25 and 0.75. Variables with the same
    letter are tied with a probability of 0.75 or more, and so are edges with the same number.
    With \code{by}, the groups
    stand side by side.}
  \item{evidence}{Edges by their probabilities and Bayes factors: present, undecided, and up to 15
    variables also absent.}
  \item{symmetry}{The probability that two variables are tied. With a suspected symmetry in the
    general space, the probabilities that each of its parts is tied, absent or differs, for the 30
    that are likeliest to differ.}
  \item{traces}{The log posterior and the size of the graph along each chain.}
  \item{edges}{A heat map of the edges' probabilities.}
  \item{differences}{With \code{by}, the 20 edges and variables that are likeliest to differ between
    the groups. Beside them stand, for up to four groups, an edge's partial correlation or a
    variable's standard deviation given all the others (sd).}
  \item{temporal}{With \code{lags}, an arrow from each variable to those that it predicts
    \code{lag} rows later. Width is the standardized coefficient. The layout is that of
    \code{"network"}, which is then the contemporaneous network.}
  \item{between}{With \code{subject}, the network of the subjects' means, on the same layout.}
}
}
\value{The fit, invisibly.}
\examples{
fit <- cerise(democracy, space = "general", left = "*_1960", right = "*_1965", seed = 1)
plot(fit)
plot(fit, "evidence")
plot(fit, "symmetry")
plot(fit, "traces")

species <- cerise(iris, by = "Species", seed = 1)
plot(species)
plot(species, "differences")
}
