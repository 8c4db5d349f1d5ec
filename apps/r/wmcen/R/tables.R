# What R calls a table, as a named numeric matrix or a data frame of plain columns.

as_table <- function(data, name, prefix = name) {
  if (inherits(data, "Matrix")) data <- as.matrix(data)
  if (is.atomic(data) && !is.null(data) && length(dim(data)) < 2) {
    data <- stats::setNames(data.frame(unname(data)), paste0(prefix, 1))
  }
  if (!is.matrix(data) && !is.data.frame(data)) refuse(name, " must be a matrix, a data frame or a vector")
  if (any(dim(data) == 0)) refuse(name, " needs at least one row and one column")
  data <- name_columns(data, prefix)
  if (holds_numbers(data)) data else plain_columns(as.data.frame(data))
}

holds_numbers <- function(values) {
  is.numeric(values) || is.logical(values)
}

name_columns <- function(data, prefix) {
  unnamed <- if (is.null(colnames(data))) seq_len(ncol(data)) else which(colnames(data) %in% c("", NA))
  if (length(unnamed)) colnames(data)[unnamed] <- paste0(prefix, unnamed)
  data
}

# A column that is a matrix, as spectra often are, gives a column for each of its own.
plain_columns <- function(frame) {
  if (any(vapply(frame, is.matrix, NA))) {
    columns <- lapply(frame, function(column) if (is.matrix(column)) unclass(column) else column)
    rows <- own_row_names(frame)
    frame <- do.call(data.frame, c(columns, check.names = FALSE))
    rownames(frame) <- rows
  }
  usable <- vapply(frame, function(column) holds_numbers(column) || is.factor(column) || is.character(column), NA)
  if (!all(usable)) {
    first <- which(!usable)[1]
    refuse("the column '", names(frame)[first], "' holds ", class(frame[[first]])[1], "; make numbers or text of it")
  }
  frame
}

own_row_names <- function(data) {
  if (is.matrix(data) || .row_names_info(data) > 0) rownames(data)
}

check_pairing <- function(x, y) {
  ours <- own_row_names(x)
  theirs <- own_row_names(y)
  if (!is.null(ours) && !identical(ours, theirs) && setequal(ours, theirs)) {
    refuse("x and y have the same row names in different orders, and rows pair by position; ",
           "use y[rownames(x), ], or drop the names")
  }
}

# Adds a value for each row as a further column of x.
add_aside <- function(call, name, values, rows, words = FALSE) {
  if (NCOL(values) != 1 || NROW(values) != rows) refuse(name, " needs one value for each of the ", rows, " rows")
  if (words) {
    add_words(call, "x", name, unlist(values))
  } else if (is.numeric(unlist(values))) {
    add_numbers(call, "x", name, unlist(values))
  } else {
    refuse(name, " must be numeric")
  }
  name
}
