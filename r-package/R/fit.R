#' Estimate a spatial dynamic panel whose W may be endogenous
#'
#' Allows for an endogenous W in either of two ways. With `z`, it estimates the
#' equations of y and z together. With `instrument_weights`, it relies on a
#' second W that the errors cannot have moved. With neither, it is the usual
#' spatial panel or cross-section, with an exogenous W. See [endow_test()] for
#' the model.
#'
#' There are three methods:
#' * `"qml"`, the default, is quasi-maximum likelihood with a correction for the
#'   bias that the fixed effects cause. It suits long panels, and warns where
#'   the correction is not enough.
#' * `"moments"` solves the corrected equations, and suits short panels, a
#'   persistent outcome or a dense W. It allows unequal variances, and its
#'   standard errors are always clustered.
#' * `"iv"` is two-stage least squares, with the regressors' lags in space and
#'   time as instruments. It alone allows errors that are correlated between
#'   units or over time, and endogenous regressors. It is less precise, and
#'   needs regressors that matter and are strictly exogenous.
#'
#' Every fit checks what its method assumes, and warns with the next step: see
#' [endow_checks()].
#'
#' For a second W, make its spatial lag of y a column of the data, name that in
#' `endogenous`, and give its lags of the regressors as `instruments`. The
#' impacts hold that column fixed. As a plain regressor it would be biased.
#'
#' A fit has the usual methods: see [endow_fit-methods]. Inference is from the
#' normal distribution, or with G clusters from t and F with G - 1 degrees of
#' freedom.
#'
#' Fitted values include the fixed effects. They and the residuals have a value
#' for each row of `data`, in its order, with `NA` where a row only supplied
#' lags, could not be used, or is outside `subset`.
#'
#' The log-likelihood is at the uncorrected maximum, and its degrees of freedom
#' leave out the fixed effects. With `z` it is that of y and z together. So it
#' compares only fits with the same rows, outcome, z and effects: for others
#' [AIC()] and [BIC()] warn or refuse, and `lmtest::lrtest()` refuses.
#'
#' @inheritParams endow_test
#' @param z As in [endow_test()], or `NULL` for no equation of z.
#' @param bias_correct Whether to remove the bias that the fixed effects cause.
#' @param vcov The variance of the errors: `"iid"` if it is equal, `"hetero"` to
#'   let it differ by unit and period, and `"cluster"` to let errors be
#'   correlated within clusters too. `"correlated"`, which lets them move
#'   together across units and over time, is for `"iv"`, and is its default.
#' @param method `"qml"`, `"moments"` or `"iv"`: see the details.
#' @param instrument_weights `"previous"` for the W of the period before,
#'   `"first"` for that of the first period, or anything that `W` takes. It
#'   takes the place of `z`, and implies `method = "moments"` unless that is
#'   `"iv"`.
#' @param endogenous A one-sided formula of the regressors that are endogenous.
#'   Any other term made from one, such as its square or its lag, counts too.
#' @param instruments A one-sided formula of other variables to instrument them.
#'   Either argument implies `method = "iv"`.
#' @return An object of class `endow_fit`, which holds:
#' \describe{
#'   \item{`coefficients`, `vcov`}{In order: `lambda`, `gamma`, `rho`, the
#'     regressors, `W:x` for Durbin terms, and `delta:z`.}
#'   \item{`first_stage`, `first_stage_vcov`}{The equation of each z in turn,
#'     as a named vector (`z:lag(z)`, `z:x`), and its covariance.}
#'   \item{`wald`}{The `statistic`, `df` and `p.value` of the Wald test that
#'     \eqn{\delta = 0}, or `NULL` without `z`. In a clustered fit the p-value
#'     refers `statistic / df` to F.}
#'   \item{`method`, `vcov_type`, `df.residual`}{The method, the variance, and
#'     in a clustered fit the degrees of freedom of t.}
#'   \item{`sigma`, `sigma2`}{The standard deviation and variance of \eqn{\xi},
#'     the part of y's error that z's errors do not explain.}
#'   \item{`stable`, `converged`}{Whether shocks die out, and whether the
#'     maximum, or the root, was found. If not, every method that gives the
#'     fit's numbers warns.}
#'   \item{`factors`, `approximate`, `notes`, `warnings`, `sample`}{As in
#'     [endow_test()].}
#' }
#' Other fields are internal. The result is plain R data, which holds the
#' model's variables and weights, and survives [saveRDS()].
#' @seealso [endow_checks()], [endow_compare()], [endow_impacts()],
#'   [predict.endow_fit()], [tidy.endow_fit()], [endow_weights()]
#' @examples
#' # The fit warns that this outcome is too persistent for the default method.
#' fit <- endow_fit(lny ~ lns + lnngd, z = kc ~ lns + lnngd, data = growth,
#'                  index = c("isocode", "year"), W = economic_weights(~ kc))
#'
#' # Growth rates, by moments
#' summary(update(fit, diff(lny) ~ ., subset = year > 1960, method = "moments"))
#' @export
endow_fit <- function(formula, z = NULL, data, index = NULL,
                      W, # nolint: object_name_linter.
                      durbin = NULL,
                      effects = c("twoways", "individual", "time"),
                      lags = c("spatial", "time", "spacetime"),
                      vcov = c("iid", "hetero", "cluster", "correlated"),
                      incomplete = c("keep", "error", "drop"),
                      bias_correct = TRUE, exact = FALSE,
                      method = c("qml", "moments", "iv"), cluster = NULL,
                      subset = NULL, instrument_weights = NULL, trends = NULL,
                      regions = NULL, factors = 0, z_lag = TRUE,
                      endogenous = NULL, instruments = NULL, ...) {
  reject_extras(extra_arguments(...), "endow_fit")
  options <- list(
    method = named_choice(method, c("qml", "moments", "iv"), "method"),
    bias_correct = check_flag(bias_correct, "bias_correct")
  )
  problem <- describe_problem(
    environment(), match.call(), parent.frame(), c("formula", "data", "W")
  )
  reply <- run_problem("fit", problem, options)
  options$method <- reply$method
  result <- c(
    fit_fields(reply, problem$kept), options, problem$options["exact"],
    list(columns = source_columns(problem$formulas, problem$scope)),
    problem["row_names"], shared_fields(reply, problem)
  )
  class(result) <- "endow_fit"
  if (result$method == "iv") {
    result <- with_sandwich_index(result, problem$scope)
  }
  announce(result, reply$warnings)
}

fit_fields <- function(reply, kept) {
  terms <- c(reply$outcome.term, reply$first_stage.term)
  covariance <- matrix(
    with_na(reply$covariance), length(terms), length(terms),
    dimnames = list(terms, terms)
  )
  outcome <- seq_along(terms) <= length(reply$outcome.term)
  list(
    coefficients = stats::setNames(reply$outcome.estimate, terms[outcome]),
    vcov = covariance[outcome, outcome, drop = FALSE],
    first_stage = if (!all(outcome)) {
      stats::setNames(reply$first_stage.estimate, terms[!outcome])
    },
    first_stage_vcov = if (!all(outcome)) {
      covariance[!outcome, !outcome, drop = FALSE]
    },
    wald = if (!is.null(reply$wald)) {
      stats::setNames(with_na(reply$wald), c("statistic", "df", "p.value"))
    },
    # Without this, fit$sigma would find sigma2.
    sigma = sqrt(reply$sigma2),
    sigma2 = reply$sigma2,
    loglik = with_na(reply$loglik),
    parameters = as.integer(reply$parameters),
    fitted.values = in_data_rows(reply$fitted, kept),
    residuals = in_data_rows(reply$residuals, kept),
    impacts = impacts_table(reply),
    impacts_remark = reply$impacts.remark,
    checks = checks_table(reply),
    stable = reply$stable == 1,
    converged = reply$converged == 1,
    vcov_type = reply$vcov,
    printout = saved_parts(reply, "fit_printout"),
    df.residual = if (is.finite(reply$df)) reply$df
  )
}
