\name{plot.cerise_fit}
\alias{plot.cerise_fit}
\alias{network_layout}
\title{Plot a Fit}
\description{Draws the figures of the report, at the size of the present panel. No label covers
  another, and a fit that has not converged says so on its plot.}
\usage{
\method{plot}{cerise_fit}(x, type = c("network", "evidence", "symmetry", "traces", "edges",
                 "differences", "temporal", "between", "sides", "classes",
                 "ties", "partials", "centrality", "best", "ranks", "running"),
     group = NULL, main = NULL, labels = x$variables, cex = NULL, lag = 1, ...,
     layout = NULL, groups = NULL, threshold = NULL, minimum = NULL,
     maximum = NULL, ties = TRUE, order = NULL, level = NULL)

network_layout(fit, layout = "auto", groups = NULL)
}
\arguments{
  \item{x, fit}{A fit of \code{\link{cerise}}.}
  \item{type}{See the details.}
  \item{group}{Of a fit with \code{by}, the one group to show, on the layout of all.}
  \item{main}{A title in place of the usual one; \code{""} leaves no room for one.}
  \item{labels}{What to call the variables: one for each, or some by their names.}
  \item{cex}{The size of names and vertices, as far as they fit.}
  \item{lag}{Of the temporal network.}
  \item{...}{Not used.}
  \item{layout}{A matrix with x and y for each variable, or one of \code{"spring"}, \code{"circle"},
    \code{"mirror"}, \code{"sequence"} and \code{"groups"}. The default, \code{"auto"}, follows the
    findings.}
  \item{groups}{Of nodes, which get a color each: a list of names or positions, or a vector with the
    group of each variable.}
  \item{threshold}{The probability above which an edge is drawn. By default 0.5, or 0.25 if that adds
    only a few.}
  \item{minimum, maximum}{The least absolute partial correlation that is drawn, and that of the
    widest line.}
  \item{ties}{Whether a network marks its ties.}
  \item{order}{Of a heat map: \code{"data"}, or \code{"structure"}, which is the default beyond 40
    variables.}
  \item{level}{Of the intervals of \code{"centrality"}.}
}
\details{
\describe{
  \item{network}{The average over all graphs. Width is the partial correlation, blue is positive and
    orange negative. Dashed edges have a probability below 0.75. Variables with the same letter are
    tied with a probability of 0.75 or more, and so are edges with the same number; many tied edges
    get a bead instead. With \code{by}, the groups stand side by side, with what differs in yellow.}
  \item{best}{The best single graph.}
  \item{edges, partials, ties}{Heat maps of the edges' probabilities, of the partial correlations,
    and of the classes of tied entries.}
  \item{evidence}{Edges by their Bayes factors: present, undecided and absent. Beyond 15 variables it
    is a heat map, unless \code{layout} is given.}
  \item{centrality}{Each variable's strength, expected influence and explained variance, with
    intervals. With \code{groups}, also its bridge strength.}
  \item{symmetry}{With a suspected symmetry or candidate ties in the general space, what is alike,
    what differs and what is undecided. Else the probability that two variables are tied.}
  \item{sides}{The network beside its image under the suspected symmetry.}
  \item{classes}{The members of each class of a ring, a sequence or \code{ties}.}
  \item{differences}{With \code{by}, the edges and variables that are likeliest to differ between the
    groups, with their values in each.}
  \item{temporal}{With \code{lags}, an arrow from each variable to those that it predicts
    \code{lag} rows later. Width is the standardized coefficient. The layout is that of
    \code{"network"}, which is then the contemporaneous network.}
  \item{between}{With \code{subject}, the network of the subjects' means, on the same layout.}
  \item{traces, ranks, running}{The chains: their traces, the ranks of their log posteriors, and the
    running probabilities of the least certain edges.}
}
\code{\link{pdf}} knows only Western European letters; use \code{\link{cairo_pdf}} for others.
}
\value{\code{plot} returns the fit, invisibly. \code{network_layout} returns a matrix with the
  \code{x} and \code{y} of each variable, which qgraph and igraph take too.}
\examples{
fit <- cerise(democracy, space = "general", left = "*_1960", right = "*_1965", seed = 1,
              threads = 2)
plot(fit)
plot(fit, "sides")
plot(fit, "symmetry")

places <- network_layout(fit, "spring")
plot(fit, layout = places, minimum = 0.1, ties = FALSE, labels = c(gnp = "GNP"),
     groups = list(Democracy = 1:8, Industry = 9:11))

species <- cerise(iris, by = "Species", seed = 1, threads = 2)
plot(species)
plot(species, "differences")
}
