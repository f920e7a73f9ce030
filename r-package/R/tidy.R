#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Results as data frames
#'
#' `tidy()` gives a row for each test, coefficient or impact, `glance()` one row
#' for the whole result, and `augment()` the data with `.fitted` and `.resid`.
#' The packages modelsummary and texreg make tables of tests, fits and impacts.
#' Give modelsummary `coef_rename = identity`, or it prints `W:x` and `delta:z`
#' as if they were interactions.
#'
#' @param x The result of [endow_test()], [endow_fit()], [endow_impacts()] or
#'   [endow_compare()].
#' @param data The data that the fit was given. By default, its variables.
#' @param newdata Data for [predict.endow_fit()], to which `.fitted` is added.
#' @param conf.int Whether to add `conf.low` and `conf.high`.
#' @param conf.level Their confidence level.
#' @param equation The equation of y (`"outcome"`) or that of z
#'   (`"first_stage"`).
#' @param all Whether to add the recommended row, where it is not among the
#'   test's `tests`. It is not when the call named no variance.
#' @param ... Ignored.
#' @return A data frame. `tidy()` of a test holds its `tests`. The column
#'   `recommended` marks the row on which the verdict rests, and
#'   `p.value.recommended` gives the verdict's p-value beside each row of that
#'   test, whichever its variance.
#'
#'   `glance()` of a test holds the robust test, like the result itself, then
#'   the test that is `recommended` and its p-value (`NA` if it was not
#'   computed).
#'
#'   `glance()` of a fit has `NA` for `logLik`, `AIC` and `BIC` unless its
#'   method is `"qml"`. It ends with the p-values of [endow_checks()], and the
#'   count of factors left in the residuals. They are `NA` where the fit has no
#'   such check.
#' @examples
#' test <- endow_test(lny ~ lns + lnngd, z = kc ~ lns + lnngd, data = growth,
#'                    index = c("isocode", "year"), W = economic_weights(~ kc))
#' tidy(test, all = TRUE)
#' glance(test)
#' @export
tidy.endow_test <- function(x, all = FALSE, ...) {
  x <- in_current_format(x)
  advised <- x$recommended
  rows <- x$tests
  lacking <- !advised$vcov %in% rows$vcov && advised$test %in% rows$test
  if (check_flag(all, "all") && lacking) {
    rows <- rbind(rows, as.data.frame(advised))
  }
  same_test <- rows$test == advised$test
  rows$recommended <- same_test & rows$vcov == advised$vcov
  rows$p.value.recommended <- ifelse(same_test, advised$p.value, NA_real_)
  rows
}

#' @rdname tidy.endow_test
#' @export
glance.endow_test <- function(x, ...) {
  x <- in_current_format(x)
  as_data_frame(c(
    list(
      statistic = unname(x$statistic), df = unname(x$parameter),
      p.value = x$p.value, vcov = x$vcov_type, dependence = x$dependence,
      recommended = x$recommended$test,
      p.value.recommended = x$recommended$p.value
    ),
    glance_sample(x), list(vcov.recommended = x$recommended$vcov)
  ))
}

glance_sample <- function(x) {
  list(
    units = x$sample$units, periods = length(x$sample$periods),
    nobs = x$sample$observations, approximate = x$approximate
  )
}

#' @rdname tidy.endow_test
#' @export
tidy.endow_fit <- function(x,
                           conf.int = FALSE, # nolint: object_name_linter.
                           conf.level = 0.95, # nolint: object_name_linter.
                           equation = c("outcome", "first_stage"), ...) {
  equation <- choose_one(equation, c("outcome", "first_stage"), "equation")
  field <- if (equation == "outcome") "coefficients" else "first_stage"
  table <- summary(x, ...)[[field]]
  warn_if_unconverged(x$converged)
  if (is.null(table)) {
    stop_endow("This fit has no first stage. Give endow_fit() the argument z.")
  }
  as_data_frame(c(
    list(term = as.character(rownames(table))),
    inference_columns(table, x$df.residual, conf.int, conf.level)
  ))
}

inference_columns <- function(table, df, intervals, level) {
  columns <- lapply(1:4, function(j) with_na(unname(table[, j])))
  names(columns) <- c("estimate", "std.error", "statistic", "p.value")
  if (check_flag(intervals, "conf.int")) {
    level <- check_level(level, "conf.level", 0.95)
    reach <- margin(columns$std.error, level, df)
    columns$conf.low <- columns$estimate - reach
    columns$conf.high <- columns$estimate + reach
  }
  columns
}

#' @rdname tidy.endow_test
#' @export
tidy.endow_impacts <- function(x,
                               conf.int = FALSE, # nolint: object_name_linter.
                               conf.level = 0.95, # nolint: object_name_linter.
                               ...) {
  reject_variance_request(...)
  if (!all(c("estimate", "std.error") %in% names(x))) {
    stop_endow("These impacts lack estimate or std.error. Keep both columns.")
  }
  warn_if_unconverged(attr(x, "converged"))
  table <- coefficient_table(x$estimate, x$std.error, attr(x, "df"))
  columns <- inference_columns(table, attr(x, "df"), conf.int, conf.level)
  as_data_frame(c(unclass(x)[setdiff(names(x), names(columns))], columns))
}

#' @rdname tidy.endow_test
#' @export
glance.endow_impacts <- function(x, ...) {
  as_data_frame(list(df.residual = c(attr(x, "df"), NA_real_)[1L]))
}

#' @rdname tidy.endow_test
#' @export
tidy.endow_compare <- function(x, ...) {
  warn_if_unconverged(attr(x, "converged"))
  as_data_frame(unclass(x), nrow(x))
}

#' @rdname tidy.endow_test
#' @export
augment.endow_fit <- function(x, data = NULL, newdata = NULL, ...) {
  fit <- in_current_format(x)
  if (!is.null(newdata)) {
    newdata$.fitted <- predict(fit, newdata, ...)
    return(newdata)
  }
  warn_if_unconverged(fit$converged)
  if (is.null(data)) {
    data <- as_data_frame(fit$columns[!names(fit$columns) %in% fit$lost])
  }
  if (!is.data.frame(data) || nrow(data) != length(fit$residuals)) {
    stop_endow(
      "data must be the data frame of ", counted(length(fit$residuals), "row"),
      " that the fit was given. For other rows, use newdata."
    )
  }
  data$.fitted <- fit$fitted.values
  data$.resid <- fit$residuals
  data
}

#' @rdname tidy.endow_test
#' @export
glance.endow_fit <- function(x, ...) {
  x <- in_current_format(x)
  criterion <- function(of) if (x$method == "qml") of(x) else NA_real_
  wald <- if (is.null(x$wald)) rep(NA_real_, 3L) else unname(x$wald)
  as_data_frame(c(
    list(
      sigma = sigma(x), logLik = x$loglik, AIC = criterion(AIC),
      BIC = criterion(BIC), wald.statistic = wald[1L], wald.df = wald[2L],
      wald.p.value = wald[3L], stable = x$stable, converged = x$converged
    ),
    glance_sample(x), glance_checks(x[["checks"]])
  ))
}
