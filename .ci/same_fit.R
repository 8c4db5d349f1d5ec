# Holds the R package against the command's results, in the folder that packages.sh prepares.
library(wmcen)

x <- read.csv("x.csv", row.names = 1)
y <- read.csv("y.csv", row.names = 1)
agrees <- function(fit, folder) {
  max(abs(coef(fit) - as.matrix(read.csv(file.path(folder, "coefficients.csv"), row.names = 1)))) < 1e-6
}
default <- wmcen(x, y)
stopifnot(
  agrees(default, "command"),
  agrees(read_wmcen("command/model.json"), "command"),
  agrees(read_wmcen("python.json"), "command"),
  agrees(wmcen(x, y, plugins = "plugin.jar", loss = "cauchy", lambda = 0.1, gamma = 0), "command-plugin")
)
write_wmcen(default, "r.json")
