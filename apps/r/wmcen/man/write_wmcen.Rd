\name{write_wmcen}
\alias{write_wmcen}
\alias{read_wmcen}
\alias{write_wmcen_results}
\title{Model files and reports}
\description{
  The model file is the one that the command, Java and Python read and write. It holds no formula, so it predicts
  from columns that are named as its predictors are.

  \code{write_wmcen_results} writes the files of \code{wmcen fit --out}, with \file{report.html}. It needs the fit's
  data, which neither a model file nor \code{saveRDS} keeps.
}
\usage{
write_wmcen(fit, file)

read_wmcen(file)

write_wmcen_results(fit, folder)
}
\arguments{
  \item{fit}{A fit.}
  \item{file}{The model file.}
  \item{folder}{The folder for the results. An earlier result there is replaced whole.}
}
\value{\code{read_wmcen} gives a fit. The others give the paths that they wrote, invisibly.}
\examples{
set.seed(1)
x <- matrix(rnorm(60 * 8), 60)
y <- x[, c(1, 1, 2, 2)] + matrix(rt(60 * 4, df = 3), 60) / 2
fit <- wmcen(x, y, lambda = 0.1, gamma = 1, k = 2)
file <- write_wmcen(fit, tempfile(fileext = ".json"))
coef(read_wmcen(file))
basename(write_wmcen_results(fit, tempfile()))
}
