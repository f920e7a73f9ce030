#' What else a fit can do
#'
#' A fit works with the generics that users of [lm()] and plm know.
#'
#' | for | use |
#' |---|---|
#' | estimates | [summary()], [coef()], [vcov()], [confint()], `fixef()` |
#' | tables | [tidy()][tidy.endow_fit], `glance()`, modelsummary, texreg |
#' | each row | [fitted()], [residuals()], `augment()`, [model.frame()] |
#' | checks | [endow_checks()], [plot()] |
#' | other rows | [predict()][predict.endow_fit] |
#' | hypotheses | `lmtest::coeftest()`, `car::linearHypothesis()` |
#' | nested fits | [anova()], `lmtest::waldtest()`, `lmtest::lrtest()` |
#' | likelihoods | [logLik()], [AIC()], [BIC()] |
#'
#' `update()` refits a fit or a test. A dot in its `z`, as in `z = . ~ . + x`,
#' stands for that side of the old `z`. In `durbin` a dot is, as always, every
#' regressor.
#'
#' `anova()` gives the Wald test of each fit against the one before, under the
#' variance of the larger. The fits must share their rows, outcome, z, effects
#' and W. `lmtest::waldtest()` is the same, but also sets a fit without `z`
#' against one with it.
#'
#' `plm::fixef(fit, effect = "individual", type = "level")` gives the effects in
#' the equation of y. A unit with gaps has one for each spell, named after the
#' first period in which that is used. Those of `effect = "time"` sum to zero.
#' With `regions` they are named by region and period. The types `"dfirst"` and
#' `"dmean"` take away the first effect, or their mean. `effect = "trends"`
#' gives a matrix of each unit's slope on each trend.
#'
#' `plot()` draws the residuals against the fitted values and by period. A
#' spread that changes calls for `vcov = "hetero"` or `"cluster"`.
#' `plot(fit, "factors")` draws any [common factors][plot.endow_factors].
#'
#' `deviance()` is the sum of the squared residuals. A fit has no R-squared and
#' no leverages, so no measures of influence.
#'
#' Standard errors are chosen when you fit, by `vcov` and `cluster`. A fit by
#' `method = "iv"` also works with sandwich: `vcovPL(fit)` gives Driscoll and
#' Kraay's errors, and `vcovCL(fit, cluster = ~ id + year)` two-way clusters.
#' Pass either to `lmtest::coeftest()`. They make no allowance for the degrees
#' of freedom that the fixed effects take.
#'
#' @param object,x The result of [endow_fit()].
#' @param formula. A change to the formula, as in [update()].
#' @param which What to plot.
#' @param evaluate Whether to run the new call, or return it.
#' @param test `"Chisq"`, or `"F"` for a clustered fit, where it is the default.
#' @param ... For `update()`, the arguments to change. For `anova()`, further
#'   fits. For `plot()`, arguments to [graphics::points()].
#' @return As the generics do.
#' @examples
#' fit <- endow_fit(diff(lny) ~ lns, z = kc ~ lns, data = growth,
#'                  index = c("isocode", "year"), W = economic_weights(~ kc),
#'                  subset = year > 1960)
#' larger <- update(fit, . ~ . + lnngd)
#' anova(fit, larger)
#' coef(update(larger, z = . ~ . + lnngd))
#' plot(fit)
#' @name endow_fit-methods
NULL

#' @rdname endow_fit-methods
#' @importFrom stats update
#' @export
update.endow_fit <- function(object, formula., # nolint: object_name_linter.
                             ..., evaluate = TRUE) {
  result <- in_current_format(object)
  call <- result$call
  if (!missing(formula.)) call$formula <- update(result$formula, formula.)
  changes <- extra_arguments(...)
  if (sum(nzchar(names(changes))) < length(changes)) {
    stop_endow("Name what to update, as in update(fit, z = . ~ . + x).")
  }
  if ("z" %in% names(changes)) {
    z <- argument(...elt(match("z", names(changes))), "z", ". ~ . + x")
    if (inherits(z, "formula") && "." %in% all.vars(z)) {
      changes$z <- updated_z(result$formulas$z, z)
    }
  }
  # A new variance replaces the old one, whichever argument had set that.
  if (!is.null(changes$cluster)) call$vcov <- NULL
  if (any(c("iid", "hetero", "correlated") %in% as.character(changes$vcov))) {
    call$cluster <- NULL
  }
  for (name in names(changes)) {
    if (name %in% names(call)) {
      call[[name]] <- changes[[name]]
    } else {
      call[name] <- changes[name]
    }
  }
  if (evaluate) eval(call, parent.frame()) else call
}

#' @export
update.endow_test <- update.endow_fit

updated_z <- function(old, change) {
  if (!is.null(old)) {
    return(update(old, change))
  }
  if (length(change) == 2L || "." %in% all.vars(change[[2L]])) {
    stop_endow(
      "This fit has no z for the dot to stand for. Give the whole formula, as ",
      "in z = ", examples[["z"]], "."
    )
  }
  change
}

#' @importFrom stats terms
#' @export
terms.endow_fit <- function(x, ...) {
  terms(x$formula)
}

# A value for each row of the inputs, as one for each row used.
in_rows_used <- function(values, fit) {
  in_rows(values, !is.na(in_inputs(fit$residuals, fit)))
}

used_row_names <- function(fit) {
  names <- fit$row_names
  automatic <- is.null(names) || length(names) == 2L && is.na(names[1L])
  used <- which(!is.na(fit$residuals))
  if (automatic) used else names[used]
}

#' @importFrom stats model.frame
#' @export
model.frame.endow_fit <- function(formula, ...) {
  refuse_least_squares(parent.frame())
  fit <- in_current_format(formula)
  terms <- terms(fit$formulas$formula)
  used <- which(!is.na(fit$residuals))
  scope <- fitted_scope(fit)
  variables <- as.list(attr(terms, "variables"))[-1L]
  names(variables) <- vapply(variables, label_of, "")
  frame <- lapply(variables, function(variable) {
    stored <- stored_column(fit, label_of(variable))
    if (!is.null(stored)) {
      return(in_rows_used(stored, fit))
    }
    check_not_lost(all.vars(variable), fit)
    term <- as_fitted(variable, scope, environment(terms), "formula")
    in_rows(term$value, used)
  })
  # The model's other columns follow the formula's, and then the index.
  others <- unlist(fit$inputs[c("durbin", "z", "controls", "by")])
  for (label in setdiff(others, c(names(frame), fit$inputs$regressors))) {
    frame[[label]] <- in_rows_used(stored_column(fit, label), fit)
  }
  index <- setdiff(scope$index, names(frame))
  frame[index] <- lapply(fit$columns[index], `[`, used)
  structure(
    frame,
    class = "data.frame", row.names = used_row_names(fit), terms = terms
  )
}

#' @importFrom stats model.matrix
#' @export
model.matrix.endow_fit <- function(object, ...) {
  labels <- setdiff(object$inputs$regressors, object$sample$dropped_terms)
  values <- lapply(labels, function(label) {
    in_rows_used(stored_column(object, label), object)
  })
  matrix(
    as.double(unlist(values)), nobs(object),
    dimnames = list(used_row_names(object), labels)
  )
}

fixed_effects <- function(object, effect = c("individual", "time", "trends"),
                          type = c("level", "dfirst", "dmean"), ...) {
  fit <- in_current_format(object)
  kinds <- c("individual", "time", "trends")
  effect <- named_choice(effect, kinds, "effect")
  if (is.null(effect)) effect <- kinds[1L + (fit$inputs$effects == "time")]
  type <- choose_one(type, c("level", "dfirst", "dmean"), "type")
  warn_if_unconverged(fit$converged)
  reply <- run_on_fit("effects", fit, list(effect = effect))
  if (effect == "trends") {
    names <- list(reply$name, reply$trends)
    return(matrix(reply$value, length(reply$name), dimnames = names))
  }
  values <- stats::setNames(reply$value, reply$name)
  switch(type,
    level = values,
    dfirst = values[-1L] - values[[1L]],
    dmean = values - mean(values)
  )
}

#' @rdname endow_fit-methods
#' @export
plot.endow_fit <- function(x, which = c("residuals", "factors"), ...) {
  fit <- in_current_format(x)
  if (choose_one(which, c("residuals", "factors"), "which") == "factors") {
    graphics::plot(fit$factors, ...)
    return(invisible(x))
  }
  used <- !is.na(fit$residuals)
  residuals <- fit$residuals[used]
  scope <- fitted_scope(fit)
  place <- row_positions(scope)$period[used]
  labels <- index_text(scope$columns[[2L]][used])
  period <- factor(labels, unique(labels[order(place)]))
  old <- graphics::par(c("mfrow", "cex", "mar"))
  on.exit(graphics::par(old))
  graphics::par(mfrow = c(1L, 2L), mar = c(4.5, 4.5, 3, 1))
  graphics::plot(
    fit$fitted.values[used], residuals, type = "n", main = "Against the fit",
    xlab = paste("Fitted", fit$inputs$outcome), ylab = "Residual"
  )
  style <- utils::modifyList(list(pch = 20L, col = "#00000055"), list(...))
  do.call(graphics::points, c(list(fit$fitted.values[used], residuals), style))
  graphics::abline(h = 0, lty = 2L)
  graphics::boxplot(
    split(residuals, period), main = "By period", xlab = scope$index[2L],
    ylab = "Residual", col = "grey85", pch = 20L, whisklty = 1L
  )
  graphics::abline(h = 0, lty = 2L)
  invisible(x)
}

#' @export
as.data.frame.endow_fit <- function(x, ...) {
  tidy(x)
}

#' @export
as.data.frame.endow_test <- as.data.frame.endow_fit

#' @export
summary.endow_test <- function(object, ...) {
  object
}

#' @export
nobs.endow_test <- function(object, ...) {
  object$sample$observations
}
