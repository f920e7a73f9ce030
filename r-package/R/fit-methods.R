sandwich_advice <- paste(
  "For Driscoll-Kraay or two-way errors, fit with method = \"iv\", and use",
  "sandwich::vcovPL() or vcovCL()."
)

variance_advice <- paste(
  "Choose them when you fit: update(fit, vcov = \"hetero\") allows unequal",
  "variances, and update(fit, cluster = ~ region) clusters them.",
  sandwich_advice
)

# Other packages choose standard errors after the fit. To ignore such a request
# would pass ours off as theirs.
reject_variance_request <- function(...) {
  requests <- c("vcov", "vcov.", "se", "se.type", "type", "cluster", "robust")
  extras <- extra_arguments(...)
  for (i in which(names(extras) %in% requests)) {
    if (!is.null(...elt(i))) {
      stop_endow(
        "The argument ", names(extras)[i], " cannot change the standard ",
        "errors of a finished fit. ", variance_advice
      )
    }
  }
}

#' @importFrom stats confint
#' @export
confint.endow_fit <- function(object, parm, level = 0.95, ...) {
  reject_variance_request(...)
  check_level(level, "level", 0.95)
  terms <- names(object$coefficients)
  if (!missing(parm) && is.character(parm) && !all(parm %in% terms)) {
    stop_endow(
      "The fit has no coefficient ", first_few(setdiff(parm, terms)),
      ". It has ", first_few(terms, 12L), "."
    )
  }
  warn_if_unconverged(object$converged)
  object$converged <- NULL
  # The default lays out the table, but knows only the normal distribution.
  table <- stats::confint.default(object, parm, level)
  terms <- rownames(table)
  reach <- margin(sqrt(diag(object$vcov))[terms], level, object$df.residual)
  table[] <- object$coefficients[terms] + c(-reach, reach)
  table
}

# Here and below, `df` is that of t, or NULL for the normal distribution.
margin <- function(std_error, level, df) {
  stats::qt((1 + level) / 2, c(df, Inf)[1L]) * std_error
}

#' @importFrom stats coef
#' @export
coef.endow_fit <- function(object, ...) {
  warn_if_unconverged(object$converged)
  object$coefficients
}

#' @importFrom stats fitted
#' @export
fitted.endow_fit <- function(object, ...) {
  warn_if_unconverged(object$converged)
  object$fitted.values
}

#' @importFrom stats residuals
#' @export
residuals.endow_fit <- function(object, ...) {
  warn_if_unconverged(object$converged)
  object$residuals
}

#' @importFrom stats vcov
#' @export
vcov.endow_fit <- function(object, ...) {
  reject_variance_request(...)
  warn_if_unconverged(object$converged)
  object$vcov
}

#' @importFrom stats nobs
#' @export
nobs.endow_fit <- function(object, ...) {
  object$sample$observations
}

#' @importFrom stats logLik
#' @export
logLik.endow_fit <- function(object, ...) {
  method <- in_current_format(object)$method
  if (method != "qml") {
    stop_endow(
      "A fit by method = \"", method, "\" has no likelihood, and so no AIC, ",
      "BIC or likelihood-ratio test. Compare nested fits with anova(), which ",
      "is a Wald test, or refit with method = \"qml\"."
    )
  }
  structure(
    object$loglik,
    df = object$parameters, nobs = nobs(object), class = "logLik"
  )
}

#' @importFrom stats sigma
#' @export
sigma.endow_fit <- function(object, ...) {
  sqrt(object$sigma2)
}

#' @importFrom stats deviance
#' @export
deviance.endow_fit <- function(object, ...) {
  sum(object$residuals^2, na.rm = TRUE)
}

say_heading <- function(x, printout = fit_printout(x)) {
  say(printout$heading)
  say(x$description)
  cat("\n")
}

#' @export
print.endow_fit <- function(x, digits = 4L, ...) {
  say_heading(in_current_format(x))
  write_numbers(x$coefficients, digits)
  say_notices(x)
  invisible(x)
}

coefficient_table <- function(estimate, std_error, df) {
  ratio <- estimate / std_error
  table <- cbind(
    estimate, std_error, ratio, 2 * stats::pt(-abs(ratio), c(df, Inf)[1L])
  )
  letter <- if (is.null(df)) "z" else "t"
  colnames(table) <- c(
    "Estimate", "Std. Error", sprintf(c("%s value", "Pr(>|%s|)"), letter)
  )
  table
}

#' The summary of a fit
#'
#' The tables of estimates, followed by the test that W is exogenous, the kind
#' of standard errors, the [checks][endow_checks], and any notes and warnings.
#'
#' In the equation of y, `lambda` multiplies the neighbours' outcome, `gamma`
#' the unit's own outcome a period earlier, and `rho` the neighbours' outcome a
#' period earlier. `W:x` multiplies the neighbours' `x`. `delta:z` is the change
#' in y's error that goes with a unit of z's error, and is zero if W is
#' exogenous. A regressor's coefficient is not its whole effect: for that, see
#' [endow_impacts()].
#'
#' @param object The result of [endow_fit()].
#' @param x The result of `summary()`.
#' @param digits The number of significant digits to print.
#' @param ... For `print()`, arguments to [printCoefmat()], such as
#'   `signif.stars = FALSE`. Standard errors are chosen in [endow_fit()].
#' @return A list, in which `coefficients` and `first_stage` are matrices of
#'   estimates, standard errors, their ratios and p-values. Its other fields are
#'   those of the fit.
#' @examples
#' fit <- endow_fit(diff(lny) ~ lns, z = kc ~ lns, data = growth,
#'                  index = c("isocode", "year"), W = economic_weights(~ kc),
#'                  subset = year > 1960)
#' summary(fit)
#' coef(summary(fit))["lns", ]
#' @export
summary.endow_fit <- function(object, ...) {
  object <- in_current_format(object)
  reject_variance_request(...)
  kept <- c(
    "description", "wald", "sigma2", "loglik", "stable", "converged",
    "approximate", "vcov_type", "bias_correct", "notes", "warnings", "sample",
    "call", "method", "format_version"
  )
  table <- function(estimate, covariance) {
    coefficient_table(estimate, sqrt(diag(covariance)), object$df.residual)
  }
  tables <- list(
    sigma = sigma(object),
    df.residual = object$df.residual,
    cluster = cluster_name(object),
    printout = object[["printout"]],
    checks = object[["checks"]],
    coefficients = table(object$coefficients, object$vcov),
    first_stage = if (!is.null(object$first_stage)) {
      table(object$first_stage, object$first_stage_vcov)
    }
  )
  structure(c(tables, unclass(object)[kept]), class = "summary.endow_fit")
}

print_coefficients <- function(table, digits, legend, ...) {
  if (all(is.na(table[, 2L]))) {
    return(write_numbers(table[, 1L, drop = FALSE], digits))
  }
  options <- list(...)
  if (!legend) options$signif.legend <- FALSE
  do.call(write_coefficients, c(list(table, digits), options))
}

#' @rdname summary.endow_fit
#' @export
print.summary.endow_fit <- function(x, digits = 4L, ...) {
  say_summary(in_current_format(x), digits, ...)
  invisible(x)
}

say_summary <- function(x, digits, ...) {
  printout <- fit_printout(x)
  say_heading(x, printout)
  joint <- !is.null(x$wald)
  say("Equation of y:")
  # The legend follows the last table that has stars.
  print_coefficients(
    x$coefficients, digits, !any(x$first_stage[, 4L] < 0.1, na.rm = TRUE), ...
  )
  if (joint) {
    cat("\n")
    rough <- all(is.na(x$first_stage[, 2L]))
    say("Equation of z", if (rough) " (no standard errors)", ":")
    print_coefficients(x$first_stage, digits, TRUE, ...)
  }
  cat("\n")
  if (joint) say(with_decimal_mark(printout$exogeneity))
  say(
    if (x$method == "qml") {
      paste0(
        "Log-likelihood", if (joint) " of y and z", ": ",
        formatC(x$loglik, 2L, format = "f"), ", "
      )
    },
    "sigma^2: ", in_digits(x$sigma2, digits), ", observations: ",
    x$sample$observations
  )
  say(printout$errors)
  if (any(nzchar(printout$checks))) say(with_decimal_mark(printout$checks))
  say_notices(x)
}
