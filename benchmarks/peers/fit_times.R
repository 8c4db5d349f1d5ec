# The R twin of FitTimes.java. Its first argument is the library that holds the package.
words <- commandArgs(trailingOnly = TRUE)
library(wmcen, lib.loc = words[1])
tables <- lapply(file.path(words[2], c("x.csv", "y.csv")), function(file) as.matrix(read.csv(file, row.names = 1)))
options <- if (length(words) > 3) list(lambda = as.numeric(words[4]), gamma = 0)
for (call in seq_len(as.integer(words[3]))) {
  start <- Sys.time()
  fit <- wmcen(tables[[1]], tables[[2]], lambda = options$lambda, gamma = options$gamma)
  cat(sprintf("%.6f %.17g\n", difftime(Sys.time(), start, units = "secs"), fit$objective))
}
