set.seed(7)
x <- matrix(rnorm(70 * 5), 70, dimnames = list(NULL, letters[1:5]))
y <- x[, c(1, 1, 2, 2)] + matrix(rnorm(70 * 4), 70) / 2
colnames(y) <- c("p", "q", "r", "s")
frame <- data.frame(x, y, site = rep(c("north", "east", "west", "east", "north"), 14), w = runif(70, 0.5, 2))

# An unpenalised fit, which lm and glm can check.
plain <- function(...) wmcen(..., lambda = 0, gamma = 0, tol = 1e-12)

in_new_process <- function(code, env = character()) {
  script <- tempfile(fileext = ".R")
  writeLines(c(paste0(".libPaths(", deparse1(.libPaths()), ")"), deparse(code)), script)
  rscript <- file.path(R.home("bin"), "Rscript")
  suppressWarnings(system2(rscript, script, stdout = TRUE, stderr = TRUE, env = c("R_TESTS=", env)))
}
