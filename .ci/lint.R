# Lints the R files that are named, and fails if any has a finding.
files <- commandArgs(trailingOnly = TRUE)
# The linter must see the functions that the package's other files, and its tests' helpers, define.
for (file in grep("^apps/r/wmcen/(R/|.*/helper)", files, value = TRUE)) source(file)
library(testthat)
linters <- lintr::linters_with_defaults(lintr::line_length_linter(120))
findings <- unlist(lapply(files, lintr::lint, linters = linters), recursive = FALSE)
for (finding in findings) print(finding)
quit(status = as.integer(length(findings) > 0))
