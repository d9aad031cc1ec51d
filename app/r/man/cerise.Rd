\name{cerise}
\encoding{UTF-8}
\alias{cerise}
\alias{cerise_fit}
\alias{cerise-package}
\title{Learn a Colored Gaussian Graphical Model}
\description{
Samples the posterior over colored graphs: which entries of the precision matrix are zero, and which
are equal. Chains run until they converge. Start with \code{vignette("cerise")}.
}
\usage{
cerise(data = NULL, formula = NULL, ..., subset = NULL, n = NULL,
       progress = interactive(), verbose = FALSE)
}
\arguments{
  \item{data}{A data frame or a matrix with one observation in each row, a covariance matrix with
    \code{n}, or the path of a file. \code{NA} is a missing value; see the option \code{missing}.
    Ordered factors are ordinal variables, for which \code{space} defaults to \code{"general"}.
    Other factors and text can be covariates (\code{adjust_for}), or name groups to compare
    (\code{by}), which also defaults to that space. Groups are in the order of a factor's levels.}
  \item{formula}{The variables, as in \code{~ a + log(b)} or \code{~ . - id}; or the variables and
    their covariates, as in \code{a + b ~ age + factor(site)} or \code{. ~ age}. A dot leaves out the
    columns that other options name, such as \code{by}. It may also come first, as in \code{lm}.}
  \item{subset}{The rows to use, as an expression in the columns of \code{data}. The numbers of rows
    in a result then count within the subset.}
  \item{...}{The options below, by name. \code{\link{cerise_options}} says how to give graphs,
    permutations and lists of columns.}
  \item{n}{The number of rows behind a covariance matrix, which has the divisor \code{n - 1}.}
  \item{progress}{Whether to show a progress bar.}
  \item{verbose}{Whether to say what was read, and how each check of convergence ended.}
}
\details{
A \code{seed} gives exactly the numbers of the program and of the Python package, on any number of
threads. Without one, it is drawn from R's stream, so \code{\link{set.seed}} governs it.

An interrupt (Ctrl-C or Esc) or a \code{time_limit} returns the draws so far, and
\code{\link[=update.cerise_fit]{update}} continues them. In warm-up it leaves a first answer, with
\code{provisional} true. No file is written unless \code{out} is given.

Bad input is an error of class \code{cerise_input_error}. Warnings have the class
\code{cerise_warning}, and also \code{cerise_verdict_warning} when the chains have not converged or
their graphs fit the data poorly.
}
\section{Options}{
\Sexpr[stage=render,results=rd]{cerise:::options_rd("run")}
}
\value{
A list of class \code{cerise_fit}, which holds the whole run and survives \code{\link{saveRDS}}. Its
matrices have the names of the variables. It has the keys of the program's summary, among them:
  \item{converged, verdict}{Whether to rely on the rest, with reasons and advice.}
  \item{edge_probability}{That two variables depend on each other given all the others.}
  \item{same_class_probability}{That two variables are tied: they have the same variance given all
    the others.}
  \item{edge_ties}{The probabilities that two edges have the same entry of the precision matrix.
    \code{as.data.frame} makes a table of them.}
  \item{edge_log_bayes_factor, evidence}{The evidence for each edge against its prior odds given
    the other edges.}
  \item{precision_mean, partial_correlation}{Posterior means over all graphs; the second is a list
    of \code{mean}, \code{lower} and \code{upper}, and has the same three in \code{given_edge},
    for the case that the edge is there.}
  \item{covariance_mean}{The posterior mean of the covariance matrix, which the inverse of
    \code{precision_mean} understates.}
  \item{strength, expected_influence, explained_variance, global_strength}{Of each variable, and of
    the whole network, with intervals; see \code{\link{centrality_table}}.}
  \item{map, top}{The best model and the most probable ones. In their \code{colors}, 0 is no edge
    and equal numbers are tied.}
  \item{groups, difference_probability, no_difference_probability}{With \code{by}: each group's
    edges and estimates under its name, and the probabilities that the groups differ in each entry
    of the precision matrix, and in none. The keys above then pool the groups.}
  \item{symmetry_search}{With \code{symmetry = "find"} or \code{auto}: the \code{generators} of the
    symmetry that was found, their \code{source}, their \code{log_odds} against none, and \code{rivals}.}
  \item{choices}{With \code{auto = TRUE}: a data frame of each \code{option} that was taken from the
    table, its \code{value}, its \code{reason}, and what to give \code{instead}.}
  \item{temporal, between_subjects, subjects, outliers, degrees_of_freedom, effective_rows}{See
    \code{\link{cerise_rows}}.}
  \item{finished, iterations, settings}{How far the chains came, and every option with its value.}
  \item{call, model}{The call, and the rows and columns that were used, unless the run holds them.}
}
\references{
Chojecki, Graczyk, Ishi and Kołodziejek. \emph{A new class of colored Gaussian graphical models with
explicit normalizing constants}.
}
\seealso{
\code{\link{summary.cerise_fit}}, \code{\link{plot.cerise_fit}}, \code{\link{predict.cerise_fit}},
\code{\link{conversions}}, \code{\link{score_graph}}, \code{\link{write_report}}
}
\examples{
fit <- cerise(marks, seed = 1, iterations = 1e5)
fit
round(fit$same_class_probability, 2)

# Any graph, from a covariance matrix
cerise(cov(marks), n = nrow(marks), space = "general", seed = 1)

# Some of the columns and rows
cerise(~ . - mechanics, data = marks, subset = algebra > 30, space = "general", seed = 1)

# Missing values, and a covariate
air <- cerise(airquality[1:5], adjust_for = "factor(Month)", missing = "impute",
              normal_scores = TRUE, space = "general", seed = 1)
air$imputed_cells

# Do groups differ?
species <- cerise(iris, by = "Species", seed = 1)
round(species$difference_probability, 2)
round(species$groups$setosa$partial_correlation$mean, 2)
}
