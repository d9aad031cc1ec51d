\name{conversions}
\alias{conversions}
\alias{as_draws.cerise_fit}
\alias{as_draws_df.cerise_fit}
\alias{as_draws_array.cerise_fit}
\alias{as.igraph.cerise_fit}
\alias{qgraph_weights}
\alias{grc_classes}
\alias{as_mids}
\title{Take a Fit to posterior, igraph, qgraph, gRc and mice}
\description{A fit in the forms that other packages take.}
\usage{
\method{as_draws}{cerise_fit}(x, what = c("trace", "precision", "partial_correlation"), ...)
\method{as_draws_df}{cerise_fit}(x, ...)
\method{as_draws_array}{cerise_fit}(x, ...)
\method{as.igraph}{cerise_fit}(x, model = "map", group = NULL, ...)
qgraph_weights(fit, threshold = 0.5, group = NULL)
grc_classes(fit, model = "map", group = NULL)
as_mids(fit, ...)
}
\arguments{
  \item{x, fit}{A fit of \code{\link{cerise}}.}
  \item{what}{The scores and sizes of the sampled graphs, draws of the precision matrix, or draws
    of the partial correlations, named as \code{partial_correlation[a,b]} or \code{[a,b,group]}.}
  \item{model}{\code{"map"}, the best model; \code{"median"} or \code{"fdr"}, the likely edges
    without ties; or a rank among the most probable models.}
  \item{threshold}{An edge is kept when its probability is above this.}
  \item{group}{Of a fit with \code{by}, one group in place of all of them pooled.}
  \item{...}{Options of \code{\link{export_run}}, such as \code{draws} for the precision matrix and
    \code{imputations} for \code{as_mids}.}
}
\value{
\item{as_draws}{Draws for the posterior package.}
\item{as.igraph}{A graph whose vertices have a \code{vertex_class}, and whose edges have an
  \code{edge_class}, a \code{probability} and a \code{partial_correlation}.}
\item{qgraph_weights}{The matrix of mean partial correlations, for \code{qgraph::qgraph}.}
\item{grc_classes}{A list of \code{vcc} and \code{ecc}, for \code{gRc::rcox(type = "rcon")}. They
  are formulas, or lists of strings where a name is not syntactic.}
\item{as_mids}{The completed tables of a fit with \code{missing = "impute"}, which mice analyses and
  pools.}
}
\examples{
fit <- cerise(marks, space = "general", seed = 1)
grc_classes(fit)
if (requireNamespace("posterior")) posterior::summarise_draws(posterior::as_draws(fit))
if (requireNamespace("igraph")) igraph::as.igraph(fit)
round(qgraph_weights(fit), 2)

if (requireNamespace("mice")) {
  air <- cerise(log(airquality[1:4]), missing = "impute", space = "general", seed = 1)
  summary(mice::pool(with(as_mids(air, imputations = 5), lm(Ozone ~ Wind + Temp))))
}
}
