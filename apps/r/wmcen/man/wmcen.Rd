\name{wmcen}
\alias{wmcen}
\alias{wmcen.default}
\alias{wmcen.formula}
\title{Fit a robust, sparse regression with many responses}
\description{
  Tunes whatever is not given, and fits. By default it joins the Wilcoxon rank loss, the lasso and k-means on the
  responses' fitted values. Defaults and results are those of the command \code{wmcen fit}.
}
\usage{
wmcen(x, ...)

\method{wmcen}{default}(x, y, family = NULL, ..., weights = NULL, offset = NULL,
  alpha = NULL, lambda = NULL, nfolds = NULL, foldid = NULL, groups = NULL,
  penalty.factor = NULL, lower.limits = NULL, upper.limits = NULL,
  intercept = TRUE, standardize = TRUE, type.measure = NULL, maxit = NULL)

\method{wmcen}{formula}(formula, data, ..., subset, weights, offset, foldid, groups,
  intercept = TRUE)
}
\arguments{
  \item{x}{The predictors: a matrix or a data frame. A factor or text column gives an indicator for each level but
    the one that sorts first.}
  \item{y}{The responses: a vector, a matrix or a data frame, which may have gaps. Rows pair with those of \code{x}
    by position. Of a factor with two levels, the second counts as 1.}
  \item{family}{\code{"gaussian"} for least squares, \code{"binomial"} or \code{"poisson"}. The default is the rank
    loss.}
  \item{...}{Any other option of the command, with dots for its hyphens: \code{method = "blend"},
    \code{loss = "huber"}, \code{penalty}, \code{clustering}, \code{gamma}, \code{k}, \code{impute = TRUE},
    \code{rule = "1se"}, \code{seed}, \code{threads}, \code{plugins}. An option that names a table, such as
    \code{response.graph}, also takes a data frame, and \code{start} takes a fit.
    \code{wmcen_command("fit", "--help")} lists them all.}
  \item{weights}{A weight for each row. Only ratios matter.}
  \item{offset}{A known part of each row's linear predictor.}
  \item{alpha}{The lasso's share of an elastic net, or several to choose from.}
  \item{lambda}{One value, a grid to tune over, or a rule such as \code{"pivotal"}. It acts on the scaled responses.}
  \item{nfolds, foldid}{The number of folds, 5 by default; or each row's fold.}
  \item{groups}{Each row's group. No group is split between folds.}
  \item{penalty.factor}{A multiplier of lambda for each predictor, or for the named ones. Unlike glmnet's, they are not
    rescaled.}
  \item{lower.limits, upper.limits}{Bounds on the slopes: one for all, one for each, or some by name.}
  \item{intercept}{Whether to fit one. A formula with \code{- 1} has none.}
  \item{standardize}{Whether the penalty sees predictors scaled to a standard deviation of 1.}
  \item{type.measure}{The held-out score, such as \code{"mse"} or \code{"mae"}. The default is the loss.}
  \item{maxit}{The most steps of one solve.}
  \item{formula, data, subset}{As for \code{\link[stats]{lm}}, with \code{cbind} on the left for many responses.
    No row is dropped for a missing value unless \code{drop.incomplete = TRUE}.}
}
\details{
  A note on the data or the fit is a warning of class \code{wmcen_note}, and bad input is an error of class
  \code{wmcen_input_error}. The folds come from \code{seed}, which is 1 by default, and not from \code{set.seed}.

  Java starts at the first call. To give it options, set \code{options(java.parameters = "-Xmx8g")} before that.
}
\value{
  A list of class \code{wmcen}, which survives \code{saveRDS}. It has:
  \item{coefficients}{The intercepts in the first row and then the slopes, with a column for each response.}
  \item{lambda, gamma, k}{What was given or chosen.}
  \item{path}{The lambdas at which the fit stores slopes.}
  \item{clusters, memberships}{Each response's cluster, and its shares in a fuzzy clustering.}
  \item{clusters.supported}{Whether coupling the responses predicted better; \code{NA} if that was not tried.}
  \item{skill}{Each response's held-out skill, its standard error, and whether the response was learnt.}
  \item{cv, foldid}{The points that were tried, and each row's fold.}
  \item{blend, selection}{A blend's members; with \code{stability}, how often each slope was selected.}
  \item{converged, objective, gap, gap.scope}{The gap is a proven bound on the objective less its minimum, or
    \code{NaN} if the terms offer none.}
  \item{settings, notes}{How the fit was made, and its warnings.}
}
\references{Hiraishi, Tanioka and Yadohisa (2022), arXiv 2209.13354.}
\seealso{\code{\link{predict.wmcen}}, \code{\link{plot.wmcen}}, \code{\link{write_wmcen}}}
\examples{
set.seed(1)
x <- matrix(rnorm(60 * 8), 60)
y <- x[, c(1, 1, 2, 2)] + matrix(rt(60 * 4, df = 3), 60) / 2
fit <- wmcen(x, y)
fit
fit$clusters

wmcen(cbind(mpg, qsec) ~ wt + hp + factor(cyl), mtcars, loss = "huber", lambda = 0.05, gamma = 0)
}
