test_that("a default fit finds the planted clusters, and predicts by its coefficients", {
  fit <- wmcen(x, y)
  expect_equal(dimnames(coef(fit)), list(c("(Intercept)", colnames(x)), colnames(y)))
  expect_equal(unname(fit$clusters), c(1, 1, 2, 2))
  expect_true(all(fit$skill$learnt) && fit$converged && fit$gap <= 1e-6 * fit$objective)
  expect_equal(predict(fit, x), cbind(1, x) %*% coef(fit))
  expect_equal(predict(fit, as.data.frame(x)[5:1]), predict(fit, unname(x)))
  expect_equal(predict(fit, x[2, ]), predict(fit, x[2, , drop = FALSE]))
  expect_equal(predict(fit, x, s = fit$path[3]), cbind(1, x) %*% coef(fit, s = fit$path[3]))
  expect_gt(max(abs(coef(fit, s = fit$path[3]) - coef(fit))), 0.01)
  expect_output(print(summary(fit)), "Cluster 2 +r, s.*skill")
  grDevices::pdf(NULL)
  for (which in c("slopes", "cv", "path")) expect_silent(plot(fit, which, main = "mine"))
  grDevices::dev.off()
})

test_that("weights and offsets are those of lm and glm", {
  expect_equal(coef(plain(x, y, "gaussian", weights = frame$w)), coef(lm(y ~ x, weights = frame$w)),
               tolerance = 1e-5, ignore_attr = TRUE)
  counts <- round(frame$w * exp(1 + y[, 1] / 2))
  fit <- plain(x, counts, "poisson", offset = log(frame$w))
  peer <- glm(counts ~ x, poisson, offset = log(frame$w))
  expect_equal(predict(fit, x, newoffset = log(frame$w)), fitted(peer), tolerance = 1e-5, ignore_attr = TRUE)
  expect_error(predict(fit, x), "newoffset")
})

test_that("a factor's second level counts as 1", {
  sick <- factor(ifelse(y[, 1] + y[, 3] > 0, "ill", "well"), c("well", "ill"))
  fit <- plain(x, sick, "binomial")
  peer <- glm(sick ~ x, binomial)
  expect_equal(predict(fit, x, type = "link"), predict(peer), tolerance = 1e-4, ignore_attr = TRUE)
  expect_equal(c(predict(fit, x, type = "class")), unname(ifelse(fitted(peer) > 0.5, "ill", "well")))
})

test_that("a formula takes factors, interactions, bases, subsets, weights and offsets as lm does", {
  model <- cbind(p, r) ~ site * a + poly(b, 2) + log(w) + offset(c)
  fit <- wmcen(model, frame, family = "gaussian", lambda = 0, gamma = 0, tol = 1e-12, subset = d > -1, weights = w)
  peer <- lm(model, frame, subset = d > -1, weights = w)
  expect_equal(predict(fit, newdata = frame[2:3, ]), predict(peer, frame[2:3, ]), tolerance = 1e-5,
               ignore_attr = TRUE)
  through_origin <- wmcen(p ~ a - 1, frame, family = "gaussian", lambda = 0, tol = 1e-12)
  expect_equal(c(coef(through_origin)), c(0, coef(lm(p ~ a - 1, frame))), tolerance = 1e-5, ignore_attr = TRUE)
})

test_that("a formula of plain columns gives the data frame's fit", {
  expect_equal(coef(wmcen(cbind(p, q, r, s) ~ ., frame, lambda = 0.05, gamma = 1, k = 2)),
               coef(wmcen(frame[-(6:9)], y, lambda = 0.05, gamma = 1, k = 2)))
})

test_that("glmnet's arguments and the command's options reach the fit", {
  fit <- wmcen(x, y, alpha = 0.5, lambda = 0.01, gamma = 0, lower.limits = 0, upper.limits = c(a = 0.25))
  expect_equal(fit$settings[["penalty"]], "elastic-net:alpha=0.5")
  expect_equal(c(min(coef(fit)[-1, ]), coef(fit)["a", "p"]), c(0, 0.25))
  fit <- wmcen(x, y, lambda = 100, gamma = 0, penalty.factor = c(1, 0, 1, 1, 1))
  expect_equal(names(which(coef(fit)[-1, "r"] != 0)), "b")
  expect_equal(wmcen(x, y, gamma = 0, foldid = rep(1:2, 35))$foldid, rep(1:2, 35))
  edge <- data.frame(from = "p", to = "r")
  fit <- wmcen(x, y, clustering = "graph", response.graph = edge, lambda = 0.01, gamma = 1e6, scale.y = "none")
  expect_equal(coef(fit)[-1, "p"], coef(fit)[-1, "r"], tolerance = 1e-3)
  expect_equal(sum(wmcen(x, y, method = "blend")$blend$weight), 1)
})

test_that("bad input is an error in our words, and a note is a warning", {
  gaps <- replace(x, 3, NA)
  expect_error(wmcen(gaps, y), "[^-]impute", class = "wmcen_input_error")
  expect_false(anyNA(predict(suppressWarnings(wmcen(gaps, y, impute = TRUE, lambda = 0.1, gamma = 0)), gaps)))
  expect_error(wmcen(x, y[-1, ]), "70.*69|69.*70", class = "wmcen_input_error")
  expect_error(wmcen(x, y, lamda = 1), "lamda", class = "wmcen_input_error")
  expect_error(wmcen(x, y, "poisson", loss = "huber"), "two arguments")
  expect_error(wmcen(x, y, weights = 1:3), "70 rows")
  expect_error(wmcen(data.frame(x, day = Sys.Date()), y), "'day' holds Date")
  expect_error(wmcen(`rownames<-`(x, 1:70), `rownames<-`(y, 70:1)), "different orders")
  expect_warning(wmcen(cbind(x, same = 1), y, lambda = 0.1, gamma = 0), "same", class = "wmcen_note")
})
