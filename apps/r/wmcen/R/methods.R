coef.wmcen <- function(object, s = NULL, ...) {
  chkDots(...)
  if (is.null(s)) object$coefficients else coefficients_of(attr(call_on(object, s), "answer"))
}

predict.wmcen <- function(object, newx, s = NULL, type = c("response", "link", "class"), newoffset = NULL,
                          newdata = newx, ...) {
  chkDots(...)
  type <- match.arg(type)
  if (missing(newx) && missing(newdata)) refuse("give the rows to predict, as newx")
  rows <- if (is.null(object$terms)) list(x = newdata) else new_rows(object, newdata)
  x <- predictors_in(object, rows$x, is.null(newoffset) && is.null(rows$offset))
  call <- call_on(object, s)
  add_table(call, "x", x)
  offset <- if (is.null(newoffset)) rows$offset else newoffset
  if (!is.null(offset)) {
    if (!length(object$offset)) refuse("the model was fitted without an offset")
    add_aside(call, object$offset, offset, nrow(x))
  } else if (!all(object$offset %in% colnames(x))) {
    refuse("the model was fitted with an offset, so it needs newoffset")
  }
  values <- run_task(call, "predict", if (type == "link") "link" else "mean")$predictions
  values <- matrix(values, nrow(x), byrow = TRUE, dimnames = list(own_row_names(x), colnames(object$coefficients)))
  if (type == "class") likelier_classes(object, values) else values
}

# Columns are taken by name or, if they have none, in the order of the fit's own.
predictors_in <- function(fit, x, with_offset) {
  expected <- if (is.null(fit$given)) fit$columns else fit$given
  # x[1, ] drops to a vector.
  if (is.null(dim(x)) && is.atomic(x)) x <- if (length(expected) > 1) t(x) else as.matrix(x)
  if (length(dim(x)) == 2 && is.null(colnames(x))) {
    if (ncol(x) != length(expected)) refuse("newx has ", ncol(x), " columns, but the fit had ", length(expected))
    colnames(x) <- expected
  }
  x <- as_table(x, "newx", "x")
  if (with_offset) x else x[, !colnames(x) %in% fit$offset, drop = FALSE]
}

likelier_classes <- function(fit, probabilities) {
  if (fit$link %in% c("identity", "log")) refuse("type = \"class\" needs a binomial fit")
  labels <- ifelse(fit$classes == "", c("0", "1"), fit$classes)
  probabilities[] <- labels[cbind(1 + c(probabilities > 0.5), c(col(probabilities)))]
  probabilities
}

print.wmcen <- function(x, ...) {
  writeLines(summary_lines(x))
  invisible(x)
}

summary_lines <- function(fit) {
  run_task(call_on(fit), "summary")$summary
}

summary.wmcen <- function(object, ...) {
  slopes <- object$coefficients[-1, , drop = FALSE]
  responses <- data.frame(cluster = object$clusters, selected = colSums(slopes != 0))
  if (!is.null(object$skill)) responses <- cbind(responses, object$skill[c("skill", "se", "learnt")])
  structure(list(summary = summary_lines(object), responses = responses, blend = object$blend, notes = object$notes),
            class = "summary.wmcen")
}

print.summary.wmcen <- function(x, digits = 3, ...) {
  writeLines(c(x$summary, ""))
  print(x$responses, digits = digits)
  if (!is.null(x$blend)) {
    writeLines(c("", "The heaviest members:"))
    print(utils::head(x$blend, 10), digits = digits, row.names = FALSE)
  }
  writeLines(paste("Note:", x$notes, recycle0 = TRUE))
  invisible(x)
}
