# The direct test, instrument weights, method = "iv" and the checks.

test_that("without z the test is the direct one", {
  test <- run_common(endow_test, z = NULL)
  expect_identical(test$tests, run_common(endow_test, "previous")$tests)
  expect_identical(test$tests$test, c("direct", "direct"))
  row <- as.list(test$recommended)
  expect_identical(row, as.list(test$tests[test$tests$vcov == "hetero", ]))
  expect_identical(unname(test$statistic), row$statistic)
  expect_identical(glance(test)$p.value, row$p.value)
  expect_identical(tidy(test, all = TRUE)$recommended, c(FALSE, TRUE))
  expect_output(print(test, digits = 6), sprintf("%.5f", row$statistic))
  expect_stops(endow_power(test, 0.1), "direct test")
  expect_stops(run_test(w = clean_matrix(), z = NULL), "instrument_weights")

  both <- run_common(endow_test, z = z1 + a2 ~ b1, instrument_weights = "first")
  expect_identical(both$tests$df, ifelse(both$tests$test == "direct", 1, 2))
  expect_identical(both$parameter, c(df = 2))
  expect_output(print(both, digits = 6), "direct")
  expect_false("direct" %in% run_common(endow_test)$tests$test)
})

test_that("instrument weights take any form that W does", {
  fit_with <- function(w) {
    allow("", coef(run_fit(z = NULL, instrument_weights = w)))
  }
  expect_equal(fit_with("first"), fit_with(as_edges(clean_list()[[1]])))
  expect_equal(fit_with("previous"), fit_with(clean_list()[c(1, 1:10)]))
  economic <- economic_weights(~ exp(x2))
  made <- allow("", run_fit(w = economic, z = NULL))
  each <- lapply(clean_years, endow_weights, x = made)
  expect_equal(fit_with(economic), fit_with(each))
  expect_stops(fit_with("last"), "instrument_weights", "\"previous\"")
  expect_stops(run_fit(instrument_weights = "first"), "z")
})

test_that("arguments imply their method, and a method its variance", {
  expect_identical(run_common(endow_fit, "previous")$method, "moments")
  fit <- run_common(endow_fit, "endogenous")
  expect_identical(c(fit$method, fit$vcov_type), c("iv", "correlated"))
  expect_stops(AIC(fit), "\"iv\"", "anova()")
  by_name <- run_common(
    endow_fit, "endogenous", endogenous = "a2", instruments = "q1"
  )
  expect_identical(coef(by_name), coef(fit))
  expect_stops(run_common(endow_fit, "endogenous", method = "qml"), "iv")
  expect_stops(run_fit(vcov = "correlated"), "iv")
  expect_stops(run_fit(vcov = "driscoll-kraay"), "\"iv\"", "vcovPL")
  expect_stops(run_fit(formula = y ~ x1 | x2), "instruments =")
  expect_stops(run_fit(endogenous = ~ z), "'z'", "formula")
  expect_stops(run_fit(instruments = ~ 1), "instruments")
})

test_that("every term of an endogenous variable is endogenous", {
  fit <- run_common(
    endow_fit, "endogenous", formula = y ~ a1 * a2 + I(a2^2),
    instruments = ~ q1 + I(q1^2) + q1:a1
  )
  expect_setequal(
    na.omit(endow_checks(fit)$term),
    c("lambda", "gamma", "rho", "a2", "I(a2^2)", "a1:a2")
  )
})

test_that("a forecast by instruments needs none", {
  fit <- run_common(endow_fit, "endogenous", z = NULL, lags = "spatial")
  panel <- read_case("common-panel.csv")
  rows <- panel[panel$time == 8, c("id", "time", "a1", "a2", "z1")]
  change <- predict(fit, transform(rows, a2 = a2 + 1)) - predict(fit, rows)
  total <- coef(fit)[["a2"]] / (1 - coef(fit)[["lambda"]])
  expect_equal(change, rep(total, nrow(rows)))
})

test_that("sandwich gives a fit by instruments other standard errors", {
  need("sandwich", "lmtest")
  panel <- shuffled(read_case("common-panel.csv"))
  links <- structure(queen_links(6), dimnames = list(1:36, 1:36))
  fit <- allow("", endow_fit(
    diff(y) ~ a1 + lag(a2), data = panel, W = economic_weights(~ z1, links),
    method = "iv", vcov = "cluster", subset = time > 1
  ))
  expect_equal(sandwich::vcovCL(fit), vcov(fit))
  expect_stops(sandwich::vcovHAC(fit), "vcovPL")
  expect_equal(sandwich::vcovCL(fit, cluster = ~ id), vcov(fit))

  scores <- sandwich::estfun(fit) %*% sandwich::bread(fit) / nobs(fit)
  used <- panel[!is.na(residuals(fit)), ]
  expect_identical(rownames(scores), rownames(used))
  summed <- function(by) crossprod(rowsum(scores, by))
  expect_equal(
    sandwich::vcovCL(fit, cluster = ~ id + time, cadjust = FALSE),
    summed(used$id) + summed(used$time) - crossprod(scores)
  )
  # Driscoll and Kraay's variance, with Bartlett's weight of a half on one lag
  by_period <- rowsum(scores, used$time)
  across <- crossprod(by_period[-1, ], by_period[-nrow(by_period), ])
  expect_equal(
    sandwich::vcovPL(fit, lag = 1, adjust = FALSE),
    crossprod(by_period) + (across + t(across)) / 2
  )
  expect_equal(
    lmtest::coeftest(fit, sandwich::vcovPL)[, 2],
    sqrt(diag(sandwich::vcovPL(fit)))
  )
})

test_that("the checks reach the summary and glance(), and old fits too", {
  fit <- run_common(endow_fit)
  checks <- endow_checks(fit)
  expect_named(checks, c("check", "term", "statistic", "df", "p.value"))
  expect_setequal(checks$check, c("serial", "spatial", "feedback", "factors"))
  serial <- checks[checks$check == "serial", ]
  used <- read_case("common-panel.csv")$id[!is.na(residuals(fit))]
  df <- length(unique(used)) - 1
  expect_equal(serial$p.value, 2 * pt(-abs(serial$statistic), df))
  expect_identical(glance(fit)$p.value.serial, serial$p.value)
  expect_named(glance(run_common(endow_fit, method = "iv")), names(glance(fit)))
  expect_match(printed(summary(fit)), "serial", ignore.case = TRUE)

  first <- readRDS(test_path("fixtures", "format-1.rds"))$fit
  now <- run_fit(w = economic_weights(~ z, clean_matrix()))
  expect_equal(endow_checks(first), endow_checks(now))
  second <- readRDS(test_path("fixtures", "format-2.rds"))
  for (method in c("qml", "moments")) {
    expect_equal(
      endow_checks(second[[method]]),
      endow_checks(run_case(endow_fit, "ragged", method = method))
    )
  }
})

test_that("a fit that did not converge says so wherever its numbers go", {
  need("lmtest")
  fit <- run_fit()
  fit$converged <- FALSE
  said <- "did not converge"
  methods <- c(
    tidy, confint, vcov, as.data.frame, coef, fitted, residuals, predict,
    augment, fixed_effects
  )
  for (method in methods) {
    expect_identical(capture_warnings(method(fit)), unconverged)
  }
  expect_match(capture_warnings(lmtest::coeftest(fit)), said)
  expect_warning(predict(fit, clean_panel()), said)
  expect_identical(table_footer(fit)$Converged, 0L)
  withr::local_pdf(NULL)
  for (method in c(endow_impacts, endow_compare)) {
    expect_warning(table <- method(fit), said)
    expect_match(printed(table[1:3, ]), said)
    expect_warning(tidy(subset(table, std.error > 0)), said)
    expect_warning(plot(table), said)
  }
})

test_that("a lambda outside its range gives no forecast", {
  fit <- run_common(endow_fit, "exogenous", method = "iv")
  panel <- read_case("common-panel.csv")
  for (lambda in c(1.2, -5)) {
    fit$coefficients[["lambda"]] <- lambda
    expect_stops(predict(fit, panel), "no forecast", "outside")
  }
})

test_that("a static fit on the previous weights forecasts with its own", {
  panel <- clean_panel()
  fit <- allow("", run_fit(
    z = NULL, lags = "spatial", instrument_weights = "previous"
  ))
  change <- predict(fit, transform(panel, x1 = x1 + x2)) - predict(fit, panel)
  b <- coef(fit)
  last <- panel$year == 2011
  spread <- solve(diag(12) - b[["lambda"]] * clean_list()[[11]])
  expect_equal(change[last], c(spread %*% panel$x2[last]) * b[["x1"]])
})
