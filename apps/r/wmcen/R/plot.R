plot.wmcen <- function(x, which = c("slopes", "cv", "path"), response = 1, ...) {
  switch(match.arg(which), slopes = plot_slopes(x, ...), cv = plot_cv(x, response, ...),
         path = plot_path(x, response, ...))
  invisible(x)
}

# Calls a plotting function, with the user's arguments in the place of ours.
draw <- function(plotter, ours, ...) {
  do.call(plotter, utils::modifyList(ours, list(...)))
}

response_name <- function(fit, response) {
  name <- stats::setNames(nm = names(fit$clusters))[response]
  if (length(name) != 1 || is.na(name)) refuse("response must be the name or the number of one response")
  unname(name)
}

plot_slopes <- function(fit, ...) {
  most_rows <- 40
  slopes <- fit$coefficients[-1, order(fit$clusters), drop = FALSE]
  size <- apply(abs(slopes), 1, max)
  if (all(size == 0)) refuse("every slope is 0, so there is nothing to draw")
  shown <- sort(utils::head(order(-size), min(most_rows, sum(size > 0))), decreasing = TRUE)
  slopes <- slopes[shown, , drop = FALSE]
  draw(graphics::image, list(
    x = 0:ncol(slopes) + 0.5, y = 0:nrow(slopes) + 0.5, z = t(slopes), zlim = c(-1, 1) * max(size),
    col = grDevices::hcl.colors(101, "Blue-Red 3"), axes = FALSE, xlab = "", ylab = "",
    main = "Slopes, by cluster of responses",
    sub = sprintf("%d of %d selected predictors; from %.3g (blue) to %.3g (red)",
                  length(shown), sum(size > 0), -max(size), max(size))
  ), ...)
  graphics::axis(1, seq_len(ncol(slopes)), colnames(slopes), las = 2, tick = FALSE, cex.axis = 0.8)
  graphics::axis(2, seq_len(nrow(slopes)), rownames(slopes), las = 2, tick = FALSE, cex.axis = 0.8)
  graphics::abline(v = which(diff(sort(fit$clusters)) != 0) + 0.5)
  graphics::box()
}

# The scores along lambda, for the chosen candidate, gamma and k.
plot_cv <- function(fit, response, ...) {
  cv <- fit$cv[fit$cv$response %in% c("", response_name(fit, response)), ]
  if (!any(cv$chosen)) refuse("the fit has no scores, as nothing was tuned")
  best <- cv[which(cv$chosen)[1], ]
  cv <- cv[cv$candidate == best$candidate & cv$gamma == best$gamma & cv$k == best$k & is.finite(cv$score), ]
  low <- cv$score - cv$se
  high <- cv$score + cv$se
  draw(graphics::plot, list(
    x = cv$lambda, y = cv$score, log = if (all(cv$lambda > 0)) "x" else "", pch = 19, col = "firebrick",
    ylim = range(cv$score, low, high, na.rm = TRUE), xlab = "lambda", ylab = "score",
    main = sprintf("Tuning, at gamma %.3g and k %d", best$gamma, as.integer(best$k))
  ), ...)
  graphics::segments(cv$lambda, low, cv$lambda, high, col = "grey50")
  graphics::abline(v = best$lambda, lty = 3)
}

plot_path <- function(fit, response, ...) {
  name <- response_name(fit, response)
  if (length(fit$path) < 2) refuse("the fit has no path, as lambda was not tuned")
  slopes <- do.call(rbind, lapply(fit$path, function(lambda) coef(fit, s = lambda)[-1, name]))
  draw(graphics::matplot, list(
    x = fit$path, y = slopes, log = if (all(fit$path > 0)) "x" else "", type = "l", lty = 1,
    xlab = "lambda", ylab = "slope", main = paste("Slopes of", name)
  ), ...)
  graphics::abline(v = if (length(fit$lambda) > 1) fit$lambda[name] else fit$lambda, lty = 3)
}
