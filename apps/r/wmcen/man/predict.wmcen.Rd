\name{predict.wmcen}
\alias{predict.wmcen}
\alias{coef.wmcen}
\title{Predictions and coefficients of a fit}
\description{Both are in the units of the data.}
\usage{
\method{predict}{wmcen}(object, newx, s = NULL, type = c("response", "link", "class"),
  newoffset = NULL, newdata = newx, ...)

\method{coef}{wmcen}(object, s = NULL, ...)
}
\arguments{
  \item{object}{A fit.}
  \item{newx, newdata}{The new rows, under either name. Columns are taken by name or, if they have none, in order.}
  \item{s}{One of the lambdas in \code{object$path}. The default is the chosen one.}
  \item{type}{The mean, which for two classes is a probability; the linear predictor, which is glmnet's default; or
    the likelier class.}
  \item{newoffset}{The new rows' offset, if the fit had one that is no term of its formula.}
  \item{...}{Not used.}
}
\value{A matrix with a column for each response. That of \code{coef} has the intercepts in its first row.}
\examples{
set.seed(1)
x <- matrix(rnorm(60 * 8), 60)
y <- x[, c(1, 1, 2, 2)] + matrix(rt(60 * 4, df = 3), 60) / 2
fit <- wmcen(x, y)
coef(fit)
predict(fit, x[1:3, ])
predict(fit, x[1:3, ], s = fit$path[2])
}
